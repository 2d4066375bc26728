"""A second opinion, from the plain spec, on each rule that the search returns."""

from itertools import islice
from random import Random

from ttc_audit.grid.budget import EngineError
from ttc_audit.grid.tables import Profile
from ttc_audit.search.found_rule import FoundRule
from ttc_audit.search.solving.network import Network
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.repair import Exceptions
from ttc_spec.axioms.kinds import Axiom, Violation
from ttc_spec.axioms.obviousness import NOM
from ttc_spec.axioms.rules import rule_violation

RECHECKED_IN_FULL = 2_000
_NEAR_EXCEPTIONS, _ELSEWHERE = 150, 50


def found_rule(problem: Problem, exceptions: Exceptions) -> FoundRule:
    space = problem.space
    table = {
        tuple(listed[k] for listed, k in zip(space.preferences, p, strict=True)): space.allocations[
            a
        ]
        for p, a in exceptions.items()
    }
    return FoundRule(space.domain, space.endowment, table)


def _some_profiles(problem: Problem, exceptions: Exceptions) -> list[Profile]:
    network, draw = Network(problem), Random(0)
    linked = (link.side(True)[0] for profile in exceptions for link in network.links_at(profile))
    near = [*islice(exceptions, _ELSEWHERE), *islice(linked, _NEAR_EXCEPTIONS)]
    elsewhere = (tuple(map(draw.randrange, problem.space.grid)) for _ in range(_ELSEWHERE))
    return list(dict.fromkeys([*near, *elsewhere]))


def _violation(
    problem: Problem, axiom: Axiom, exceptions: Exceptions, at: tuple[Profile, ...] | None
) -> Violation | None:
    space = problem.space

    def judge() -> Violation | None:
        rule = found_rule(problem, exceptions)
        markets = None if at is None else map(space.market, at)
        return rule_violation(axiom, rule, space.domain, space.endowment, markets)

    # Many questions return TTC itself.
    return judge() if exceptions else space.remember(("rechecked", axiom, at), judge)


def recheck(problem: Problem, exceptions: Exceptions, in_full: bool = False) -> str:
    """Raise `EngineError` if the spec finds a violation; else say how far it looked."""
    whole = in_full or problem.space.size <= RECHECKED_IN_FULL
    at = None if whole else tuple(_some_profiles(problem, exceptions))
    for axiom in problem.axioms:
        if (whole or axiom != NOM) and (violation := _violation(problem, axiom, exceptions, at)):
            raise EngineError(f"the search returned a rule that the spec rejects: {violation}")
    if at is None:
        return "at every profile"
    return f"at {len(at)} of the profiles" + ", but for NOM" * (NOM in problem.axioms)
