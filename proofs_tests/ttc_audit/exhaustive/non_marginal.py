"""The axioms on R at the rankings where a rule's allocation depends on more than the rankings."""

from collections.abc import Callable, Iterator, Sequence

from ttc_audit.grid.budget import UndecidedError
from ttc_audit.grid.relations import relation_of
from ttc_audit.grid.tables import Profile, Space
from ttc_spec.allocations import Rule
from ttc_spec.axioms.incentives import manipulation
from ttc_spec.axioms.kinds import AllocationAxiom, Axiom, IncentiveAxiom, Violation
from ttc_spec.axioms.marginality import MAR, marginality_violation
from ttc_spec.bundles import Ranking
from ttc_spec.markets import Market
from ttc_spec.partial_extensions import every_run
from ttc_spec.preferences.base import Preference


def first_found(
    rankings: Sequence[Ranking],
    find: Callable[[Sequence[Preference]], Violation | None],
    monotonic: bool = False,
) -> Violation | None:
    """What `find` returns at some real responsive preferences with these rankings, if anything."""
    for result, preferences in every_run(rankings, find, UndecidedError, monotonic):
        if result is not None:
            real = find([preference.completed() for preference in preferences])
            if real is None:
                raise UndecidedError("the rule reads more of a preference than its comparisons")
            return real
    return None


def _rankings(space: Space, profile: Profile) -> list[Ranking]:
    return [listed[k].ranking for listed, k in zip(space.preferences, profile, strict=True)]


def _market(space: Space, preferences: Sequence[Preference]) -> Market:
    return Market(space.endowment, dict(zip(space.agents, preferences, strict=False)))


def _two_outcomes(space: Space, rule: Rule, profile: Profile) -> Iterator[Violation | None]:
    runs = every_run(
        _rankings(space, profile),
        lambda given: rule(_market(space, given)),
        UndecidedError,
        space.domain.monotonic,
    )
    first, *others = (_market(space, [p.completed() for p in given]) for _, given in runs)
    return (marginality_violation(rule, first, other) for other in others)


def _bad_allocation(
    space: Space, axiom: AllocationAxiom, rule: Rule, profile: Profile
) -> Violation | None:
    def judge(given: Sequence[Preference]) -> Violation | None:
        market = _market(space, given)
        return axiom.violation(market, rule(market))

    return first_found(_rankings(space, profile), judge, space.domain.monotonic)


def _manipulations(
    space: Space, axiom: IncentiveAxiom, rule: Rule, profile: Profile, agent: int
) -> Iterator[Violation | None]:
    def judge(given: Sequence[Preference]) -> Violation | None:
        market = _market(space, given)
        return manipulation(axiom, rule, space.domain, market, space.agents[agent], given[-1])

    relation, listed, here = (
        relation_of(space, axiom, agent),
        space.preferences[agent],
        profile[agent],
    )
    pairs = [(here, k) for k in relation.reports[here]] + [(k, here) for k in relation.truths[here]]
    # A report can keep the ranking and still misstate a comparison of bundles.
    if axiom.covers(space.domain, listed[here], listed[here], space.own(agent)):
        pairs.append((here, here))
    for truth, report in pairs:
        truthful = (*profile[:agent], truth, *profile[agent + 1 :])
        rankings = [*_rankings(space, truthful), listed[report].ranking]
        yield first_found(rankings, judge, space.domain.monotonic)


def judgements_at(
    space: Space, axiom: Axiom, rule: Rule, profile: Profile
) -> Iterator[Violation | None]:
    """Everything that the axiom asks of the responsive profiles with these rankings."""
    if axiom == MAR:
        yield from _two_outcomes(space, rule, profile)
    elif isinstance(axiom, AllocationAxiom):
        yield _bad_allocation(space, axiom, rule, profile)
    elif isinstance(axiom, IncentiveAxiom):
        for agent in range(len(profile)):
            yield from _manipulations(space, axiom, rule, profile, agent)
    else:
        raise UndecidedError(f"{axiom.name} on R is decided only for marginal rules")
