"""None, one or many: the sweep first where it pays, then propagation, then the solver."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import chain, islice
from typing import Literal, TypeAlias

import numpy as np

from ttc_audit.grid.breaches import find_breach
from ttc_audit.grid.budget import UndecidedError
from ttc_audit.grid.outcomes import without_contracts
from ttc_audit.grid.tables import Flags, Numbers, Profile, Space
from ttc_audit.search.known_rule import KnownRule
from ttc_audit.search.solving.facts import UsedFact
from ttc_audit.search.solving.known_rules import (
    known_table,
    simple_rules,
    simple_tables,
    trading_table,
)
from ttc_audit.search.solving.network import Network
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.propagation import conflicts, propagate
from ttc_audit.search.solving.repair import Exceptions, Repair, TooFarError
from ttc_audit.search.solving.whole_rule import WholeRule, mask_at, within
from ttc_reference.rules.stepwise import attc, ttc
from ttc_spec.axioms.literature.ontoness import ONTO
from ttc_spec.extensions import concrete_market
from ttc_spec.markets import Market

Count: TypeAlias = Literal["none", "unique", "many"]

# Below this, loading the compiled kernel takes longer than propagation does.
SWEEP_FROM_PROFILES = 100_000
# Above this, even the reduced grid is out of reach, and finding that out would take minutes.
MOST_PROFILES = 10**13
_SINGLE_CHANGES_TRIED = 10


@dataclass
class Decision:
    """The verdict, and one or two rules that show it, as exceptions to TTC (ATTC on CL)."""

    verdict: Count
    method: str
    rules: list[Exceptions] = field(default_factory=list)
    # Where to start looking for a small clash, if the grid is too large to scan.
    suspects: list[Profile] = field(default_factory=list)
    # The rest comes only from the shortcuts. The part of the problem that the suspects lie in:
    excerpt: Problem | None = None
    # For each rule, the one that its exceptions depart from, if that is not TTC.
    known: Sequence[KnownRule | None] = (None, None)
    differ_at: Market | None = None
    facts: Sequence[UsedFact] = ()


def trading_rule(space: Space) -> Callable[[Profile], int]:
    """The number of the allocation of TTC, or of ATTC on CL, one profile at a time."""
    rule = without_contracts(attc if space.domain.conditional else ttc)
    return cache(lambda profile: space.number_of(rule(concrete_market(space.market(profile)))))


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


def _decide_rule_by_rule(grid: Grid) -> Decision:
    rules, method = list[Exceptions](), "propagation and SAT"
    grid.problem.budget.say("looking for a rule")
    for table in islice(grid.each_rule(), 2):
        rules.append(grid.exceptions_of(table))
        grid.problem.note_one_rule()
        grid.problem.budget.say("one rule exists; looking for a second")
    return Decision("many" if rules[1:] else "unique" if rules else "none", method, rules)


def decide_on_grid(problem: Problem, polish: bool = True) -> Decision:
    """The verdict from the whole grid, with no reduction."""
    problem.budget.say("propagating over the whole grid")
    candidates = propagate(problem)
    if candidates is None:
        return Decision("none", "propagation")
    grid = Grid(problem, candidates)
    if problem.from_literature:
        return _decide_rule_by_rule(grid)
    if grid.is_forced:
        forced = np.empty_like(grid.trading)
        for number, row in zip(problem.live, candidates, strict=True):
            forced[row] = number
        return Decision("unique", "propagation", [grid.exceptions_of(forced)])
    method = "propagation and SAT"
    problem.budget.say("looking for a rule")
    if (first := grid.first_rule(polish)) is None:
        return Decision("none", method)
    problem.note_one_rule()
    problem.budget.say("one rule exists; looking for a second")
    if (second := grid.second_rule(first, polish)) is None:
        return Decision("unique", method, [grid.exceptions_of(first)])
    return Decision("many", method, [grid.exceptions_of(first), grid.exceptions_of(second)])


def _refuse_if_vast(problem: Problem) -> None:
    if problem.space.size > MOST_PROFILES:
        raise UndecidedError(f"the search takes {MOST_PROFILES:,} profiles at most")


def trading_has_axioms(problem: Problem) -> bool:
    """Whether TTC, or ATTC on CL, has the axioms at every profile. The sweep must apply."""
    _refuse_if_vast(problem)
    from ttc_audit.search.solving.sweep import sweep

    return not sweep(problem, only_ttc=True).dead_ends


def decide_by_sweep(problem: Problem, *, many: bool = True, **reductions: bool) -> Decision | None:
    """The verdict from the sweep, or None where it needs the whole grid or an unwanted `many`."""
    _refuse_if_vast(problem)
    from ttc_audit.search.solving.sweep import can_sweep, sweep

    if not can_sweep(problem):
        return None
    found = sweep(problem, **reductions)
    method = f"a sweep of {found.visited:,} classes of profiles"
    if found.refuted:
        method += f", and chains of reports against {found.refuted:,} rival allocations"
    if found.dead_ends and not found.choices:
        return Decision("none", "a sweep", suspects=found.departures_from_ttc + found.dead_ends)
    if found.dead_ends or found.departures_from_ttc:
        return None
    if not found.choices:
        return Decision("unique", method, [{}])
    if not many:
        return None
    # The sweep followed TTC to the end, so TTC has the axioms. Look near it for a second rule.
    problem.note_one_rule(problem.trading_name)
    network = Network(problem)
    repair = Repair(network, network.candidates, trading_rule(problem.space))
    repair.limit_work()
    starts = (
        [repair.encoding.picks(profile, number)]
        for profile in islice(found.choices, 50)
        for number in repair.encoding.variables(profile)
        if number != repair.default(profile)
    )
    try:
        second = repair.nearest(starts, 1)
    except TooFarError:
        return None
    return None if second is None else Decision("many", f"{method}, and SAT", [{}, second])


def _two_known_rules(problem: Problem) -> Decision | None:
    """`many`, if two of TTC, no-trade and the dictatorships have the axioms, and differ."""
    space, budget = problem.space, problem.budget
    budget.reserve(40 * space.size)
    budget.say("trying known rules")
    found: dict[KnownRule | None, Numbers] = {}
    for rule in (None, *simple_rules(space)):
        table = known_table(space, rule) if rule else trading_table(space, space.domain.conditional)
        is_new = all((table != other).any() for other in found.values())
        if is_new and not any(find_breach(space, x, table, budget) for x in problem.axioms):
            found[rule] = table
            problem.note_one_rule(str(rule or problem.trading_name))
        if len(found) == 2:
            place = int(np.not_equal(*found.values()).argmax())
            market = concrete_market(space.market(space.profile_at(place)))
            method = "two known rules, checked at every profile"
            return Decision("many", method, [{}, {}], known=list(found), differ_at=market)
    return None


def _decide_without_literature(problem: Problem) -> Decision | None:
    """Sweep with the other axioms alone. If they leave only TTC, judge it against the rest."""
    space, budget = problem.space, problem.budget
    swept = decide_by_sweep(problem.without_literature(), many=False)
    budget.learnt = ""
    if swept is None or swept.verdict == "none":
        return swept or _two_known_rules(problem)
    budget.learnt = f"no rule but {problem.trading_name} can have these axioms"
    budget.reserve(40 * space.size)
    table = trading_table(space, space.domain.conditional)
    method = f"{swept.method}, and a check of {problem.trading_name} at every profile"
    for axiom in problem.from_literature:
        if (breach := find_breach(space, axiom, table, budget)) is not None:
            return Decision("none", method, suspects=[breach.profile])
    return Decision("unique", method, [{}])


def decide(problem: Problem, polish: bool = True) -> Decision:
    """How many rules have the axioms. With `polish`, the rules shown are made near to TTC."""
    if ONTO in problem.axioms and len(problem.live) < len(problem.space.allocations):
        return Decision("none", "the bundles that each agent may get")
    if problem.is_too_small_for_onto:
        return Decision("none", "the number of profiles")
    sweep = _decide_without_literature if problem.from_literature else decide_by_sweep
    swept = sweep(problem) if problem.space.size >= SWEEP_FROM_PROFILES else None
    return swept or decide_on_grid(problem, polish)
