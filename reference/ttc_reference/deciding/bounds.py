"""BAL, IR, WELB and SELB, which look at one agent at a time, in linear time."""

from collections.abc import Iterator
from itertools import accumulate

from ttc_reference.listed_rankings import Orders
from ttc_spec.allocations import Allocation
from ttc_spec.axioms.balance import Unbalanced
from ttc_spec.axioms.participation import (
    BelowWorstEndowment,
    NotPairwiseBetter,
    WorseThanEndowment,
)
from ttc_spec.bundles import Agent, Bundle
from ttc_spec.markets import Market
from ttc_spec.membership import in_cl
from ttc_spec.preferences.base import Preference


def _traders(
    market: Market, allocation: Allocation
) -> Iterator[tuple[Agent, Preference, Bundle, Bundle]]:
    """Each agent whose bundle is not her endowment; the others meet every bound."""
    for agent, owned in market.endowment.items():
        if allocation[agent] != owned:
            yield agent, market.preferences[agent], owned, allocation[agent]


def unbalanced(market: Market, allocation: Allocation) -> Unbalanced | None:
    """A violation of BAL."""
    for agent, owned in market.endowment.items():
        if len(allocation[agent]) != len(owned):
            return Unbalanced("BAL", market, allocation, agent)
    return None


def worse_than_endowment(market: Market, allocation: Allocation) -> WorseThanEndowment | None:
    """A violation of IR."""
    orders = Orders(market)
    for agent, preference, owned, held in _traders(market, allocation):
        if preference.known_conditionally_lexicographic:
            regrets = orders.sort(orders.head(preference, held), owned ^ held)[0] in owned
        else:
            regrets = preference.prefers(owned, held)
        if regrets:
            return WorseThanEndowment("IR", market, allocation, agent)
    return None


def below_worst_endowment(market: Market, allocation: Allocation) -> BelowWorstEndowment | None:
    """A violation of WELB: its conditional form on CL, its marginal form elsewhere."""
    orders = Orders(market)
    for agent, preference, owned, held in _traders(market, allocation):
        head = orders.head(preference, held if in_cl(preference) else None)
        if (worst := orders.sort(head, owned | held)[-1]) not in owned:
            return BelowWorstEndowment("WELB", market, allocation, agent, worst)
    return None


def not_pairwise_better(market: Market, allocation: Allocation) -> NotPairwiseBetter | None:
    """A violation of SELB: going down her ranking, an agent's losses get ahead of her gains."""
    orders = Orders(market)
    for agent, preference, owned, held in _traders(market, allocation):
        traded = orders.sort(orders.head(preference), owned ^ held)
        lead = accumulate(1 if obj in held else -1 for obj in traded)
        if len(held) != len(owned) or min(lead) < 0:
            return NotPairwiseBetter("SELB", market, allocation, agent)
    return None
