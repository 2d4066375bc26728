"""All of R at once, for an axiom that compares two profiles in any way it likes.

An agent with the same ranking at both may have one preference or two. Each case is run apart, so
that the axiom can ask whether her report changed.
"""

from collections.abc import Callable, Hashable, Sequence
from functools import partial

from ttc_spec.allocations import Allocation
from ttc_spec.bundles import Agent, Bundle, bundles
from ttc_spec.markets import Market
from ttc_spec.partial_extensions import PartialExtension, every_run
from ttc_spec.preferences.base import Preference, StandIn


class _Report(StandIn):
    """An open preference that can be told from the same agent's other one."""

    def __init__(self, agent: Agent, preference: Preference) -> None:
        self.agent, self.preference = agent, preference
        self.objects, self.ranking = preference.objects, preference.ranking

    def prefers(self, first: Bundle, second: Bundle) -> bool:
        return self.preference.prefers(first, second)

    def identity(self) -> Hashable:
        return self.preference.identity()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Preference) or other.ranking != self.ranking:
            return False
        if isinstance(other, _Report) and other.agent == self.agent:
            return other is self
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self.ranking)

    def __repr__(self) -> str:
        return repr(self.preference)


def _profiles(
    market: Market, changed: Sequence[Agent], given: Sequence[Preference]
) -> tuple[Market, Market]:
    """From a preference for each agent, and then a second one for each who changes hers."""
    count = len(market.agents)
    first = market.with_reports(dict(zip(market.agents, given[:count], strict=True)))
    return first, first.with_reports(dict(zip(changed, given[count:], strict=True)))


def _can_differ(
    market: Market, changed: Sequence[Agent], given: Sequence[PartialExtension]
) -> bool:
    firsts = (given[market.agents.index(i)] for i in changed)
    seconds = given[len(market.agents) :]
    return all(one.part_from(other) for one, other in zip(firsts, seconds, strict=True))


def rejected_pair(
    allows: Callable[[Market, Allocation, Market, Allocation], bool],
    market: Market,
    allocation: Allocation,
    other_market: Market,
    other_allocation: Allocation,
) -> tuple[Market, Market] | None:
    """Two real profiles that `allows` rejects, among all those that the markets stand for."""
    here, there = market.preferences, other_market.preferences
    monotonic = all(preference.known_monotonic for preference in here.values())

    def run(changed: Sequence[Agent], given: Sequence[Preference]) -> bool:
        reports = list(map(_Report, (*market.agents, *changed), given))
        first, second = _profiles(market, changed, reports)
        return allows(first, allocation, second, other_allocation)

    same_ranking = [i for i in market.agents if here[i].ranking == there[i].ranking]
    for unchanged in reversed(bundles(same_ranking)):
        changed = [i for i in market.agents if i not in unchanged]
        rankings = [here[i].ranking for i in market.agents] + [there[i].ranking for i in changed]
        for accepted, given in every_run(rankings, partial(run, changed), monotonic=monotonic):
            if not accepted and _can_differ(market, changed, given):
                return _profiles(market, changed, [preference.completed() for preference in given])
    return None
