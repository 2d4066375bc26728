"""An axiom for a rule: the paper's "for each P in the domain", one profile at a time."""

from collections.abc import Iterable, Iterator, Mapping, Set
from functools import cache, partial
from itertools import islice

from ttc_spec.allocations import Allocation, Rule, is_allocation
from ttc_spec.axioms.incentives import manipulation
from ttc_spec.axioms.kinds import AllocationAxiom, Axiom, IncentiveAxiom, Violation
from ttc_spec.axioms.literature.ontoness import ONTO, onto_violation
from ttc_spec.axioms.marginality import MAR, marginal_profile, marginality_violation
from ttc_spec.axioms.obviousness import NOM, obvious_manipulation, opportunity_set
from ttc_spec.axioms.pairs import PairAxiom
from ttc_spec.axioms.registry import refuse_if_undefined
from ttc_spec.bundles import Agent, Bundle, Ranking
from ttc_spec.contracts import ensure
from ttc_spec.domains import Domain
from ttc_spec.errors import InputError
from ttc_spec.extensions import concrete_market
from ttc_spec.markets import Endowment, Market
from ttc_spec.preferences.base import Preference


def _manipulations(
    axiom: IncentiveAxiom, rule: Rule, domain: Domain, markets: Iterable[Market]
) -> Iterator[Violation | None]:
    reports = cache(axiom.reports)
    for market in markets:
        for i in market.agents:
            for report in reports(domain, market.preferences[i], market.endowment[i]):
                yield manipulation(axiom, rule, domain, market, i, report)


def _clashing_pairs(
    axiom: PairAxiom, rule: Rule, domain: Domain, markets: Iterable[Market]
) -> Iterator[Violation | None]:
    for given in markets:
        market = given.with_reports(
            {i: domain.listed_form(p) for i, p in given.preferences.items()}
        )
        allocation = rule(market)
        for other in axiom.partners(domain, market):
            yield axiom.violation(domain, market, allocation, other, rule(other))


def _non_marginal(rule: Rule, markets: Iterable[Market]) -> Iterator[Violation | None]:
    first_with: dict[tuple[Ranking, ...], Market] = {}
    for market in markets:
        first = first_with.setdefault(tuple(marginal_profile(market).values()), market)
        yield marginality_violation(rule, first, market)


def _with_alike_reports(domain: Domain, markets: Iterable[Market]) -> Iterator[Market]:
    """Each profile, then those where one agent has another preference with the same ranking."""
    for market in markets:
        yield market
        for i, truth in market.preferences.items():
            for report in domain.with_ranking(truth.ranking, market.endowment[i]):
                yield market.with_reports({i: report})


def _in_domain(domain: Domain, endowment: Endowment, market: Market) -> Market:
    if market.endowment != endowment or not domain.contains(market):
        raise InputError(f"{market!r} is not a profile on {domain.title} with the given endowment")
    return market


def _obvious(rule: Rule, domain: Domain, markets: Iterable[Market]) -> Iterator[Violation | None]:
    options: dict[tuple[Agent, Preference], frozenset[Bundle]] = {}
    judged: set[tuple[Agent, Preference]] = set()
    for market in markets:
        for i, truth in market.preferences.items():
            if (i, truth) in judged:
                continue
            judged.add((i, truth))
            reports = domain.preferences(market.objects, market.endowment[i])
            for report in (truth, *reports):
                if (i, report) not in options:
                    reported = market.with_reports({i: report})
                    options[i, report] = opportunity_set(rule, domain, reported, i)
                yield obvious_manipulation(
                    domain, market, i, report, options[i, truth], options[i, report]
                )


def _checked_outcome(rule: Rule, market: Market) -> Allocation:
    outcome = rule(market)
    if not (
        isinstance(outcome, Mapping)
        and all(isinstance(bundle, Set) for bundle in outcome.values())
        and is_allocation(market, outcome)
    ):
        raise InputError(
            f"the rule returned {outcome!r} for {market!r}; an allocation gives every agent "
            "a nonempty set, and every object to one agent"
        )
    return {agent: frozenset(bundle) for agent, bundle in outcome.items()}


def _judgements(
    axiom: Axiom, rule: Rule, domain: Domain, markets: Iterable[Market]
) -> Iterator[Violation | None]:
    @cache
    def remembered(market: Market) -> Allocation:
        return _checked_outcome(rule, concrete_market(market))

    if isinstance(axiom, AllocationAxiom):
        return (axiom.violation(market, remembered(market)) for market in markets)
    if isinstance(axiom, IncentiveAxiom):
        return _manipulations(axiom, remembered, domain, markets)
    if isinstance(axiom, PairAxiom):
        return _clashing_pairs(axiom, remembered, domain, markets)
    if axiom == ONTO:
        return (onto_violation(remembered, domain, market) for market in islice(markets, 1))
    if axiom == MAR:
        return _non_marginal(remembered, markets)
    if axiom == NOM:
        return _obvious(remembered, domain, markets)
    raise TypeError(f"{axiom.name} is of no known kind")


@ensure(
    lambda axiom, result: result is None or (result.axiom == axiom.name and result.replay()),
    "a witness against this axiom that replays",
)
@ensure(
    lambda axiom, rule, domain, endowment, at, result: (
        result is not None
        or at is not None
        or not any(_judgements(axiom, rule, domain, [next(domain.profiles(endowment))]))
    ),
    "no witness only if the first profile has none",
)
def rule_violation(
    axiom: Axiom,
    rule: Rule,
    domain: Domain,
    endowment: Endowment,
    at: Iterable[Market] | None = None,
) -> Violation | None:
    """The first violation of an axiom by a rule, over the whole domain or just `at` some profiles.

    This is the "for each P" of Definitions 1 to 8, 10 and 11. On R the rule is taken to be
    marginal, and the witness has concrete responsive preferences. A profile in `at` is compared
    with those that differ from it in one agent's report, or with a pair axiom's partners. ONTO is
    always judged on the whole domain.
    """
    # crosshair: off
    # It would invent a rule that returns no allocation, and another answer on each call.
    refuse_if_undefined(axiom, domain, endowment)
    if axiom == MAR and domain.stand_ins:
        raise InputError("MAR cannot be judged on R, which is decided for marginal rules only")
    if at is None:
        markets = domain.profiles(endowment)
    else:
        given = (_in_domain(domain, endowment, market) for market in at)
        markets = _with_alike_reports(domain, given) if axiom == MAR else given
    found = next(filter(None, _judgements(axiom, rule, domain, markets)), None)
    if found is None:
        return None
    witness = found.made_concrete()
    if domain.stand_ins and not witness.replay(partial(_checked_outcome, rule)):
        raise InputError(
            "R is decided for marginal rules only, and this rule reads more than the rankings: "
            f"{axiom.name} cannot be judged at {witness.market!r}"
        )
    return witness
