"""What the proofs of Theorems 1 and 6, which run in parallel, say of the misreport."""

from collections.abc import Callable
from functools import partial
from itertools import permutations

from ttc_audit.claims.checks.departures import Departure, departures, followers
from ttc_audit.claims.checks.family import Family, fixed
from ttc_audit.claims.checks.runs import ATTC_RUNS, TTC_RUNS, Run, every_run
from ttc_audit.claims.checks.small_preferences import one_fork_trees
from ttc_audit.claims.claim import Claim
from ttc_audit.evidence import Exhibit
from ttc_reference.rules.stepwise import attc_steps
from ttc_spec.allocations import show_allocation
from ttc_spec.bundles import bundles, show_bundle
from ttc_spec.cycles import is_pareto_improving
from ttc_spec.enumeration import lexicographic_preferences
from ttc_spec.preferences.base import Preference

DEPARTURE = (
    "A departure is the proof's situation: an allocation with BAL and WELB follows the algorithm "
    "up to a step, then denies an agent the object she points to and gives her someone else's."
)
_EACH_DEPARTURE = "{}; every departure"
FROM_TTC = TTC_RUNS.split(departures, _EACH_DEPARTURE)
# With three objects, no agent has received anything yet when an allocation departs.
ONE_FORK_AT_TWO_AND_TWO = fixed(
    "CL, trees whose order depends on one object, against all rankings: 2,2",
    lambda: every_run(
        attc_steps,
        [(2, 2)],
        lambda objects: one_fork_trees(permutations(objects)),
        lexicographic_preferences,
    ),
).split(departures, _EACH_DEPARTURE)
FROM_ATTC = ATTC_RUNS.split(departures, _EACH_DEPARTURE) + ONE_FORK_AT_TWO_AND_TWO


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


def misreport_steps(
    number: int,
    runs: Family[Run],
    cases: Family[Departure],
    move: str,
    report: Callable[[Departure], Preference],
    rests_on: tuple[str, ...] = (),
) -> tuple[Claim, ...]:
    """The steps around the agent's move, in the proof of the theorem with this number."""
    name, place = f"theorem-{number}", f"Proof of Theorem {number}"
    return (
        Claim(
            f"{name}-prefix",
            place,
            "An allocation that executes the cycles before some step shares out the objects gone "
            "by then as the algorithm does, each agent getting as many as she gave.",
            (runs.always(_past_differs),),
            proof_step=True,
        ),
        Claim(
            f"{name}-same-cycles",
            place,
            f"The agent's {move} changes no cycle up to the step at which the allocation departs "
            "from the algorithm.",
            (cases.always(partial(_cycles_change, report)),),
            note=DEPARTURE,
            proof_step=True,
            rests_on=rests_on,
        ),
        Claim(
            f"{name}-gain",
            place,
            "The agent gains if she keeps her earlier objects and gets the one that she points "
            "to, whatever else she gets.",
            (cases.always(_no_gain),),
            note=DEPARTURE,
            proof_step=True,
        ),
        Claim(
            f"{name}-cycle",
            place,
            "A step's cycle of two or more agents is Pareto improving while they still hold "
            "their own remaining objects.",
            (runs.always(_cycle_does_not_improve, _has_a_trade),),
            proof_step=True,
        ),
    )
