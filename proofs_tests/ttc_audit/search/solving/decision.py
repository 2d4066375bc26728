"""None, one or many: the sweep first where it pays, then propagation, then the solver."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Literal, TypeAlias

import numpy as np

from ttc_audit.grid.breaches import find_breach
from ttc_audit.grid.budget import UndecidedError
from ttc_audit.grid.tables import Numbers, Profile
from ttc_audit.search.known_rule import KnownRule
from ttc_audit.search.solving.facts import UsedFact
from ttc_audit.search.solving.known_rules import (
    known_table,
    simple_rules,
    trading_rule,
    trading_table,
)
from ttc_audit.search.solving.network import Network
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.propagation import propagate
from ttc_audit.search.solving.repair import Exceptions, Repair, TooFarError
from ttc_audit.search.solving.whole_grid import Grid
from ttc_spec.axioms.literature.ontoness import ONTO
from ttc_spec.extensions import concrete_market
from ttc_spec.markets import Market

Count: TypeAlias = Literal["none", "unique", "many"]

# Below this, loading the compiled kernel takes longer than propagation does.
SWEEP_FROM_PROFILES = 100_000
# Above this, even the reduced grid is out of reach, and finding that out would take minutes.
MOST_PROFILES = 10**13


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
