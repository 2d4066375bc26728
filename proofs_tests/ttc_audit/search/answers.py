"""`search`: a decision, with the rule or the argument that shows it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from ttc_audit.checker import RejectedError, check_certificate
from ttc_audit.grid.budget import EngineError, UndecidedError
from ttc_audit.grid.tables import Profile
from ttc_audit.search.explaining.certify import certificate_of_none, certificate_of_unique
from ttc_audit.search.explaining.minimal import Argument, find_argument
from ttc_audit.search.explaining.narration import Explanation, narrate
from ttc_audit.search.explaining.recheck import found_rule, recheck
from ttc_audit.search.found_rule import FoundRule
from ttc_audit.search.question import DEFAULT_SECONDS, GivenAxioms, GivenShape, Question, budget_of
from ttc_audit.search.solving.decision import Decision, Grid, by_level, decide, trading_rule
from ttc_audit.search.solving.known_rules import trading_table
from ttc_audit.search.solving.network import Network
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.propagation import initial_candidates
from ttc_audit.search.solving.repair import Exceptions
from ttc_spec.domains import DOMAINS, Domain
from ttc_spec.errors import InputError


@dataclass(frozen=True)
class SearchResult:
    """How many rules have the axioms, and the evidence."""

    verdict: Literal["none", "unique", "many", "undecided"]
    scope: str
    method: str = ""
    # For `unique`: "ttc" or "attc" if the rule is that one.
    equals: str | None = None
    # For `unique`, the rule. For `many`, one that is not TTC (ATTC on CL), and then `other_rule`.
    rule: FoundRule | None = None
    other_rule: FoundRule | None = None
    # How far the plain spec confirmed those rules.
    rechecked: str = ""
    # For `none`.
    clash: Explanation | None = None
    certificate: dict[str, Any] | None = field(default=None, repr=False)
    note: str = ""

    def __str__(self) -> str:
        lines = [
            {
                "none": "none: no rule has these axioms.",
                "unique": "unique: exactly one rule has these axioms.",
                "many": "many: more than one rule has these axioms.",
                "undecided": f"undecided: {self.note}.",
            }[self.verdict],
            f"Scope: {self.scope}." + f" Decided by {self.method}." * bool(self.method),
        ]
        if self.verdict == "unique":
            lines.append(f"It is {self.equals.upper()}." if self.equals else f"It is {self.rule}")
        if self.verdict == "many":
            lines += [f"One is {self.other_rule!r}.", f"Another is {self.rule}"]
        if self.rechecked:
            lines.append(f"Confirmed by the plain spec {self.rechecked}.")
        if self.clash is not None:
            lines += ["These constraints already clash, and none can be spared.", str(self.clash)]
        return "\n".join(lines + [self.note] * (self.verdict != "undecided" and bool(self.note)))


def picks_of(problem: Problem, exceptions: Exceptions) -> Callable[[Profile], int]:
    usual = trading_rule(problem.space)
    return lambda profile: exceptions[profile] if profile in exceptions else usual(profile)


def equal_to(problem: Problem, exceptions: Exceptions) -> str | None:
    """The name of the paper's rule that has just these exceptions, if either does."""
    space = problem.space
    if not exceptions:
        return "attc" if space.domain.conditional else "ttc"
    if not space.domain.conditional:
        return None
    marginal = trading_table(space, False)
    differences = (marginal != trading_table(space, True)).sum()
    same = differences == len(exceptions) and all(marginal[p] == a for p, a in exceptions.items())
    return "ttc" if same else None


def smallest_clash(problem: Problem, decision: Decision) -> Argument:
    """A minimal clash, which the certificate checker has accepted."""
    network = Network(problem)
    argument = find_argument(network, trading_rule(problem.space), decision.suspects)
    if argument is None:
        grid = Grid(problem, initial_candidates(problem))
        suspects: Iterable[Profile] = by_level(problem, grid.suspects(grid.trading))
        argument = find_argument(network, grid.trading.item, suspects)
    if argument is None:
        raise EngineError("the search found no rule, but the solver finds one")
    if problem.space.domain in DOMAINS.values():
        try:
            check_certificate(certificate_of_none(problem, argument), problem.axioms)
        except RejectedError as error:
            raise EngineError(f"the checker rejects the search's own argument: {error}") from None
    return argument


def _with_evidence(
    result: SearchResult, problem: Problem, decision: Decision, certify: bool
) -> SearchResult:
    try:
        if decision.verdict == "none":
            argument = smallest_clash(problem, decision)
            certificate = certificate_of_none(problem, argument) if certify else None
            return replace(
                result, clash=narrate(Network(problem), argument), certificate=certificate
            )
        if certify and decision.verdict == "unique":
            forced = picks_of(problem, decision.rules[0])
            return replace(result, certificate=certificate_of_unique(problem, forced))
    except UndecidedError as reason:
        return replace(result, note=f"No argument was written out: {reason}.")
    return result


def search(
    axioms: GivenAxioms,
    domain: str | Domain,
    shape: GivenShape,
    *,
    timeout: float | None = DEFAULT_SECONDS,
    certify: bool = False,
    recheck_all: bool = False,
) -> SearchResult:
    """How many rules have these axioms at a shape: none, exactly one, or many."""
    question, budget = Question.read(axioms, domain, shape), budget_of(timeout)
    if certify and question.domain not in DOMAINS.values():
        raise InputError("certificates are written for L, R and CL only")
    try:
        problem = question.problem(budget)
        decision = decide(problem)
    except UndecidedError as reason:
        return SearchResult("undecided", question.scope, note=str(reason))
    result = SearchResult(decision.verdict, question.scope, decision.method)
    if decision.rules:
        # The rule shown is the one nearest to TTC that is not TTC, if there is such a one.
        shown, *others = sorted(decision.rules, key=lambda rule: (not rule, len(rule)))
        extents = [recheck(problem, rule, recheck_all) for rule in (shown, *others)]
        result = replace(
            result,
            equals=None if others else equal_to(problem, shown),
            rule=found_rule(problem, shown),
            other_rule=found_rule(problem, others[0]) if others else None,
            rechecked=extents[0],
        )
    return _with_evidence(result, problem, decision, certify)
