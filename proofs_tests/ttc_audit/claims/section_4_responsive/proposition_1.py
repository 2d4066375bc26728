"""Proposition 1, and the steps of its proof.

It is about R, but TTC and these steps see only rankings, so L covers all of R.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from ttc_audit.claims.checks.given_rule import rule_has
from ttc_audit.claims.checks.runs import AGENTS_IN_TTC_RUNS, TTC_RUNS, Run
from ttc_audit.claims.checks.small_preferences import OWNERS_ON_L, Owner
from ttc_audit.claims.checks.solvers import sampled_has
from ttc_audit.claims.claim import Claim
from ttc_audit.evidence import Exhibit
from ttc_spec.bundles import Agent, Bundle, Obj, show_bundle
from ttc_spec.domains import R
from ttc_spec.preferences.choice import pairwise_dominates
from ttc_spec.strategies import drop, truncation_at, truncations


def _truncation_missed(owner: Owner) -> Exhibit | None:
    truth, owned = owner.preference, owner.endowment
    at_objects = {truncation_at(truth, owned, cutoff) for cutoff in truth.ranking}
    odd = set(truncations(truth, owned)) ^ (at_objects | {drop(truth.ranking, set(owner.others))})
    if not odd:
        return None
    return owner.exhibit(f"Agent 1's report {','.join(min(odd))} is on just one of the two lists.")


@dataclass(frozen=True)
class Truncation:
    """A truthful run, and an agent who thinks of truncating at the cutoff."""

    run: Run
    agent: Agent
    cutoff: Obj

    @property
    def kept(self) -> Bundle:
        """The objects at least as good as the cutoff."""
        truth = self.run.market.preferences[self.agent]
        return frozenset(truth.ranking[: truth.rank(self.cutoff) + 1])

    def stays_above_cutoff(self) -> bool:
        """Case 1: the truth gets her nothing below the cutoff."""
        return self.run.outcome[self.agent] <= self.kept

    def goes_below_cutoff(self) -> bool:
        """Case 2."""
        return not self.stays_above_cutoff()

    def first_step_below(self) -> int:
        """The first step at which she points below the cutoff."""
        pointed = (step.pointers[self.agent] for step in self.run.steps)
        return next(number for number, obj in enumerate(pointed, 1) if obj not in self.kept)

    def truncated_run(self) -> Run:
        """The run in which she truncates."""
        market, i = self.run.market, self.agent
        report = truncation_at(market.preferences[i], market.endowment[i], self.cutoff)
        return self.run.after_report(i, report)

    def exhibit(self, sequel: str) -> Exhibit:
        """A witness whose sentence goes on with `sequel`."""
        return self.run.exhibit(f"When agent {self.agent} truncates at {self.cutoff}, {sequel}.")


def _truncations(run: Run) -> Iterator[Truncation]:
    objects = sorted(run.market.objects)
    return (Truncation(run, agent, cutoff) for agent in run.market.agents for cutoff in objects)


def _trades_after_dropping_all(case: tuple[Run, Agent]) -> Exhibit | None:
    run, i = case
    market, owned = run.market, run.market.endowment[i]
    obtained = run.after_report(i, drop(market.preferences[i].ranking, market.objects - owned))
    if obtained.outcome[i] == owned:
        return None
    shown = show_bundle(obtained.outcome[i])
    return run.exhibit(f"Agent {i} drops all the others' objects and gets {shown}.")


def _runs_differ(case: Truncation) -> Exhibit | None:
    if case.truncated_run().cycles() == case.run.cycles():
        return None
    return case.exhibit("the cycles change, though the truth gets her nothing below the cutoff")


def _equations_fail(case: Truncation) -> Exhibit | None:
    run, other, i, step = case.run, case.truncated_run(), case.agent, case.first_step_below()
    if other.cycles(step - 1) != run.cycles(step - 1):
        return case.exhibit(f"a cycle before step {step} changes")
    left = run.remaining(step)
    expected = (run.outcome[i] - left) | (run.market.endowment[i] & left)
    if other.outcome[i] != expected:
        return case.exhibit(
            f"she gets {show_bundle(other.outcome[i])}, not {show_bundle(expected)}"
        )
    return None


def _no_bijection(case: Truncation) -> Exhibit | None:
    run, i, left = case.run, case.agent, case.run.remaining(case.first_step_below())
    for better, worse in (
        (run.outcome[i] & left, run.market.endowment[i] & left),
        (run.outcome[i], case.truncated_run().outcome[i]),
    ):
        if not pairwise_dominates(run.market.preferences[i], better, worse):
            pair = f"{show_bundle(better)} does not match or beat {show_bundle(worse)}"
            return case.exhibit(f"{pair} object by object")
    return None


_TRUNCATIONS = TTC_RUNS.split(_truncations, "{}; every agent and cutoff")


CLAIMS = (
    Claim(
        "proposition-1",
        "Proposition 1",
        "On R, TTC has TP.",
        (
            rule_has("ttc", "TP", "R"),
            sampled_has("ttc", "TP", R),
        ),
        theorems=("proposition_1",),
    ),
    Claim(
        "truncation-cover",
        "Proofs of Lemma 3 and Proposition 1",
        "The truncation strategies are the truncations at an object, and the drop of all the "
        "others' objects.",
        (OWNERS_ON_L.always(_truncation_missed),),
        proof_step=True,
    ),
    Claim(
        "proposition-1-drop-all",
        "Proof of Proposition 1",
        "An agent who drops all the others' objects keeps her endowment under TTC.",
        (AGENTS_IN_TTC_RUNS.always(_trades_after_dropping_all),),
        proof_step=True,
    ),
    Claim(
        "proposition-1-case-1",
        "Proof of Proposition 1",
        "If the truth gets the agent nothing below the cutoff, truncating changes no cycle.",
        (_TRUNCATIONS.always(_runs_differ, Truncation.stays_above_cutoff),),
        proof_step=True,
    ),
    Claim(
        "proposition-1-case-2",
        "Proof of Proposition 1",
        "Otherwise the two runs agree until she first points below the cutoff, and from then on "
        "truncating leaves her with her own remaining objects.",
        (_TRUNCATIONS.always(_equations_fail, Truncation.goes_below_cutoff),),
        proof_step=True,
    ),
    Claim(
        "proposition-1-bijection",
        "Proof of Proposition 1",
        "In that second case, what the truth gets her matches or beats, object by object, what "
        "truncating gets her.",
        (_TRUNCATIONS.always(_no_bijection, Truncation.goes_below_cutoff),),
        proof_step=True,
    ),
)
