"""Proposition 3: on CL, an allocation that is Pareto dominated has a Pareto-improving cycle.

Each agent compares her bundle with any other lexicographically along its path in her tree, so
those paths are all that the statement needs of the trees.
"""

from collections.abc import Iterable
from itertools import combinations, permutations
from typing import Annotated, TypeAlias

from ttc_audit.smt.in_spec import InSpec
from ttc_audit.smt.logic import Term, share
from ttc_audit.symbolic.contracts import Numbers, Size, conclusion, fixed, premise, sized
from ttc_audit.symbolic.formulas import branch_free
from ttc_audit.symbolic.inputs import logic
from ttc_spec.cycles import is_pareto_improving, trading_cycles

Paths: TypeAlias = Annotated[
    tuple[tuple[int, ...], ...], lambda size: fixed([fixed([int] * size.objects)] * size.agents)
]


@branch_free
def is_situation(paths: Paths, old: Numbers, new: Numbers) -> Term:
    """The paths are rankings, and `old` and `new` name each object's holder in two allocations."""
    s = logic(len(old), len(paths))
    return s.all_of(
        *[s.is_ranking(path.__getitem__) for path in paths],
        *[(agent >= 0) & (agent < len(paths)) for agent in (*old, *new)],
        *[s.exists(share(h.__getitem__, i)) for h in (old, new) for i in range(len(paths))],
    )


@branch_free
def dominates(paths: Paths, new: Numbers, old: Numbers) -> Term:
    """Pareto domination, by the paths of the old bundles."""
    s = logic(len(old), len(paths))
    return s.dominates(lambda i, o: paths[i][o], new.__getitem__, old.__getitem__)


def branch_free_cycle(paths: Paths, old: Numbers, lengths: Iterable[int]) -> Term:
    """Objects with different holders, each of whom has the next one earlier on her path."""
    s, objects = logic(len(old), len(paths)), range(len(old))
    wants = [
        [s.any_of(*[(old[x] == i) & (p[y] < p[x]) for i, p in enumerate(paths)]) for y in objects]
        for x in objects
    ]
    return s.any_of(
        *[
            s.all_of(
                *[old[x] != old[y] for x, y in combinations(cycle, 2)],
                *[wants[cycle[place - 1]][obj] for place, obj in enumerate(cycle)],
            )
            for length in lengths
            for cycle in permutations(objects, length)
            if cycle[0] == min(cycle)
        ]
    )


@branch_free
def has_improving_cycle(paths: Paths, old: Numbers, lengths: Iterable[int]) -> Term:
    """Whether a trading cycle of one of these lengths is Pareto improving."""
    s = logic(len(old), len(paths))
    if not isinstance(s, InSpec):
        return branch_free_cycle(paths, old, lengths)
    market = s.market(old.__getitem__, lambda i, o: paths[i][o])
    cycles = (cycle for length in lengths for cycle in trading_cycles(market.endowment, length))
    return any(is_pareto_improving(market, market.endowment, cycle) for cycle in cycles)


@sized(Size(6, agents=4))
@premise(lambda paths, old, new: dominates(paths, new, old), "not PE")
@premise(lambda paths, old, new: is_situation(paths, old, new), "rankings and allocations")
@conclusion(lambda result: result, "not IGE")
def proposition_3(paths: Paths, old: Numbers, new: Numbers) -> bool:
    """If `new` dominates `old`, then some cycle improves `old`."""
    return bool(has_improving_cycle(paths, old, range(2, len(paths) + 1)))
