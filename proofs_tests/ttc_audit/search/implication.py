"""`implies`: whether every rule with some axioms has one more."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from ttc_audit.grid.breaches import find_breach, witness_of
from ttc_audit.grid.budget import EngineError, UndecidedError
from ttc_audit.grid.tables import Numbers, Profile
from ttc_audit.search.explaining.recheck import found_rule, recheck
from ttc_audit.search.found_rule import FoundRule
from ttc_audit.search.question import (
    DEFAULT_SECONDS,
    GivenAxiom,
    GivenAxioms,
    GivenShape,
    Question,
    budget_of,
)
from ttc_audit.search.restricting import Rankings
from ttc_audit.search.solving.decision import SWEEP_FROM_PROFILES, decide_by_sweep
from ttc_audit.search.solving.one_agent import follows_agent_by_agent
from ttc_audit.search.solving.problem import Problem, is_from_literature
from ttc_audit.search.solving.propagation import propagate
from ttc_audit.search.solving.repair import Exceptions
from ttc_audit.search.solving.violations import in_batches, ways_to_violate
from ttc_audit.search.solving.whole_grid import Grid, amended
from ttc_audit.search.solving.whole_rule import WholeRule
from ttc_spec.axioms.kinds import Axiom, Violation
from ttc_spec.axioms.marginality import MAR
from ttc_spec.axioms.rules import rule_violation
from ttc_spec.domains import Domain
from ttc_spec.errors import InputError

# The first few rules are simply judged, which settles the question where there are no more.
_RULES_JUDGED = 30


@dataclass(frozen=True)
class Implication:
    """Whether the axiom follows (None if undecided); if not, a rule and its violation."""

    implied: bool | None
    axiom: str
    scope: str
    method: str = ""
    rule: FoundRule | None = None
    violation: Violation | None = None
    rechecked: str = ""
    note: str = ""

    @property
    def recognized(self) -> dict[str, Any] | None:
        """The name of `rule`, if it has one."""
        return self.rule.recognized if self.rule else None

    def __str__(self) -> str:
        if self.implied is None:
            return f"undecided: {self.note}.\nScope: {self.scope}."
        scope = f"Scope: {self.scope}. Decided by {self.method}."
        if self.rule is None or self.violation is None:
            lines = [f"implied: every rule with these axioms has {self.axiom}.", scope, self.note]
            return "\n".join(filter(None, lines))
        confirmed = self.rechecked and f"Confirmed by the plain spec {self.rechecked}."
        return (
            f"not implied: a rule has these axioms and violates {self.axiom}.\n{scope}\n"
            f"It is {self.rule.ending_a_sentence()}\n"
            f"{' '.join(filter(None, [confirmed, self.note]))}\n"
            f"The violation:\n{self.violation.market}\n{self.violation}"
        )


def _violating_rule(grid: Grid, first: Numbers, axiom: Axiom) -> Numbers | None:
    if find_breach(grid.problem.space, axiom, first, grid.problem.budget) is not None:
        return first
    repair = grid.repair_of(first)
    found = repair.nearest(ways_to_violate(grid, axiom, repair.encoding), enough=1)
    return None if found is None else amended(first, found)


def _refuted(
    answer: Implication, problem: Problem, axiom: Axiom, exceptions: Exceptions, near: list[Profile]
) -> Implication:
    space, rule = problem.space, found_rule(problem, exceptions)
    violation = rule_violation(axiom, rule, space.domain, space.endowment, map(space.market, near))
    if violation is None:
        raise EngineError(
            f"the search returned {rule!r}, but the spec sees no breach of {axiom.name}"
        )
    return _shown(answer, problem, exceptions, rule, violation)


def _shown(
    answer: Implication,
    problem: Problem,
    exceptions: Exceptions,
    rule: FoundRule,
    violation: Violation,
) -> Implication:
    answer = replace(answer, implied=False, rule=rule, violation=violation)
    with problem.budget.if_time_allows("the plain spec's recheck"):
        answer = replace(answer, rechecked=recheck(problem, exceptions))
    return replace(answer, note=problem.budget.what_was_cut())


def _by_sweeps(answer: Implication, problem: Problem, axiom: Axiom) -> Implication | None:
    """Where TTC is the only rule, the axiom follows exactly if adding it leaves a rule."""
    alone = decide_by_sweep(problem)
    if alone is None or alone.verdict == "many":
        return None
    answer = replace(answer, method=alone.method)
    if alone.verdict == "none":
        return _vacuous(answer)
    together = decide_by_sweep(Problem(problem.space, (*problem.axioms, axiom), problem.budget))
    if together is None:
        return None
    return answer if together.rules else _refuted(answer, problem, axiom, {}, together.suspects)


def _vacuous(answer: Implication) -> Implication:
    return replace(answer, note="That is vacuous, since no rule has these axioms.")


def _suspect_rules(grid: Grid, axiom: Axiom) -> Iterator[Numbers]:
    """Rules with the given axioms, among which one violates this axiom if any does."""
    judged = []
    for table in islice(grid.each_rule(), _RULES_JUDGED):
        judged.append(table)
        yield table
    if len(judged) == _RULES_JUDGED:
        solver = WholeRule(grid.network, grid.candidates, judged[0])
        for some_way in in_batches(ways_to_violate(grid, axiom, solver.encoding), solver.encoding):
            if (found := solver.solve([some_way])) is not None:
                yield found
            solver.encoding.require_one([-some_way])


def _decide_rule_by_rule(answer: Implication, grid: Grid, axiom: Axiom) -> Implication:
    problem, space, implied = grid.problem, grid.problem.space, _vacuous(answer)
    problem.budget.say(f"looking for a rule that violates {axiom.name}")
    for table in _suspect_rules(grid, axiom):
        problem.budget.learnt, implied = "some rule has the given axioms", answer
        if (breach := find_breach(space, axiom, table, problem.budget)) is not None:
            rule = found_rule(problem, exceptions := grid.exceptions_of(table))
            violation = witness_of(space, axiom, rule, table, breach)
            return _shown(answer, problem, exceptions, rule, violation)
    return implied


def _decide(answer: Implication, problem: Problem, axiom: Axiom) -> Implication:
    space = problem.space
    if axiom in problem.from_literature:
        return replace(answer, method="the list of axioms, which has it")
    if problem.is_too_small_for_onto:
        return _vacuous(replace(answer, method="the number of profiles"))
    if follows_agent_by_agent(problem.without_literature(), axiom):
        return replace(answer, method="each agent's own constraints")
    beyond = bool(problem.from_literature) or is_from_literature(axiom)
    large = space.size >= SWEEP_FROM_PROFILES
    if large and not beyond and (swept := _by_sweeps(answer, problem, axiom)):
        return swept
    answer, candidates = replace(answer, method="propagation and SAT"), propagate(problem)
    if candidates is None:
        return _vacuous(answer)
    grid = Grid(problem, candidates)
    if beyond:
        return _decide_rule_by_rule(answer, grid, axiom)
    if (first := grid.first_rule(polish=True)) is None:
        return _vacuous(answer)
    problem.budget.learnt = "some rule has the given axioms"
    problem.budget.say(f"looking for a rule that violates {axiom.name}")
    if (table := _violating_rule(grid, first, axiom)) is None:
        return answer
    breach = find_breach(space, axiom, table, problem.budget)
    near = [] if breach is None else [breach.profile]
    if breach is not None and axiom == MAR:
        i = breach.agent
        near.append((*breach.profile[:i], breach.report, *breach.profile[i + 1 :]))
    return _refuted(answer, problem, axiom, grid.exceptions_of(table), near)


def implies(
    axioms: GivenAxioms,
    conclusion: GivenAxiom,
    domain: str | Domain,
    shape: GivenShape,
    *,
    timeout: float | None = DEFAULT_SECONDS,
    rankings: Rankings = None,
    monotonic: bool = False,
) -> Implication:
    """Whether every rule that has the axioms at this shape has the conclusion too."""
    question, budget = Question.read(axioms, domain, shape, rankings, monotonic), budget_of(timeout)
    wanted = Question.read([conclusion], question.domain, shape).axioms
    if not wanted:
        raise InputError("on R the search assumes MAR, so it cannot tell whether MAR follows")
    answer = Implication(True, wanted[0].name, question.scope)
    try:
        with budget.enforced():
            return _decide(answer, question.problem(budget), wanted[0])
    except UndecidedError as reason:
        return replace(answer, implied=None, note=question.undecided(reason, budget))
