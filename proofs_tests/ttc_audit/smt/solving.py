"""z3 on one step: the proof for any size, and at a fixed size the checks that it is not vacuous."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any, TypeAlias

import z3
from z3.z3util import get_vars

from ttc_audit.evidence import Evidence
from ttc_audit.smt.in_spec import InSpec
from ttc_audit.smt.logic import Finite, Function, Logic, Sort, Term
from ttc_audit.smt.steps import Argument, Kind, Step

OBJECTS, AGENTS = 4, 3
# On the wall clock, so far above the second or less that a step needs.
TIMEOUT_SECONDS = 300

# For each variable, its value at each tuple of arguments.
Values: TypeAlias = Mapping[str, Mapping[tuple[int, ...], int]]


class Unbounded(Logic):
    """Objects and agents of which z3 knows nothing, not even that they are finitely many."""

    def __init__(self) -> None:
        # A context of its own, so that no answer depends on what z3 was asked before.
        self.context = z3.Context()
        self.sorts = {
            "object": z3.DeclareSort("object", self.context),
            "agent": z3.DeclareSort("agent", self.context),
            "number": z3.IntSort(self.context),
            "truth": z3.BoolSort(self.context),
        }

    def all_of(self, *terms: Term) -> Term:
        return z3.And(*terms, self.context)

    def any_of(self, *terms: Term) -> Term:
        return z3.Or(*terms, self.context)

    def not_(self, term: Term) -> Term:
        return z3.Not(term, self.context)

    def forall(self, body: Function, sort: Sort = "object") -> Term:
        member = z3.FreshConst(self.sorts[sort])
        return z3.ForAll([member], body(member))

    def size(self, bundle: Function) -> Term:
        """An unknown function of all that the set's formula names; a step lists facts about it.

        A function of the set itself would need arrays, on which z3 before 4.15.8 gives up.
        """
        member = z3.Const("any member", self.sorts["object"])
        formula = bundle(member)
        named = [x for x in get_vars(formula) if not x.eq(member)]
        sorts = (*(x.sort() for x in named), self.sorts["number"])
        return z3.Function(f"size of {formula.sexpr()}", *sorts)(*named)

    def declare(self, name: str, kind: Kind) -> Term:
        symbol = z3.Function(name, *(self.sorts[sort] for sort in (*kind.takes, kind.gives)))
        return symbol if kind.takes else symbol()

    def solve(self, *formulas: Term) -> tuple[Any, z3.Solver]:
        solver = z3.Solver(ctx=self.context)
        solver.set(timeout=1000 * TIMEOUT_SECONDS)
        solver.add(*formulas)
        return solver.check(), solver


class Bounded(Unbounded):
    """A fixed number of objects and agents, with quantifiers written out."""

    def __init__(self) -> None:
        super().__init__()
        self.members: dict[str, list[Term]] = {}
        for sort, count in (("object", OBJECTS), ("agent", AGENTS)):
            names = [f"{sort}{number}" for number in range(count)]
            self.sorts[sort], self.members[sort] = z3.EnumSort(f"{sort}s", names, self.context)

    def forall(self, body: Function, sort: Sort = "object") -> Term:
        member = z3.FreshConst(self.sorts[sort])
        formula = body(member)
        return self.all_of(*(z3.substitute(formula, (member, m)) for m in self.members[sort]))

    def size(self, bundle: Function) -> Term:
        return z3.Sum([z3.If(bundle(obj), 1, 0, self.context) for obj in self.members["object"]])

    def entries(self, variable: Term, kind: Kind) -> dict[tuple[int, ...], Term]:
        """The variable at each tuple of arguments."""
        places = product(*(range(len(self.members[sort])) for sort in kind.takes))
        return {
            place: variable(
                *(self.members[sort][n] for sort, n in zip(kind.takes, place, strict=True))
            )
            if place
            else variable
            for place in places
        }

    def plain(self, value: Term, sort: Sort) -> int:
        """A model's value as a Python one."""
        if sort in self.members:
            return next(n for n, member in enumerate(self.members[sort]) if member.eq(value))
        return bool(z3.is_true(value)) if sort == "truth" else int(value.as_long())


class Instance:
    """A step, written out in one of the two logics."""

    def __init__(self, step: Step, logic: Unbounded) -> None:
        self.kinds, self.logic = step.variables, logic
        self.variables = {name: logic.declare(name, kind) for name, kind in self.kinds.items()}
        self.well_formed = [k.is_valid(logic, self.variables[n]) for n, k in self.kinds.items()]
        self.argument = step.argue(logic, **self.variables)

    def model(self, *formulas: Term) -> Values | None:
        """Values at the bounded size that make the formulas true."""
        assert isinstance(self.logic, Bounded)
        answer, solver = self.logic.solve(*self.well_formed, *formulas)
        if answer == z3.unknown:
            raise TimeoutError(solver.reason_unknown())
        if answer == z3.unsat:
            return None
        model = solver.model()
        return {
            name: {
                place: self.logic.plain(model.eval(entry, model_completion=True), kind.gives)
                for place, entry in self.logic.entries(self.variables[name], kind).items()
            }
            for name, kind in self.kinds.items()
        }


def evaluate(step: Step, values: Values, logic: Finite) -> Argument:
    """The truth of each premise and of the conclusion at given values."""

    def variable(table: Mapping[tuple[int, ...], int]) -> Term:
        return table[()] if () in table else lambda *place: table[place]

    return step.argue(logic, **{name: variable(table) for name, table in values.items()})


@dataclass(frozen=True)
class Outcome:
    """Whether a step is proved, false, or neither, and if it is not proved, why."""

    proved: bool | None
    remark: str = ""


def _in_spec(step: Step, values: Values | None) -> list[bool] | None:
    """The spec's answers for the premises and, last, the conclusion."""
    if values is None:
        return None
    argument = evaluate(step, values, InSpec(OBJECTS, AGENTS))
    return [*map(bool, argument.premises.values()), bool(argument.conclusion)]


def _objection(step: Step) -> Outcome | None:
    """Why a proof of the step would count for nothing, judged at the bounded size."""
    bounded = Instance(step, Bounded())
    s, argument = bounded.logic, bounded.argument
    *kept, last = argument.premises.values()
    true, denied = [True] * len(kept), s.not_(argument.conclusion)
    if (values := bounded.model(*kept, last, denied)) is not None:
        replays = _in_spec(step, values) == [*true, True, False]
        return Outcome(False if replays else None, f"counterexample {values}")
    if bounded.model(s.not_(s.all_of(*argument.finiteness))) is not None:
        return Outcome(None, "it assumes something untrue of finite sets")
    if _in_spec(step, bounded.model(*kept, last)) != [*true, True, True]:
        return Outcome(None, "its premises have no model that the spec accepts")
    if _in_spec(step, bounded.model(*kept, denied)) != [*true, False, False]:
        return Outcome(None, "its twin, without the last premise, does not fail in the spec")
    return None


def prove(step: Step) -> Outcome:
    """A step is proved if z3 refutes its negation, and nothing at the bounded size objects."""
    try:
        if (objection := _objection(step)) is not None:
            return objection
    except TimeoutError as reason:
        return Outcome(None, f"z3 gave up: {reason}")
    general = Instance(step, Unbounded())
    s, argument = general.logic, general.argument
    assumed = [*general.well_formed, *argument.finiteness, *argument.premises.values()]
    answer, _ = s.solve(*assumed, s.not_(argument.conclusion))
    return Outcome(True) if answer == z3.unsat else Outcome(None, f"z3 answered {answer}")


def evidence(statement: str, steps: Iterable[Step]) -> Evidence:
    """The statement is proved for any size, or else the first step that is not, and why."""
    for step in steps:
        outcome = prove(step)
        if not outcome.proved:
            return Evidence("smt", f"step: {step.statement}; {outcome.remark}", outcome.proved)
    return Evidence("smt", f"step, any size: {statement}", True)
