"""Looking for rules among the candidates that propagation leaves on the whole grid."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice

import numpy as np

from ttc_audit.grid.breaches import find_breach
from ttc_audit.grid.tables import Flags, Numbers, Profile
from ttc_audit.search.solving.known_rules import (
    simple_tables,
    trading_table,
)
from ttc_audit.search.solving.network import Network
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.propagation import conflicts
from ttc_audit.search.solving.repair import Exceptions, Repair, TooFarError
from ttc_audit.search.solving.whole_rule import WholeRule, mask_at, within

_SINGLE_CHANGES_TRIED = 10


def by_level(problem: Problem, flags: Flags) -> Iterator[Profile]:
    """The flagged profiles, lowest first."""
    places = np.argwhere(flags)
    heights = sum(np.array(row)[places[:, i]] for i, row in enumerate(problem.levels))
    return (tuple(places[row].tolist()) for row in np.argsort(heights, kind="stable"))


class Grid:
    """A problem after propagation, and the search for rules among what is left."""

    def __init__(self, problem: Problem, candidates: Flags) -> None:
        self.problem, self.candidates, self.network = problem, candidates, Network(problem)
        self.trading = trading_table(problem.space, problem.space.domain.conditional)
        self.is_forced = np.count_nonzero(candidates) == problem.space.size
        self._numbers, self.mask_at = problem.live.tolist(), mask_at(problem, candidates)

    def _picked(self, table: Numbers) -> Flags:
        return np.asarray(table == self.problem.live.reshape(-1, *[1] * table.ndim))

    def suspects(self, table: Numbers) -> Flags:
        """Where the table picks a removed candidate, or breaks a link."""
        fine = self._picked(table) & self.candidates & (conflicts(self.problem, table) == 0)
        return np.asarray(~fine.any(axis=0))

    def is_solution(self, table: Numbers) -> bool:
        space, budget = self.problem.space, self.problem.budget
        linking = [x for x in self.problem.axioms if x not in self.problem.allocation_axioms]
        return bool((self._picked(table) & self.candidates).any(axis=0).all()) and not any(
            find_breach(space, axiom, table, budget) for axiom in linking
        )

    def repair_of(self, table: Numbers, suspects: Iterable[Profile] = ()) -> Repair:
        return Repair(self.network, self.mask_at, table.item, suspects)

    def exceptions_of(self, table: Numbers) -> Exceptions:
        return {p: table.item(p) for p in by_level(self.problem, table != self.trading)}

    @cached_property
    def _simple_solutions(self) -> list[Numbers]:
        return list(filter(self.is_solution, simple_tables(self.problem.space)))

    def first_rule(self, polish: bool) -> Numbers | None:
        """TTC if it will do; else a rule near it, or a simple one, or None."""
        if self.is_solution(self.trading):
            return self.trading
        if self._simple_solutions and not polish:
            return self._simple_solutions[0]
        repair = self.repair_of(self.trading, by_level(self.problem, self.suspects(self.trading)))
        if self._simple_solutions:
            repair.limit_work()
        try:
            found = repair.solve()
        except TooFarError:
            return min(self._simple_solutions, key=lambda x: np.count_nonzero(x != self.trading))
        if found is not None and polish:
            found = repair.thinned(found)
        return None if found is None else amended(self.trading, found)

    def departures(self, table: Numbers) -> Iterator[tuple[tuple[Profile, int], int]]:
        """Each other candidate, with the number of links that it alone breaks; fewest first."""
        space, broken = self.problem.space, conflicts(self.problem, table)
        spare = self.candidates & ~self._picked(table)
        while spare.any():
            fewest = int(broken.min(initial=np.iinfo(broken.dtype).max, where=spare))
            for number, left, counts in zip(self._numbers, spare, broken, strict=True):
                self.problem.budget.check()
                for place in np.flatnonzero(left & (counts == fewest)):
                    yield (space.profile_at(int(place)), number), fewest
                left &= counts != fewest

    def second_rule(self, first: Numbers, polish: bool) -> Numbers | None:
        """Another rule, as near the first as can be found, or None if there is no other."""
        departures, repair = self.departures(first), self.repair_of(first)
        cheapest = list(islice(departures, 1))
        all_break = all(broken for _, broken in cheapest)
        starts = ([repair.encoding.picks(*pick)] for pick, _ in chain(cheapest, departures))
        others = [x for x in self._simple_solutions if (x != first).any()] if all_break else []
        if others and not polish:
            return others[0]
        if others:
            repair.limit_work()
        try:
            found = repair.nearest(starts, 1 + all_break if polish else first.size)
        except TooFarError:
            return min(others, key=lambda x: np.count_nonzero(x != first))
        return None if found is None else amended(first, found)

    def _guesses(self, found: list[Numbers]) -> Iterator[Numbers]:
        """Tables that cost no solver: known rules, then a rule found with one change."""
        yield within(self.problem, self.candidates, self.trading)
        yield from simple_tables(self.problem.space)
        departures = self.departures(found[0]) if found else ()
        for (profile, number), broken in islice(departures, _SINGLE_CHANGES_TRIED):
            if not broken:
                yield amended(found[0], {profile: number})

    def each_rule(self) -> Iterator[Numbers]:
        """Every rule with the axioms, once. Unlike the two above, it heeds axioms of any kind."""
        found: list[Numbers] = []
        for table in self._guesses(found):
            if all((table != other).any() for other in found) and self.is_solution(table):
                found.append(table)
                yield table
        solver = WholeRule(self.network, self.candidates, found[0] if found else self.trading)
        for table in found:
            solver.exclude(table)
        while (rule := solver.solve()) is not None:
            yield rule
            solver.exclude(rule)


def amended(table: Numbers, exceptions: Exceptions) -> Numbers:
    changed = table.copy()
    for profile, number in exceptions.items():
        changed[profile] = number
    return changed
