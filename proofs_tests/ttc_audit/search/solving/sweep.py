"""One pass over the profiles from low to high, each forced by the lower ones that it can report.

This is the fast path for large shapes. It works on classes, and on one slab of the grid for each
of the first agent's classes up to renaming.
"""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from math import prod

import numpy as np

from ttc_audit.grid.candidates import (
    consents,
    is_about_bundles,
    is_about_moves,
    is_built_in,
    packed,
)
from ttc_audit.grid.tables import Numbers, Profile
from ttc_audit.search.solving import kernel, known_rules
from ttc_audit.search.solving.classes import Classes, classes_of
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.symmetry import copies
from ttc_spec.domains import CL, L, R

_PLACES_PER_TASK = 1 << 14


@dataclass
class Sweep:
    """What the pass met. Each list holds real profiles from the classes concerned."""

    visited: int = 0
    # Where nothing was left, or where the finished table breaks a link.
    dead_ends: list[Profile] = field(default_factory=list)
    # Where the lower profiles leave a choice. If there is none, every step was forced.
    choices: list[Profile] = field(default_factory=list)
    departures_from_ttc: list[Profile] = field(default_factory=list)


def can_sweep(problem: Problem) -> bool:
    return (
        # The classes were argued for the paper's axioms, with every ranking available.
        not problem.from_literature
        and problem.space.domain.rankings is None
        and len(problem.live) > 0
        and all(is_about_bundles(x) or is_about_moves(x) for x in problem.allocation_axioms)
        and all(x.forbids_gains and not x.spans_others for x in problem.relations)
    )


def _stacked(arrays: Sequence[Numbers]) -> Numbers:
    """The arrays on a new first axis, padded with zeros to one shape."""
    shape = np.max([array.shape for array in arrays], axis=0)
    stack = np.zeros((len(arrays), *shape), dtype=arrays[0].dtype)
    for target, array in zip(stack, arrays, strict=True):
        target[tuple(map(slice, array.shape))] = array
    return stack


def _tables(problem: Problem, classes: Sequence[Classes], slots: Numbers) -> kernel.Tables:
    space, live = problem.space, problem.live
    examples = [(i, group.examples, space.shares[i][live]) for i, group in enumerate(classes)]
    sizes = np.array([len(group.members) for group in classes])
    bits = np.full(len(space.allocations), kernel.NOWHERE)
    bits[live] = np.arange(len(live))
    moves = []
    for number in live.tolist():
        problem.budget.check()
        tables = consents(space, problem.axioms, number)
        moves.append(_stacked([tables[i][rows] for i, rows, _ in examples]))
    conditional = space.domain.conditional
    return kernel.Tables(
        sizes=sizes,
        strides=np.array([prod(sizes[i + 1 :].tolist()) for i in range(len(sizes))]),
        slots=slots,
        live=live,
        bits=bits,
        shares=space.shares,
        allowed=_stacked([packed(problem.bundles(i)[rows][:, got]) for i, rows, got in examples]),
        unbeaten=_stacked(
            [packed(~space.prefers(i)[rows][:, :, got]) for i, rows, got in examples]
        ),
        consents=_stacked(moves),
        pointers=_stacked([known_rules.pointers(space, i, conditional)[r] for i, r, _ in examples]),
        owners=known_rules.owners(space),
        weights=len(sizes) ** np.arange(len(space.objects)),
        numbers=known_rules.numbers_by_code(space),
    )


def _adjacency(links: Sequence[list[list[int]]]) -> tuple[Numbers, Numbers]:
    """Lists by agent and class, as one array of targets and the offsets into it."""
    starts, targets = [], list[int]()
    for rows in links:
        starts.append(len(targets) + np.cumsum([0, *map(len, rows)]))
        targets += [target for row in rows for target in row]
    return _stacked(starts), np.array(targets, dtype=np.int64)


class _Pass:
    def __init__(self, problem: Problem, merge: bool, symmetric: bool) -> None:
        space = problem.space
        self.problem, self.found = problem, Sweep()
        self.classes = [classes_of(problem, i, merge) for i in range(len(space.grid))]
        first = self.classes[0]
        self.copies = copies(space, self.classes) if symmetric else {}
        self.computed = [c for c in range(len(first.members)) if c not in self.copies]
        read = (
            c for number in self.computed for c in first.forcing[number] + first.remaining[number]
        )
        self.stored = sorted({*self.computed, *read})
        self.shape = tuple(len(group.members) for group in self.classes[1:])
        # Two bytes a place, and room to rename one slab.
        problem.budget.reserve(2 * (len(self.stored) + 6) * prod(self.shape))
        slots = np.full(len(first.members), kernel.NOWHERE)
        slots[self.stored] = np.arange(len(self.stored))
        self.tables = _tables(problem, self.classes, slots)
        self.grid = np.empty((len(self.stored), prod(self.shape)), dtype=np.int16)

    def _waves(self) -> Iterator[list[Numbers]]:
        """The second agent's classes, level by level. Those of one level do not read each other."""
        level = self.classes[1].level
        step = max(1, _PLACES_PER_TASK // prod(self.shape[1:]))
        for _, same in groupby(range(len(level)), key=level.__getitem__):
            numbers = np.array(list(same))
            yield [numbers[low : low + step] for low in range(0, len(numbers), step)]

    def _profiles(self, first: int, place: int) -> list[Profile]:
        """An example of a class profile, then those that swap one agent's for another member."""
        if place == kernel.NOWHERE:
            return []
        numbers = (first, *map(int, np.unravel_index(place, self.shape)))
        groups = [classes.members[c] for classes, c in zip(self.classes, numbers, strict=True)]
        example = tuple(group[0] for group in groups)
        swapped = (
            (*example[:i], k, *example[i + 1 :])
            for i, group in enumerate(groups)
            for k in group[1:]
        )
        return [example, *swapped]

    def _force_slab(self, first: int, pool: Executor, links: tuple[Numbers, Numbers]) -> None:
        found, task = self.found, partial(kernel.force, self.tables, self.grid, *links, first)
        for wave in self._waves():
            for empty, several, differs in (pool.map if len(wave) > 1 else map)(task, wave):
                self.problem.budget.check()
                found.dead_ends = found.dead_ends or self._profiles(first, empty)
                found.departures_from_ttc += self._profiles(first, differs)[:1]
                found.choices += self._profiles(first, several)[:1]
            if found.dead_ends or (found.choices and found.departures_from_ttc):
                return
        found.visited += self.grid.shape[1]

    def run(self, pool: Executor) -> Sweep:
        found, slots = self.found, self.tables.slots
        forcing = _adjacency([group.forcing for group in self.classes])
        for number in self.stored:
            self.problem.budget.check()
            if number in self.copies:
                original, renaming = self.copies[number]
                slab = renaming.renamed_slab(self.grid[slots[original]].reshape(self.shape))
                self.grid[slots[number]].reshape(self.shape)[...] = slab
            else:
                self._force_slab(number, pool, forcing)
            if found.dead_ends or (found.choices and found.departures_from_ttc):
                return found
        remaining = _adjacency([group.remaining for group in self.classes])
        tasks = [seconds for wave in self._waves() for seconds in wave]
        for number in self.computed if len(remaining[1]) else []:
            task = partial(kernel.first_broken, self.tables, self.grid, *remaining, number)
            for place in pool.map(task, tasks):
                self.problem.budget.check()
                if place != kernel.NOWHERE:
                    found.dead_ends = self._profiles(number, place)
                    return found
        return found


def sweep(problem: Problem, *, merge: bool = True, symmetric: bool = True) -> Sweep:
    """Run the pass. The two reductions can be switched off, to test them."""
    # A user's axiom or domain may single out an agent or an object.
    symmetric &= problem.space.domain in (L, R, CL) and all(map(is_built_in, problem.axioms))
    work = _Pass(problem, merge, symmetric)
    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        return work.run(pool)
    finally:
        pool.shutdown(cancel_futures=True)
