"""Allocations, partial allocations and rules (Sections 2 and 2.3)."""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import product
from math import comb
from typing import TypeAlias

from ttc_spec.bundles import Agent, Bundle, Obj, show_bundle
from ttc_spec.contracts import ensure, require
from ttc_spec.markets import Market

Allocation: TypeAlias = Mapping[Agent, Bundle]
Rule: TypeAlias = Callable[[Market], Allocation]


def _handed_out(allocation: Allocation) -> list[Obj]:
    return [obj for bundle in allocation.values() for obj in bundle]


@ensure(
    lambda market, allocation, result: (
        result
        == (
            set(allocation) == set(market.agents)
            and len(market.objects.intersection(_handed_out(allocation)))
            == sum(map(len, allocation.values()))
        )
    ),
    "true exactly when every object handed out is a different one of the market's",
)
def is_partial_allocation(market: Market, allocation: Allocation) -> bool:
    """Disjoint bundles for all agents, possibly empty or with objects left over (Section 2.3)."""
    given = _handed_out(allocation)
    return (
        allocation.keys() == market.endowment.keys()
        and len(set(given)) == len(given)
        and market.objects.issuperset(given)
    )


@ensure(
    lambda market, allocation, result: (
        result
        == (
            {i for i, bundle in allocation.items() if bundle}
            == set(market.agents)
            == set(allocation)
            and sorted(_handed_out(allocation)) == sorted(market.objects)
        )
    ),
    "true exactly when everyone holds something and each object is held once",
)
def is_allocation(market: Market, allocation: Allocation) -> bool:
    """Nonempty, disjoint bundles, one for each agent, that use every object (Section 2)."""
    given = _handed_out(allocation)
    return (
        allocation.keys() == market.endowment.keys()
        and all(allocation.values())
        and len(set(given)) == len(given)
        and market.objects == set(given)
    )


valid_allocation = require(is_allocation, "a valid allocation")


def count_allocations(agents: int, objects: int) -> int:
    """How many allocations there are, by inclusion and exclusion."""
    return sum(
        int((-1) ** idle * comb(agents, idle) * (agents - idle) ** objects)
        for idle in range(agents + 1)
    )


@require(lambda agents: len(agents) == len(set(agents)) > 0, "one or more distinct agents")
@ensure(
    lambda agents, objects, empty_allowed, result: (
        len({tuple(x.values()) for x in result})
        == len(result)
        == (
            len(agents) ** len(objects)
            if empty_allowed
            else count_allocations(len(agents), len(objects))
        )
    ),
    "every allocation once",
)
def allocations(
    agents: Sequence[Agent], objects: Collection[Obj], empty_allowed: bool = False
) -> tuple[Allocation, ...]:
    """The set A (Section 2); `empty_allowed` widens it as the last footnote of Section 6.3 does."""
    listed = sorted(objects)
    return tuple(
        {i: frozenset(o for o, j in zip(listed, holders, strict=True) if j == i) for i in agents}
        for holders in product(agents, repeat=len(listed))
        if empty_allowed or len(set(holders)) == len(agents)
    )


def show_allocation(allocation: Allocation) -> str:
    """An allocation as text, such as `1: {b, c}, 2: {a}`."""
    return ", ".join(f"{agent}: {show_bundle(bundle)}" for agent, bundle in allocation.items())
