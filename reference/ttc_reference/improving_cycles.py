"""IGE in linear time, for responsive and conditionally lexicographic preferences.

On both domains an agent gains by a swap exactly when the new object precedes the old in one
ranking: her marginal one, conditional on her bundle. Let the agents trade again, from the
allocation, by those rankings. A top cycle of two or more agents is improving. If there is none,
each object left as the best remaining one of its holder, so the first to leave of any cycle's
objects would be given up for a worse one.
"""

from ttc_reference.listed_rankings import Orders
from ttc_reference.pointer_chasing import chase_pointers
from ttc_spec.allocations import Allocation, valid_allocation
from ttc_spec.contracts import ensure, require
from ttc_spec.cycles import TradingCycle, is_pareto_improving
from ttc_spec.markets import Market
from ttc_spec.membership import in_cl, in_r


def swaps_follow_a_ranking(market: Market) -> bool:
    """Whether every preference is responsive or conditionally lexicographic."""
    return all(in_r(preference) or in_cl(preference) for preference in market.preferences.values())


def first_top_cycle(market: Market, allocation: Allocation) -> TradingCycle | None:
    """`improving_cycle` for a caller that has already checked its preconditions."""
    orders = Orders(market)
    holder = {obj: agent for agent in market.agents for obj in sorted(allocation[agent])}
    for agents, received in chase_pointers(
        holder, lambda i: orders.head(market.preferences[i], allocation[i]), orders.places
    ):
        if len(agents) > 1:
            return TradingCycle((received[-1], *received[:-1]), tuple(agents)).normalized()
    return None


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
    return first_top_cycle(market, allocation)
