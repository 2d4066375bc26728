"""Proposition 4, and the steps of its proof."""

from collections.abc import Iterator
from functools import partial
from typing import TypeAlias

from ttc_audit.claims.checks.family import fixed
from ttc_audit.claims.checks.given_rule import rule_has
from ttc_audit.claims.checks.runs import ATTC_RUNS, Run, every_run, trace
from ttc_audit.claims.checks.solvers import sampled_has
from ttc_audit.claims.claim import Claim
from ttc_audit.evidence import Exhibit
from ttc_reference.rules.stepwise import attc_steps, deferred_attc_steps
from ttc_spec.bundles import Obj
from ttc_spec.domains import CL
from ttc_spec.enumeration import lp_trees
from ttc_spec.tree_strategies import drop_from_tree

# Agents play alike, so agent 1 is the one who drops, and whose cycles wait.
_DEFERRED = partial(deferred_attc_steps, agent="1")

Drop: TypeAlias = tuple[Run, Obj]


def _drops(run: Run) -> Iterator[Drop]:
    return ((run, obj) for obj in sorted(run.market.objects - run.market.endowment["1"]))


def _after_drop(run: Run, obj: Obj) -> Run:
    return run.after_report("1", drop_from_tree(run.market.preferences["1"], obj))


def _assertions(truthful: Run, other: Run, dropped: Obj) -> Iterator[tuple[bool, str]]:
    """What the proof asserts of two runs that differ, in its order."""
    pairs = enumerate(zip(truthful.cycles(), other.cycles(), strict=False), start=1)
    number = next(number for number, (first, second) in pairs if first != second)
    steps = [run.steps[number - 1] for run in (truthful, other)]
    held, runs = truthful.received("1", number), (truthful, other)
    yield truthful.holdings(number) == other.holdings(number), "the runs start that step alike"
    yield (
        all(len(step.cycles) == 1 and "1" in step.cycles[0].agents for step in steps),
        "each run has one cycle there, with her on it",
    )
    yield dropped not in held, "she has not yet received the dropped object"
    first, second = (
        [obj for obj in run.market.preferences["1"].ranking_given(held) if obj != dropped]
        for run in runs
    )
    yield first == second, "her two conditional rankings agree on the other objects"
    yield (
        steps[0].pointers["1"] == dropped != steps[1].pointers["1"],
        "she points to the dropped object in the truthful run only",
    )
    yield (
        dropped in truthful.outcome["1"] - other.outcome["1"],
        "only the truth gets her that object",
    )
    yield (
        truthful.market.preferences["1"].prefers(truthful.outcome["1"], other.outcome["1"]),
        "the truth is strictly better for her",
    )


def _deferred_runs(case: Drop) -> tuple[Run, Run]:
    run, obj = case
    truthful = trace(_DEFERRED, run.market)
    return truthful, _after_drop(truthful, obj)


def _runs_part(case: Drop) -> bool:
    truthful, other = _deferred_runs(case)
    return truthful.cycles() != other.cycles()


def _false_assertion(case: Drop) -> Exhibit | None:
    run, obj = case
    for holds, assertion in _assertions(*_deferred_runs(case), obj):
        if not holds:
            return run.exhibit(
                f"Agent 1 drops {obj}, and where the runs part it is false that {assertion}."
            )
    return None


def _arrivals(run: Run) -> dict[Obj, int]:
    """The step at which agent 1 is assigned each of her objects."""
    steps = reversed(list(enumerate(run.steps, start=1)))
    return {obj: number for number, step in steps for obj in step.allocation["1"]}


def _timing_shifts(case: Drop) -> Exhibit | None:
    run, dropped = case
    before, after = _arrivals(run), _arrivals(_after_drop(run, dropped))
    for obj in sorted(before.keys() & after.keys()):
        if before[obj] != after[obj]:
            return run.exhibit(
                f"Agent 1 gets {obj} at step {before[obj]} by the truth, and at step "
                f"{after[obj]} after dropping {dropped}."
            )
    return None


def _smallest_runs() -> Iterator[Run]:
    return every_run(attc_steps, [(1, 1), (1, 2)], lp_trees, lp_trees)


_EACH_DROP = "{}; every drop by agent 1"


CLAIMS = (
    Claim(
        "proposition-4",
        "Proposition 4",
        "On CL, ATTC has DSP.",
        (
            rule_has("attc", "DSP", "CL"),
            sampled_has("attc", "DSP", CL),
        ),
        note="Drops are those that Appendix A constructs; see cl-drop-unique.",
        rests_on=("cl-drop-unique",),
        theorems=("proposition_4",),
    ),
    Claim(
        "attc-timing-footnote",
        "Proof of Proposition 4, footnote",
        "In ATTC as first defined, a drop can change the step at which an agent gets an object.",
        (
            fixed("CL, profiles: 1,1 / 1,2", _smallest_runs)
            .split(_drops, _EACH_DROP)
            .sometimes(_timing_shifts),
        ),
        proof_step=True,
        rests_on=("cl-drop-unique",),
    ),
    Claim(
        "proposition-4-divergence",
        "Proof of Proposition 4",
        "With an agent's cycles deferred, the runs with and without her drop first differ where "
        "she takes the dropped object. She never gets it after the drop, and is worse off.",
        (ATTC_RUNS.split(_drops, _EACH_DROP).always(_false_assertion, _runs_part),),
        note="That her two rankings agree on the other objects needs her not to hold the dropped "
        "one yet. The proof leaves this unsaid; it follows from WELB, and is checked here too.",
        proof_step=True,
        rests_on=("cl-drop-unique",),
    ),
)
