"""`implies`: whether every rule with some axioms has one more."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ttc_audit.grid.breaches import find_breach
from ttc_audit.grid.budget import EngineError, UndecidedError
from ttc_audit.grid.candidates import allowed_profiles
from ttc_audit.grid.relations import Relation, relation_of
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
from ttc_audit.search.solving.decision import SWEEP_FROM_PROFILES, Grid, amended, decide_by_sweep
from ttc_audit.search.solving.encoding import Encoding
from ttc_audit.search.solving.network import Link
from ttc_audit.search.solving.one_agent import follows_agent_by_agent
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.propagation import Axis, across_others, propagate
from ttc_audit.search.solving.repair import Exceptions
from ttc_spec.axioms.kinds import AllocationAxiom, Axiom, Violation
from ttc_spec.axioms.marginality import MAR
from ttc_spec.axioms.rules import rule_violation
from ttc_spec.domains import Domain
from ttc_spec.errors import InputError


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

    def __str__(self) -> str:
        if self.implied is None:
            return f"undecided: {self.note}.\nScope: {self.scope}."
        scope = f"Scope: {self.scope}. Decided by {self.method}."
        if self.violation is None:
            lines = [f"implied: every rule with these axioms has {self.axiom}.", scope, self.note]
            return "\n".join(filter(None, lines))
        confirmed = self.rechecked and f"Confirmed by the plain spec {self.rechecked}."
        return (
            f"not implied: a rule has these axioms and violates {self.axiom}.\n{scope}\n"
            f"It is {self.rule}\n{' '.join(filter(None, [confirmed, self.note]))}\n"
            f"The violation:\n{self.violation.market}\n{self.violation}"
        )


def _ways_to_clash(grid: Grid, relation: Relation, encoding: Encoding) -> Iterator[list[int]]:
    axis = Axis(grid.problem, relation)
    possible = axis.possible(grid.candidates)
    if relation.spans_others:
        possible = across_others(possible)
    others_grid = [k for i, k in enumerate(relation.space.grid) if i != relation.agent]
    for truth, reports, clashes in axis.batches():
        for report in reports:
            risky = (possible[truth] & clashes @ possible[report]).any(axis=0)
            for place in np.flatnonzero(risky):
                others = tuple(map(int, np.unravel_index(place, others_grid)))
                link = Link(relation, truth, report, None if relation.spans_others else others)
                yield from (
                    [-literal for literal in clause] for clause in encoding.clauses_of(link)
                )


def _ways_to_violate(grid: Grid, axiom: Axiom, encoding: Encoding) -> Iterator[list[int]]:
    """Sets of assumptions, such that a rule violates the axiom exactly if it meets one set."""
    problem, space = grid.problem, grid.problem.space
    if isinstance(axiom, AllocationAxiom):
        for row, number in enumerate(problem.live.tolist()):
            forbidden = ~allowed_profiles(space, [axiom], number, problem.budget)
            for profile in np.argwhere(grid.candidates[row] & forbidden):
                yield [encoding.picks(tuple(profile.tolist()), number)]
    else:
        for agent in range(len(space.grid)):
            yield from _ways_to_clash(
                grid, relation_of(space, axiom, agent, problem.budget), encoding
            )


def _violating_rule(grid: Grid, first: Numbers, axiom: Axiom) -> Numbers | None:
    if find_breach(grid.problem.space, axiom, first, grid.problem.budget) is not None:
        return first
    repair = grid.repair_of(first)
    found = repair.nearest(_ways_to_violate(grid, axiom, repair.encoding), enough=1)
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


def _decide(answer: Implication, problem: Problem, axiom: Axiom) -> Implication:
    space = problem.space
    if follows_agent_by_agent(problem, axiom):
        return replace(answer, method="each agent's own constraints")
    if space.size >= SWEEP_FROM_PROFILES and (swept := _by_sweeps(answer, problem, axiom)):
        return swept
    answer, candidates = replace(answer, method="propagation and SAT"), propagate(problem)
    if candidates is None:
        return _vacuous(answer)
    grid = Grid(problem, candidates)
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
) -> Implication:
    """Whether every rule that has the axioms at this shape has the conclusion too."""
    question, budget = Question.read(axioms, domain, shape), budget_of(timeout)
    wanted = Question.read([conclusion], domain, shape).axioms
    if not wanted:
        raise InputError("on R the search assumes MAR, so it cannot tell whether MAR follows")
    answer = Implication(True, wanted[0].name, question.scope)
    try:
        with budget.enforced():
            return _decide(answer, question.problem(budget), wanted[0])
    except UndecidedError as reason:
        return replace(answer, implied=None, note=question.undecided(reason, budget))
