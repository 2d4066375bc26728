"""Allocation axioms as arrays: which allocations an axiom allows at which profiles.

BAL, IR, WELB and SELB ask one thing of each agent's bundle. The efficiency axioms forbid a move
to which every agent consents. Any other axiom is asked directly, profile by profile.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial, reduce
from itertools import islice, product

import numpy as np

from ttc_audit.grid.budget import Budget
from ttc_audit.grid.tables import Flags, Numbers, Space, along
from ttc_spec import cycles
from ttc_spec.allocations import Allocation
from ttc_spec.axioms import efficiency, participation
from ttc_spec.axioms.kinds import AllocationAxiom, Axiom
from ttc_spec.axioms.registry import AXIOMS
from ttc_spec.bundles import Agent, Bundle
from ttc_spec.preferences import choice
from ttc_spec.preferences.base import Preference

Move = Mapping[Agent, Bundle]

# Cheapest first, since a later test sees only the bundles that passed the earlier ones.
_BUNDLE_TESTS: dict[str, Callable[[Preference, Bundle, Bundle], bool]] = {
    "BAL": lambda p, own, bundle: len(bundle) == len(own),
    "IR": lambda p, own, bundle: not p.prefers(own, bundle),
    "SELB": lambda p, own, bundle: choice.pairwise_dominates(p, bundle, own),
    "WELB": lambda p, own, bundle: not participation.below_worst_endowment(p, own, bundle),
}


def _as_masks(space: Space, moves: Iterable[Move]) -> Numbers:
    """[move, agent]: her new bundle, or 0 if she is not in it. No agent's bundle is ever empty."""
    rows = [[space.mask[move.get(i, frozenset())] for i in space.agents] for move in moves]
    return np.array(rows, dtype=int).reshape(-1, len(space.agents))


def _cycle_moves(space: Space, allocation: Allocation, longest: int) -> Numbers:
    """The spec lists the cycles once for bundles of these sizes, and the objects are renamed."""
    sizes = tuple(map(len, allocation.values()))

    def build() -> Numbers:
        objects = iter(space.objects)
        model = {i: frozenset(islice(objects, len(allocation[i]))) for i in space.agents}
        found = (c for k in range(2, longest + 1) for c in cycles.trading_cycles(model, k))
        return _as_masks(space, (cycles.bundles_after(model, cycle) for cycle in found))

    renamed = space.renamed_bundles([obj for bundle in allocation.values() for obj in bundle])
    return np.asarray(renamed[space.remember(("cycles", sizes, longest), build)])


_MOVES: dict[str, Callable[[Space, Allocation], Numbers]] = {
    "PE": lambda space, allocation: space.shares.T,
    "IGE": lambda space, allocation: _cycle_moves(space, allocation, len(space.agents)),
    "PAIR": lambda space, allocation: _cycle_moves(space, allocation, 2),
    "CORE": lambda space, allocation: space.remember(
        "coalitions", lambda: _as_masks(space, efficiency.coalition_shares(space.endowment))
    ),
}


def is_built_in(axiom: Axiom) -> bool:
    return AXIOMS.get(axiom.name) is axiom


def is_about_bundles(axiom: Axiom) -> bool:
    return is_built_in(axiom) and axiom.name in _BUNDLE_TESTS


def is_about_moves(axiom: Axiom) -> bool:
    return is_built_in(axiom) and axiom.name in _MOVES


def allowed_bundles(space: Space, axioms: Iterable[Axiom], agent: int, budget: Budget) -> Flags:
    """[preference, bundle]: what the agent may get, under those axioms that judge bundles."""
    given = {axiom.name for axiom in axioms if is_about_bundles(axiom)}
    names = tuple(name for name in _BUNDLE_TESTS if name in given)

    def passing(preference: Preference, own: Bundle) -> list[int]:
        budget.check()
        masks = np.unique(space.shares).tolist()
        for test in map(_BUNDLE_TESTS.__getitem__, names):
            masks = [mask for mask in masks if test(preference, own, space.bundles[mask])]
        return list(masks)

    def build() -> Flags:
        table = np.zeros((space.grid[agent], len(space.bundles)), dtype=bool)
        for k, (model, own, renamed) in enumerate(space.models(agent)):
            masks = space.remember(("passing", names, model, own), partial(passing, model, own))
            table[k, renamed[masks]] = True
        return table

    return space.remember(("bundles", names, agent), build)


def packed(flags: Flags) -> Numbers:
    """The last axis as bits of 64-bit words; there is always at least one word."""
    padded = np.zeros((*flags.shape[:-1], max(1, -(-flags.shape[-1] // 64)) * 64), dtype=bool)
    padded[..., : flags.shape[-1]] = flags
    return np.packbits(padded, axis=-1, bitorder="little").view(np.uint64)


def consents(space: Space, axioms: Iterable[Axiom], number: int) -> list[Numbers]:
    """For each agent, [preference, word]: the forbidden moves that she gains by or is not in."""
    names = tuple(axiom.name for axiom in axioms if is_about_moves(axiom))

    def build() -> list[Numbers]:
        allocation, held = space.allocations[number], space.shares[:, number]
        listed = (_MOVES[name](space, allocation) for name in names)
        rows = (row for masks in listed for row in np.where(masks, masks, held).tolist())
        after = set(map(tuple, rows)) - {tuple(held.tolist())}
        moves = np.array(sorted(after), dtype=int).reshape(-1, len(held)).T
        return [
            packed(space.prefers(i)[:, moves[i], held[i]] | (moves[i] == held[i]))
            for i in range(len(held))
        ]

    return space.remember(("consents", names, number), build)


def _asked_directly(space: Space, axiom: AllocationAxiom, number: int, budget: Budget) -> Flags:
    def build() -> Flags:
        table = np.empty(space.grid, dtype=bool)
        for profile in product(*map(range, space.grid)):
            budget.check()
            table[profile] = (
                axiom.violation(space.market(profile), space.allocations[number]) is None
            )
        return table

    return space.remember(("asked", axiom, number), build)


def allowed_profiles(
    space: Space, axioms: Sequence[AllocationAxiom], number: int, budget: Budget | None = None
) -> Flags:
    """The grid of profiles at which all the axioms allow the allocation with this number."""
    budget = budget or Budget()
    dimensions = len(space.grid)
    allowed = np.ones(space.grid, dtype=bool)
    for i in range(dimensions):
        column = allowed_bundles(space, axioms, i, budget)[:, space.shares[i, number]]
        allowed &= along(column, i, dimensions)
    if any(map(is_about_moves, axioms)) and allowed.any():
        tables = consents(space, axioms, number)
        for word in range(tables[0].shape[1]):
            budget.check()
            columns = (along(table[:, word], i, dimensions) for i, table in enumerate(tables))
            allowed &= reduce(np.bitwise_and, columns) == 0
    for axiom in axioms:
        if not is_about_bundles(axiom) and not is_about_moves(axiom) and allowed.any():
            allowed &= _asked_directly(space, axiom, number, budget)
    return allowed
