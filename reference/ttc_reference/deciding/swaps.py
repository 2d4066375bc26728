"""Improving cycles that one pass over the pointers does not find: pairs, and any on any domain."""

from collections import deque
from collections.abc import Callable
from functools import cache

from ttc_reference.listed_rankings import ListedRanking, Orders
from ttc_spec.allocations import Allocation
from ttc_spec.bundles import Agent, Obj
from ttc_spec.cycles import TradingCycle
from ttc_spec.markets import Market


def improving_pair(market: Market, allocation: Allocation) -> TradingCycle | None:
    """A swap that helps both sides, where every preference is in R or in CL.

    All tails have one order, so in such a swap someone gets an object from the head of her order.
    """
    orders = Orders(market)
    holder = {obj: agent for agent, held in allocation.items() for obj in held}

    @cache
    def rank_for(agent: Agent) -> Callable[[Obj], int]:
        preference = market.preferences[agent]
        if isinstance(preference, ListedRanking):
            return preference.rank
        order = preference.ranking_given(allocation[agent])
        return {obj: position for position, obj in enumerate(order)}.__getitem__

    for agent in market.agents:
        head = orders.head(market.preferences[agent], allocation[agent])
        unread = iter(head)
        # Of the objects above the one she offers, each other agent would soonest give her worst.
        cheapest: dict[Agent, Obj] = {}
        for offered in orders.sort(head, allocation[agent]):
            for wanted in unread:
                if wanted == offered:
                    break
                other = holder[wanted]
                known = cheapest.setdefault(other, wanted)
                if known != wanted:
                    cheapest[other] = max(known, wanted, key=rank_for(other))
            for other, wanted in cheapest.items():
                if rank_for(other)(offered) < rank_for(other)(wanted):
                    return TradingCycle((offered, wanted), (agent, other)).normalized()
    return None


def shortest_improving_cycle(market: Market, allocation: Allocation) -> TradingCycle | None:
    """A shortest improving cycle, for any strict preferences.

    A cycle must not meet an agent twice, and here that cannot be mended afterwards, so the search
    keeps the set of agents met. That is exponential in the agents, as a list of bundles is.
    """
    holder = {obj: agent for agent in market.agents for obj in sorted(allocation[agent])}
    seat = {agent: 1 << place for place, agent in enumerate(market.agents)}
    wanted = {
        old: [
            new
            for new in holder
            if holder[new] != i
            and market.preferences[i].prefers(allocation[i] ^ {old, new}, allocation[i])
        ]
        for old, i in holder.items()
    }
    walks: deque[tuple[tuple[Obj, ...], int]] = deque(((o,), seat[holder[o]]) for o in holder)
    seen = set()
    while walks:
        walk, met = walks.popleft()
        for obj in wanted[walk[-1]]:
            if obj == walk[0]:
                return TradingCycle(walk, tuple(holder[given] for given in walk)).normalized()
            joining = seat[holder[obj]]
            state = (walk[0], obj, met | joining)
            # Each cycle is sought from its earliest agent only.
            if joining > seat[holder[walk[0]]] and not joining & met and state not in seen:
                seen.add(state)
                walks.append(((*walk, obj), met | joining))
    return None
