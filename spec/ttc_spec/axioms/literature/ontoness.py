"""ONTO: no allocation is ruled out in advance."""

from dataclasses import dataclass

from ttc_spec.allocations import Allocation, Rule, allocations, is_allocation, show_allocation
from ttc_spec.axioms.kinds import Axiom, Violation, true_witness
from ttc_spec.contracts import postcondition, require
from ttc_spec.domains import Domain
from ttc_spec.extensions import concrete_market
from ttc_spec.markets import Market

ONTO = Axiom("ONTO", "ontoness")


def _chooses(rule: Rule, domain: Domain, market: Market, allocation: Allocation) -> bool:
    profiles = domain.profiles(market.endowment)
    return any(rule(concrete_market(profile)) == allocation for profile in profiles)


@dataclass(frozen=True)
class NeverChosen(Violation):
    """An allocation that the rule picks at no profile. The market only says who owns what."""

    never_chosen: Allocation
    domain: Domain

    def replay(self, rule: Rule | None = None) -> bool:
        return is_allocation(self.market, self.never_chosen) and (
            rule is None or not _chooses(rule, self.domain, self.market, self.never_chosen)
        )

    def explain(self) -> str:
        missing = show_allocation(self.never_chosen)
        return f"The rule picks ({missing}) neither here nor at any other profile."


@postcondition("an allocation that is never chosen, or none only if each is chosen")
def _finds_any_left_out(
    rule: Rule, domain: Domain, market: Market, result: NeverChosen | None
) -> bool:
    if result is not None:
        return result.replay(rule)
    every_allocation = allocations(market.agents, market.objects)
    return all(_chooses(rule, domain, market, allocation) for allocation in every_allocation)


@require(lambda domain, market: domain.contains(market), "a profile of the domain")
@true_witness
@_finds_any_left_out
def onto_violation(rule: Rule, domain: Domain, market: Market) -> NeverChosen | None:
    """Every allocation is chosen at some profile with this market's endowment."""
    # crosshair: off
    # It would invent a rule that returns no allocation, and another answer on each call.
    missing = list(allocations(market.agents, market.objects))
    for profile in domain.profiles(market.endowment):
        chosen = rule(concrete_market(profile))
        if not (missing := [allocation for allocation in missing if allocation != chosen]):
            return None
    return NeverChosen("ONTO", market, missing[0], domain)
