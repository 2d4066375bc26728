"""Writing the certificates that `ttc_audit.checker` reads."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

from ttc_audit.grid.budget import UndecidedError
from ttc_audit.grid.tables import Profile
from ttc_audit.search.explaining.minimal import Argument, Goal, settle
from ttc_audit.search.explaining.reasoning import Reasoner, Removal, Step
from ttc_audit.search.solving.network import Network, links_spanning_others
from ttc_audit.search.solving.problem import Problem
from ttc_reference.files.to_json import allocation_to_dict, preference_to_json

MOST_PROFILES = 400_000


def _document(
    problem: Problem, verdict: str, steps: Sequence[Step], dead_end: Profile | None
) -> dict[str, Any]:
    space = problem.space
    # L, R and CL give every agent the same list, so one numbering serves them all.
    used: dict[int, int] = {}

    def named(*positions: int) -> list[int]:
        return [used.setdefault(k, len(used)) for k in positions]

    def written(step: Step) -> dict[str, Any]:
        if isinstance(step, Removal):
            relation = step.link.relation
            truth, report = named(step.link.truth, step.link.report)
            link = {"axiom": relation.axiom.name, "agent": space.agents[relation.agent]}
            return {"at": named(*step.profile), **link, "truth": truth, "report": report}
        return {
            "at": named(*step.profile),
            "suppose": allocation_to_dict(space.allocations[step.removed.bit_length() - 1]),
            "steps": list(map(written, step.steps)),
            "dead_end": named(*step.dead_end),
        }

    proof = {"steps": list(map(written, steps))} | (
        {"dead_end": named(*dead_end)} if dead_end else {}
    )
    return {
        "format": "ttc-certificate",
        "version": 1,
        "domain": space.domain.name,
        "endowments": allocation_to_dict(space.endowment),
        "axioms": [axiom.name for axiom in problem.axioms],
        "verdict": verdict,
        "preferences": [preference_to_json(space.preferences[0][k]) for k in used],
        **proof,
    }


def certificate_of_none(problem: Problem, argument: Argument) -> dict[str, Any]:
    return _document(problem, "none", argument.steps, argument.conclusion)


def certificate_of_unique(problem: Problem, forced: Callable[[Profile], int]) -> dict[str, Any]:
    """Steps that leave only the forced allocation at every profile."""
    if problem.space.size > MOST_PROFILES:
        raise UndecidedError(
            f"a certificate of uniqueness covers {MOST_PROFILES:,} profiles at most"
        )
    network, scope = Network(problem), list(product(*map(range, problem.space.grid)))
    wide = links_spanning_others(problem.relations)
    reasoner, steps = Reasoner(network, network.candidates, network.links_at, wide), list[Step]()
    reasoner.propagate(scope, steps)
    for profile in sorted(scope, key=problem.level):
        if reasoner.left(profile).bit_count() > 1:
            settle(reasoner, Goal(profile, forced(profile)), scope, steps)
    return _document(problem, "unique", steps, None)
