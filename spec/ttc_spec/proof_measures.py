"""What the proofs of Theorems 1 and 6 minimize, and the preference that Lemma 1 constructs."""

from collections.abc import Collection, Sequence
from math import inf
from typing import TypeAlias

from ttc_spec.allocations import Allocation
from ttc_spec.bundles import Ranking, bundles
from ttc_spec.contracts import ensure, require
from ttc_spec.cycles import TradingCycle, executes
from ttc_spec.markets import Market
from ttc_spec.membership import acceptable_objects, in_cl, in_r
from ttc_spec.preferences.additive import Additive
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.choice import worst_object, worst_object_given
from ttc_spec.preferences.trees import path_to_last_own

CyclesByStep: TypeAlias = Sequence[Collection[TradingCycle]]


def _positions_of_worst_own(market: Market) -> list[int]:
    return [
        p.ranking.index(worst_object(p, market.endowment[i])) + 1
        for i, p in market.preferences.items()
    ]


@ensure(
    lambda market, result: result == sum(_positions_of_worst_own(market)),
    "the positions of the worst own objects, summed",
)
def size(market: Market) -> int:
    """s(P): the objects no worse than the worst own one, summed over agents (Section 3)."""
    return sum(
        len(acceptable_objects(market.preferences[i], market.endowment[i])) for i in market.agents
    )


def _paths_to_last_own(market: Market) -> list[Ranking]:
    return [
        path_to_last_own(p, market.endowment[i], held)
        for i, p in market.preferences.items()
        for held in bundles(market.objects)
    ]


@require(
    lambda market: all(map(in_cl, market.preferences.values())),
    "conditionally lexicographic preferences",
)
@ensure(
    lambda market, result: result == sum(map(len, _paths_to_last_own(market))),
    "the lengths of all paths to the last own object, summed",
)
def conditional_size(market: Market) -> int:
    """s(P) on CL: the same count under P(Y), summed over every Y too (proof of Theorem 6)."""
    return sum(
        p.ranking_given(held).index(worst_object_given(p, market.endowment[i], held)) + 1
        for i, p in market.preferences.items()
        for held in bundles(market.objects)
    )


def _steps_missed(allocation: Allocation, cycles_by_step: CyclesByStep) -> list[int]:
    numbered = enumerate(cycles_by_step, start=1)
    return [step for step, cycles in numbered for c in cycles if not executes(allocation, c)]


@require(
    lambda allocation, cycles_by_step: all(
        len(cycle.agents) == len(cycle.objects) and set(cycle.agents) <= set(allocation)
        for cycles in cycles_by_step
        for cycle in cycles
    ),
    "cycles of known agents, and of as many objects",
)
@ensure(
    lambda allocation, cycles_by_step, result: (
        result == min(_steps_missed(allocation, cycles_by_step), default=inf)
    ),
    "the least step of any cycle that is not executed",
)
def similarity(allocation: Allocation, cycles_by_step: CyclesByStep) -> float:
    """rho(P): the first step with a cycle that the allocation does not execute (Section 3).

    Given the cycles of TTC or ATTC, it is finite exactly at a conflict profile.
    """
    for step, cycles in enumerate(cycles_by_step, start=1):
        if not all(executes(allocation, cycle) for cycle in cycles):
            return step
    return inf


def _size_decides(preference: Preference) -> bool:
    """The worst bundle of each size beats the best one of the next size."""
    top, bottom = preference.ranking, preference.ranking[::-1]
    return all(
        preference.prefers(frozenset(bottom[:count]), frozenset(top[: count + 1]))
        for count in range(len(top))
    )


@require(lambda ranking: len(set(ranking)) == len(ranking), "distinct objects")
@ensure(
    lambda ranking, result: result.ranking == ranking and in_r(result) and _size_decides(result),
    "a responsive preference whose worst bundle of each size beats its best of the next",
)
def smaller_first(ranking: Ranking) -> Preference:
    """Fewer objects are better, and equal sizes compare lexicographically (proof of Lemma 1)."""
    cost = 2 ** len(ranking)
    return Additive({obj: 2**place - cost for place, obj in enumerate(reversed(ranking))})
