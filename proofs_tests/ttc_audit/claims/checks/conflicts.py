"""What the proofs of Theorems 1 and 6 say of a conflict profile itself, before any misreport."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from ttc_audit.claims.checks.departures import Departure, balanced_allocations, followers
from ttc_audit.claims.checks.family import Family
from ttc_audit.claims.checks.runs import Run
from ttc_audit.claims.checks.uniqueness import DEPARTURE
from ttc_audit.claims.claim import Claim
from ttc_audit.evidence import Exhibit
from ttc_spec.allocations import Allocation, show_allocation
from ttc_spec.bundles import Agent
from ttc_spec.cycles import TradingCycle
from ttc_spec.preferences.choice import worst_object_given
from ttc_spec.proof_measures import similarity


def _similarity_misleads(run: Run) -> Exhibit | None:
    cycles = run.cycles()
    for allocation in balanced_allocations(run.market):
        measured = similarity(allocation, cycles)
        if (measured == inf) != (allocation == run.outcome):
            return run.exhibit(
                f"The algorithm gives {show_allocation(run.outcome)}, yet the similarity of "
                f"{show_allocation(allocation)} is {measured}."
            )
    return None


def _out_of_order(case: Departure) -> Exhibit | None:
    now = case.truth.ranking_given(case.received)
    if now.index(case.wanted) >= now.index(case.instead):
        return case.exhibit(f"she does not rank {case.wanted} above {case.instead}")
    held = case.allocation[case.agent]
    at_the_end = case.truth.ranking_given(held)
    worst = worst_object_given(case.truth, case.endowment, held)
    if at_the_end.index(case.instead) >= at_the_end.index(worst):
        return case.exhibit(f"she does not rank {case.instead} above her own {worst}")
    return None


@dataclass(frozen=True)
class _Holdout:
    """An agent who misses the object that she points to, and keeps her own that are left."""

    run: Run
    allocation: Allocation
    cycle: TradingCycle
    agent: Agent


def _holdouts(run: Run) -> Iterator[_Holdout]:
    for number, allocation in followers(run):
        left = run.remaining(number)
        for cycle in run.steps[number - 1].cycles:
            for i, _, wanted in cycle.trades():
                keeps = allocation[i] & left == run.market.endowment[i] & left
                if keeps and wanted not in allocation[i]:
                    yield _Holdout(run, allocation, cycle, i)


def _does_not_pass_back(case: _Holdout) -> Exhibit | None:
    place = case.cycle.agents.index(case.agent)
    before, offered = case.cycle.agents[place - 1], case.cycle.objects[place]
    if before != case.agent and offered not in case.allocation[before]:
        return None
    return case.run.exhibit(
        f"In {show_allocation(case.allocation)} agent {case.agent} stays out of {case.cycle}, "
        f"yet no other agent misses {offered}."
    )


def conflict_steps(number: int, runs: Family[Run], cases: Family[Departure]) -> tuple[Claim, ...]:
    """The steps about the conflict profile, in the proof of the theorem with this number."""
    name, place = f"theorem-{number}", f"Proof of Theorem {number}"
    return (
        Claim(
            f"{name}-similarity",
            place,
            "The similarity is infinite at the algorithm's allocation, and at no other with BAL.",
            (runs.always(_similarity_misleads),),
            proof_step=True,
        ),
        Claim(
            f"{name}-order",
            place,
            "The agent ranks the object that she points to above the one that she gets instead, "
            "and that one above her worst own.",
            (cases.always(_out_of_order),),
            note=DEPARTURE,
            proof_step=True,
        ),
        Claim(
            f"{name}-pass-back",
            place,
            "If an agent misses her object and keeps her own remaining ones, then her cycle has "
            "another agent just before her, who misses hers too.",
            (runs.split(_holdouts, "{}; every such agent").always(_does_not_pass_back),),
            proof_step=True,
        ),
    )
