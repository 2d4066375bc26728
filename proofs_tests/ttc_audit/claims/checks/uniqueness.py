"""The steps of the two uniqueness proofs, which run in parallel: Theorem 1 and Theorem 6."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import permutations

from ttc_audit.claims.claim import Claim, Finding
from ttc_audit.claims.definitions.family import Family, fixed
from ttc_audit.claims.definitions.small_preferences import one_fork_trees
from ttc_audit.claims.proof_steps.departures import Departure, departures, followers
from ttc_audit.claims.proof_steps.runs import ATTC_RUNS, TTC_RUNS, Run, every_run
from ttc_audit.evidence import Exhibit
from ttc_reference.rules.stepwise import attc_steps
from ttc_spec.allocations import show_allocation
from ttc_spec.bundles import Bundle, bundles, show_bundle
from ttc_spec.cycles import is_pareto_improving
from ttc_spec.enumeration import lexicographic_preferences
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.choice import best_object_given
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.proof_measures import size
from ttc_spec.strategies import truncation_at
from ttc_spec.tree_strategies import drop_from_tree

DEPARTURE = (
    "A departure is the proof's situation: an allocation with BAL and WELB follows the algorithm "
    "up to a step, then denies an agent the object she points to and gives her someone else's."
)
_EACH_DEPARTURE = "{}; every departure"
FROM_TTC = TTC_RUNS.split(departures, _EACH_DEPARTURE)
# With three objects, no agent has received anything yet when an allocation departs.
_ONE_FORK_AT_TWO_AND_TWO = fixed(
    "CL, trees whose order depends on one object, against all rankings: 2,2",
    lambda: every_run(
        attc_steps,
        [(2, 2)],
        lambda objects: one_fork_trees(permutations(objects)),
        lexicographic_preferences,
    ),
).split(departures, _EACH_DEPARTURE)
FROM_ATTC = ATTC_RUNS.split(departures, _EACH_DEPARTURE) + _ONE_FORK_AT_TWO_AND_TWO


def _truncated(case: Departure) -> Preference:
    return Lexicographic(truncation_at(case.truth, case.endowment, case.wanted))


def _dropped(case: Departure) -> Preference:
    return drop_from_tree(case.truth, case.instead)


def _past_differs(run: Run) -> Exhibit | None:
    for step, allocation in followers(run):
        left = run.remaining(step)
        for i, owned in run.market.endowment.items():
            gone = allocation[i] - left
            if gone != run.received(i, step) or len(gone) != len(owned - left):
                return run.exhibit(
                    f"The allocation {show_allocation(allocation)} executes the cycles before step "
                    f"{step}, yet agent {i}'s share of what is gone by then is {show_bundle(gone)}."
                )
    return None


def _size_stays(case: Departure) -> Exhibit | None:
    market = case.run.market
    old, new = size(market), size(market.with_reports({case.agent: _truncated(case)}))
    if new < old:
        return None
    return case.exhibit(f"truncating takes the size from {old} to {new}")


def _cycles_change(report: Callable[[Departure], Preference], case: Departure) -> Exhibit | None:
    other = case.run.after_report(case.agent, report(case))
    if other.cycles(case.step) == case.run.cycles(case.step):
        return None
    return case.exhibit(f'her report "{report(case)}" changes a cycle by that step')


def _no_gain(case: Departure) -> Exhibit | None:
    for more in bundles(case.run.remaining(case.step)):
        obtained = case.received | {case.wanted} | more
        if not case.truth.prefers(obtained, case.allocation[case.agent]):
            return case.exhibit(f"she does not gain by getting {show_bundle(obtained)}")
    return None


def _cycle_does_not_improve(run: Run) -> Exhibit | None:
    for number, step in enumerate(run.steps, start=1):
        for cycle in step.cycles:
            holdings = run.holdings(number)
            if len(cycle.agents) > 1 and not is_pareto_improving(run.market, holdings, cycle):
                return run.exhibit(
                    f"The cycle {cycle} of step {number} does not improve on "
                    f"{show_allocation(holdings)}."
                )
    return None


def _has_a_trade(run: Run) -> bool:
    return any(len(cycle.agents) > 1 for step in run.steps for cycle in step.cycles)


def _top_changes(case: Departure) -> Exhibit | None:
    old, new = (p.ranking_given(case.received) for p in (case.truth, _dropped(case)))
    depth = old.index(case.wanted) + 1
    if old[:depth] == new[:depth]:
        return None
    return case.exhibit(f"the drop turns her ranking {','.join(old)} into {','.join(new)}")


def _printed_choices(case: Departure) -> Iterator[tuple[Bundle, Bundle]]:
    left = case.run.remaining(case.step)
    for held in bundles(case.received):
        yield from ((left | more, held) for more in bundles(case.truth.objects - left - held))


def _choices_in_the_run(case: Departure) -> Iterator[tuple[Bundle, Bundle]]:
    steps = range(1, case.step + 1)
    return ((case.run.remaining(step), case.run.received(case.agent, step)) for step in steps)


def _choice_changes(
    choices: Callable[[Departure], Iterable[tuple[Bundle, Bundle]]], case: Departure
) -> Exhibit | None:
    report = _dropped(case)
    for among, held in choices(case):
        old, new = (best_object_given(p, among, held) for p in (case.truth, report))
        if old != new:
            return case.exhibit(
                f"her best addition to {show_bundle(held)} from {show_bundle(among)} is {old} "
                f"before she drops {case.instead}, and {new} after",
                report=report,
            )
    return None


def _shared_steps(
    number: int,
    runs: Family[Run],
    cases: Family[Departure],
    move: str,
    report: Callable[[Departure], Preference],
) -> tuple[Claim, ...]:
    name, place = f"theorem-{number}", f"Proof of Theorem {number}"
    return (
        Claim(
            f"{name}-prefix",
            place,
            "An allocation that executes the cycles before some step shares out the objects gone "
            "by then as the algorithm does, each agent getting as many as she gave.",
            (runs.always(_past_differs),),
        ),
        Claim(
            f"{name}-same-cycles",
            place,
            f"The agent's {move} changes no cycle up to the step at which the allocation departs "
            "from the algorithm.",
            (cases.always(partial(_cycles_change, report)),),
            note=DEPARTURE,
        ),
        Claim(
            f"{name}-gain",
            place,
            "The agent gains if she keeps her earlier objects and gets the one that she points "
            "to, whatever else she gets.",
            (cases.always(_no_gain),),
            note=DEPARTURE,
        ),
        Claim(
            f"{name}-cycle",
            place,
            "A step's cycle of two or more agents is Pareto improving while they still hold "
            "their own remaining objects.",
            (runs.always(_cycle_does_not_improve, _has_a_trade),),
        ),
    )


THEOREM_1 = (
    Claim(
        "theorem-1-size",
        "Proof of Theorem 1",
        "Truncating at the object that the agent points to lowers the size function.",
        (FROM_TTC.always(_size_stays),),
        note=DEPARTURE,
    ),
    *_shared_steps(1, TTC_RUNS, FROM_TTC, "truncation", _truncated),
)

THEOREM_6 = (
    Claim(
        "theorem-6-agree-top",
        "Proof of Theorem 6",
        "Given what the agent has received, the drop leaves her ranking unchanged down to the "
        "object that she points to.",
        (FROM_ATTC.always(_top_changes),),
        note=DEPARTURE,
    ),
    Claim(
        "theorem-6-max-agree",
        "Proof of Theorem 6",
        "The drop leaves unchanged the agent's best addition to any part of what she has "
        "received, from any set that includes the remaining objects.",
        (_ONE_FORK_AT_TWO_AND_TWO.always(partial(_choice_changes, _printed_choices)),),
        recorded="qualified",
        note="True of the choices that she faces in the run, which are all that the proof needs. "
        + DEPARTURE,
        qualified_by=(
            FROM_ATTC.always(partial(_choice_changes, _choices_in_the_run), about="in the run"),
        ),
        finding=Finding(
            "slip in the wording",
            "The step is stated for every part of what the agent has received. A part that "
            "leaves out one of her objects can lead down another path of her tree, where the "
            "dropped object comes first.",
            "The argument stands. It uses the step only for what she holds and what remains at "
            "each step of the run, and there it is true.",
            "State it for those pairs of sets only.",
        ),
    ),
    *_shared_steps(6, ATTC_RUNS, FROM_ATTC, "drop", _dropped),
)
