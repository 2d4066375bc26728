"""Allocations, partial allocations and rules (Sections 2 and 2.3)."""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import product
from math import comb
from typing import TypeAlias

from ttc_spec.bundles import Agent, Bundle, Obj, distinct_objects, lists_once, show_bundle
from ttc_spec.contracts import ensure, require, unchecked
from ttc_spec.markets import Market

Allocation: TypeAlias = Mapping[Agent, Bundle]
Rule: TypeAlias = Callable[[Market], Allocation]


def _handed_out(allocation: Allocation) -> list[Obj]:
    return [obj for bundle in allocation.values() for obj in bundle]


def _is_part_of_the_market(market: Market, allocation: Allocation) -> bool:
    given = _handed_out(allocation)
    each_a_different_known_object = len(market.objects.intersection(given)) == len(given)
    return set(allocation) == set(market.agents) and each_a_different_known_object


@ensure(
    lambda market, allocation, result: result == _is_part_of_the_market(market, allocation),
    "true exactly when every object handed out is a different one of the market's",
)
def is_partial_allocation(market: Market, allocation: Allocation) -> bool:
    """Disjoint bundles for all agents, possibly empty or with objects left over (Section 2.3)."""
    given = _handed_out(allocation)
    one_bundle_each = allocation.keys() == market.endowment.keys()
    disjoint = len(set(given)) == len(given)
    return one_bundle_each and disjoint and market.objects.issuperset(given)


def _is_partition(market: Market, allocation: Allocation) -> bool:
    holders = {i for i, bundle in allocation.items() if bundle}
    each_object_once = sorted(_handed_out(allocation)) == sorted(market.objects)
    return holders == set(market.agents) == set(allocation) and each_object_once


@ensure(
    lambda market, allocation, result: result == _is_partition(market, allocation),
    "true exactly when everyone holds something and each object is held once",
)
def is_allocation(market: Market, allocation: Allocation) -> bool:
    """A bundle for each agent, under conditions (i) to (iii) of Section 2."""
    given = _handed_out(allocation)
    one_bundle_each = allocation.keys() == market.endowment.keys()
    nonempty = all(allocation.values())
    disjoint = len(set(given)) == len(given)
    use_every_object = set(given) == market.objects
    return one_bundle_each and nonempty and disjoint and use_every_object


valid_allocation = require(unchecked(is_allocation), "a valid allocation")


def count_allocations(agents: int, objects: int, empty_allowed: bool = False) -> int:
    """How many allocations there are, by inclusion and exclusion of agents who get nothing."""
    return sum(
        int((-1) ** idle * comb(agents, idle) * (agents - idle) ** objects)
        for idle in range(1 if empty_allowed else agents + 1)
    )


@require(lambda agents: len(agents) == len(set(agents)) > 0, "one or more distinct agents")
@distinct_objects
@ensure(
    lambda agents, objects, empty_allowed, result: lists_once(
        [tuple(x.values()) for x in result],
        count_allocations(len(agents), len(objects), empty_allowed),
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
