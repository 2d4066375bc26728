"""IGE in polynomial time, for responsive and conditionally lexicographic preferences.

On both domains an agent gains by a swap exactly when the new object precedes the old in one
ranking: her marginal one, conditional on her bundle. So improving cycles are cycles of a graph.
"""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from ttc_spec.allocations import Allocation, valid_allocation
from ttc_spec.bundles import Agent, Obj
from ttc_spec.contracts import ensure, require
from ttc_spec.cycles import TradingCycle, is_pareto_improving
from ttc_spec.markets import Market
from ttc_spec.membership import is_conditionally_lexicographic, is_responsive


def swaps_follow_a_ranking(market: Market) -> bool:
    """Whether every preference is responsive or conditionally lexicographic."""
    return all(
        is_responsive(preference) or is_conditionally_lexicographic(preference)
        for preference in market.preferences.values()
    )


def _wanted(market: Market, allocation: Allocation) -> Iterator[tuple[Obj, list[Obj]]]:
    """Each held object, with the objects above it up to and including the next held one."""
    for agent, held in allocation.items():
        above: list[Obj] = []
        for obj in market.preferences[agent].ranking_given(held):
            if obj in held:
                yield obj, above
                above = []
            above.append(obj)


def _one_visit_each(
    market: Market, allocation: Allocation, swaps: list[tuple[Agent, Obj, Obj]]
) -> list[tuple[Agent, Obj, Obj]]:
    """Shorten a closed walk until no agent is on it twice.

    An agent met twice may give the worse of her two objects for either one that she was to get.
    """
    while True:
        seen: dict[Agent, int] = {}
        for late, (agent, _, _) in enumerate(swaps):
            if (early := seen.setdefault(agent, late)) != late:
                break
        else:
            return swaps
        order = market.preferences[agent].ranking_given(allocation[agent])
        if order.index(swaps[early][1]) > order.index(swaps[late][1]):
            swaps = [*swaps[:early], (agent, swaps[early][1], swaps[late][2]), *swaps[late + 1 :]]
        else:
            swaps = [(agent, swaps[late][1], swaps[early][2]), *swaps[early + 1 : late]]


@valid_allocation
@require(lambda market: swaps_follow_a_ranking(market), "preferences in R or in CL")
@ensure(
    lambda market, allocation, result: (
        result is None or is_pareto_improving(market, allocation, result)
    ),
    "a Pareto-improving cycle",
)
def improving_cycle(market: Market, allocation: Allocation) -> TradingCycle | None:
    """A Pareto-improving trading cycle, or None if the allocation is IGE."""
    try:
        TopologicalSorter(dict(_wanted(market, allocation))).prepare()
    except CycleError as error:
        walk: list[Obj] = error.args[1][:0:-1]
    else:
        return None
    holder = {obj: agent for agent, held in allocation.items() for obj in held}
    # A run of objects with one holder is one swap: she gives the first and gets what follows.
    given = [obj for place, obj in enumerate(walk) if holder[obj] != holder[walk[place - 1]]]
    swaps = [(holder[old], old, new) for old, new in zip(given, given[1:] + given[:1], strict=True)]
    agents, objects, _ = zip(*_one_visit_each(market, allocation, swaps), strict=True)
    return TradingCycle(objects, agents)
