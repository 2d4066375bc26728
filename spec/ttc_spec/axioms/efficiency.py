"""Efficiency and stability: PE, IGE, pair efficiency and the core, each by plain enumeration."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, product

from ttc_spec.allocations import (
    Allocation,
    allocations,
    is_allocation,
    show_allocation,
    valid_allocation,
)
from ttc_spec.axioms.kinds import AllocationViolation, Comparisons, witness_against_allocation
from ttc_spec.axioms.participation import rationality_violation
from ttc_spec.bundles import Agent, Bundle
from ttc_spec.contracts import ensure, postcondition, require
from ttc_spec.cycles import (
    TradingCycle,
    bundles_after,
    is_pareto_improving,
    is_trading_cycle,
    trading_cycles,
)
from ttc_spec.markets import Endowment, Market


def _changes(old: Allocation, new: Mapping[Agent, Bundle]) -> Comparisons:
    return {i: ([new[i]], [old[i]]) for i in new if new[i] != old[i]}


def _all_weakly_one_strictly(market: Market, new: Mapping[Agent, Bundle], old: Allocation) -> bool:
    better_off = {i for i in new if market.preferences[i].prefers(new[i], old[i])}
    return bool(better_off) and all(i in better_off or new[i] == old[i] for i in new)


def _only_gains(market: Market, new: Allocation, old: Allocation) -> bool:
    changed = [i for i in new if new[i] != old[i]]
    return bool(changed) and all(market.preferences[i].prefers(new[i], old[i]) for i in changed)


@require(
    lambda market, better, allocation: (
        better.keys() == allocation.keys() == market.endowment.keys()
        and all(map(market.objects.issuperset, (*better.values(), *allocation.values())))
    ),
    "a bundle of known objects for every agent on both sides",
)
@ensure(
    lambda market, better, allocation, result: result == _only_gains(market, better, allocation),
    "true exactly when something changes and every change is a gain",
)
def pareto_dominates(market: Market, better: Allocation, allocation: Allocation) -> bool:
    """Everyone is at least as well off, and someone is better off (Section 2.2.1)."""
    return _all_weakly_one_strictly(market, better, allocation)


@dataclass(frozen=True)
class ImprovingCycle(AllocationViolation):
    """Agents who would all gain by passing one object each around a cycle."""

    cycle: TradingCycle

    def is_real(self) -> bool:
        return (
            (self.axiom != "PAIR" or len(self.cycle.agents) == 2)
            and is_trading_cycle(self.allocation, self.cycle)
            and is_pareto_improving(self.market, self.allocation, self.cycle)
        )

    def comparisons(self) -> Comparisons:
        return _changes(self.allocation, bundles_after(self.allocation, self.cycle))

    def explain(self) -> str:
        swaps = (f"agent {i} gives {old} for {new}" for i, old, new in self.cycle.trades())
        return f"Everyone on a cycle gains if {' and '.join(swaps)}."


def _first_improving(
    axiom: str, market: Market, allocation: Allocation, lengths: Iterable[int]
) -> ImprovingCycle | None:
    for length in lengths:
        for cycle in trading_cycles(allocation, length):
            if is_pareto_improving(market, allocation, cycle):
                return ImprovingCycle(axiom, market, allocation, cycle)
    return None


def _two_gain_by_a_swap(market: Market, allocation: Allocation) -> bool:
    return any(
        all(market.preferences[i].prefers(allocation[i] ^ {x, y}, allocation[i]) for i in pair)
        for pair in combinations(market.agents, 2)
        for x, y in product(allocation[pair[0]], allocation[pair[1]])
    )


@postcondition("no witness only if no two agents both gain by a swap")
def _finds_any_swap(market: Market, allocation: Allocation, result: object) -> bool:
    return result is not None or not _two_gain_by_a_swap(market, allocation)


@valid_allocation
@witness_against_allocation
@_finds_any_swap
def pair_violation(market: Market, allocation: Allocation) -> ImprovingCycle | None:
    """PAIR: no trading cycle of two agents is Pareto improving (Section 2.2.1, footnote)."""
    return _first_improving("PAIR", market, allocation, [2])


@valid_allocation
@witness_against_allocation
@_finds_any_swap
def individual_good_violation(market: Market, allocation: Allocation) -> ImprovingCycle | None:
    """IGE: no trading cycle is Pareto improving (Definition 4)."""
    return _first_improving("IGE", market, allocation, range(1, len(market.agents) + 1))


@dataclass(frozen=True)
class ParetoImprovement(AllocationViolation):
    """Another allocation that Pareto dominates this one."""

    better: Allocation

    def is_real(self) -> bool:
        return is_allocation(self.market, self.better) and pareto_dominates(
            self.market, self.better, self.allocation
        )

    def comparisons(self) -> Comparisons:
        return _changes(self.allocation, self.better)

    def explain(self) -> str:
        changed = {i: self.better[i] for i in self.comparisons()}
        return f"Moving to {show_allocation(changed)} helps those agents and hurts nobody."


@valid_allocation
@witness_against_allocation
@_finds_any_swap
def pareto_violation(market: Market, allocation: Allocation) -> ParetoImprovement | None:
    """PE: no allocation Pareto dominates this one (Definition 3)."""
    for other in allocations(market.agents, market.objects):
        if pareto_dominates(market, other, allocation):
            return ParetoImprovement("PE", market, allocation, other)
    return None


def coalition_shares(endowment: Endowment) -> Iterator[Mapping[Agent, Bundle]]:
    """Each way for a coalition to share out its own endowments, giving every member some."""
    for size in range(1, len(endowment) + 1):
        for coalition in combinations(endowment, size):
            yield from allocations(coalition, [obj for i in coalition for obj in endowment[i]])


@dataclass(frozen=True)
class BlockingCoalition(AllocationViolation):
    """Agents who would do better by trading their own endowments among themselves."""

    shares: Mapping[Agent, Bundle]

    def is_real(self) -> bool:
        pooled = sorted(obj for i in self.shares for obj in self.market.endowment.get(i, ()))
        return (
            self.shares.keys() <= self.market.endowment.keys()
            and all(self.shares.values())
            and sorted(obj for share in self.shares.values() for obj in share) == pooled
            and _all_weakly_one_strictly(self.market, self.shares, self.allocation)
        )

    def comparisons(self) -> Comparisons:
        return _changes(self.allocation, self.shares)

    def explain(self) -> str:
        return (
            f"With only what its members brought, a coalition can reach "
            f"{show_allocation(self.shares)}, which helps one of them and hurts none."
        )


@valid_allocation
@witness_against_allocation
@_finds_any_swap
@ensure(
    lambda market, allocation, result: result or not rationality_violation(market, allocation),
    "no witness only if the allocation is individually rational",
)
def core_violation(market: Market, allocation: Allocation) -> BlockingCoalition | None:
    """CORE: no coalition does weakly better on its own, and one member strictly (Section 3)."""
    for shares in coalition_shares(market.endowment):
        if _all_weakly_one_strictly(market, shares, allocation):
            return BlockingCoalition("CORE", market, allocation, shares)
    return None
