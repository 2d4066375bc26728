"""Steps that compare runs of TTC, from the proofs of Propositions 1 and 2.

Both propositions are about R, but TTC and these steps see only rankings, so L covers all of R.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from ttc_audit.claims.claim import Claim
from ttc_audit.claims.definitions.small_preferences import RANKINGS, exhibit
from ttc_audit.claims.proof_steps.departures import balanced_allocations
from ttc_audit.claims.proof_steps.runs import ALL_TTC_RUNS, TTC_RUNS, Run
from ttc_audit.evidence import Exhibit
from ttc_spec.allocations import show_allocation
from ttc_spec.axioms.efficiency import individual_good_violation
from ttc_spec.bundles import Agent, Bundle, Obj, bundles, show_bundle
from ttc_spec.extensions import AnyExtension
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.choice import pairwise_dominates
from ttc_spec.strategies import drop, truncation_at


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


def _agents(run: Run) -> Iterator[tuple[Run, Agent]]:
    return ((run, agent) for agent in run.market.agents)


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


def _favourites(run: Run, agent: Agent) -> Bundle:
    return frozenset(run.market.preferences[agent].ranking[: len(run.market.endowment[agent])])


def _others_rank_her_favourites_last(case: tuple[Run, Agent]) -> bool:
    run, i = case
    top = _favourites(run, i)
    return all(
        set(p.ranking[-len(top) :]) == top for j, p in run.market.preferences.items() if j != i
    )


def _misses_her_favourites(case: tuple[Run, Agent]) -> Exhibit | None:
    run, i = case
    top, market = _favourites(run, i), run.market
    efficient = (
        x for x in balanced_allocations(market) if not individual_good_violation(market, x)
    )
    for allocation in (run.outcome, *efficient):
        if allocation[i] != top:
            return run.exhibit(
                f"Everyone else ranks {show_bundle(top)} last, yet agent {i} does not get it "
                f"in {show_allocation(allocation)}."
            )
    return None


def _top_set_is_beaten(preference: Preference) -> Exhibit | None:
    responsive = AnyExtension(preference.ranking)
    for bundle in bundles(preference.objects):
        top = frozenset(preference.ranking[: len(bundle)])
        if responsive.prefers(bundle, top):
            pair = f"{show_bundle(bundle)} to {show_bundle(top)}"
            return exhibit(preference, f"With this ranking, agent 1 may prefer {pair} on R.")
    return None


def _others_rank_their_own_first(case: tuple[Run, Agent]) -> bool:
    run, i = case
    return all(_favourites(run, j) == own for j, own in run.market.endowment.items() if j != i)


def _trades_anyway(case: tuple[Run, Agent]) -> Exhibit | None:
    run, i = case
    if run.outcome[i] == run.market.endowment[i]:
        return None
    shown = show_bundle(run.outcome[i])
    return run.exhibit(f"Everyone else ranks her own objects first, yet agent {i} gets {shown}.")


_TRUNCATIONS = TTC_RUNS.split(_truncations, "{}; every agent and cutoff")
# Random profiles seldom meet the premises of Proposition 2.
_AGENTS = ALL_TTC_RUNS.split(_agents, "{}; every agent")

CLAIMS = (
    Claim(
        "proposition-1-drop-all",
        "Proof of Proposition 1",
        "An agent who drops all the others' objects keeps her endowment under TTC.",
        (_AGENTS.always(_trades_after_dropping_all),),
    ),
    Claim(
        "proposition-1-case-1",
        "Proof of Proposition 1",
        "If the truth gets the agent nothing below the cutoff, truncating changes no cycle.",
        (_TRUNCATIONS.always(_runs_differ, Truncation.stays_above_cutoff),),
    ),
    Claim(
        "proposition-1-case-2",
        "Proof of Proposition 1",
        "Otherwise the two runs agree until she first points below the cutoff, and from then on "
        "truncating leaves her with her own remaining objects.",
        (_TRUNCATIONS.always(_equations_fail, Truncation.goes_below_cutoff),),
    ),
    Claim(
        "proposition-1-bijection",
        "Proof of Proposition 1",
        "In that second case, what the truth gets her matches or beats, object by object, what "
        "truncating gets her.",
        (_TRUNCATIONS.always(_no_bijection, Truncation.goes_below_cutoff),),
    ),
    Claim(
        "proposition-2-best-case",
        "Proof of Proposition 2",
        "If all others rank an agent's favourite objects last, as many as she owns, she gets "
        "them under TTC, and in every balanced allocation with IGE.",
        (_AGENTS.always(_misses_her_favourites, _others_rank_her_favourites_last),),
    ),
    Claim(
        "proposition-2-top-set",
        "Proof of Proposition 2",
        "On R, an agent's best bundle of a given size is made of her favourite objects.",
        (RANKINGS.always(_top_set_is_beaten),),
    ),
    Claim(
        "proposition-2-worst-case",
        "Proof of Proposition 2",
        "If all others rank their own objects first, an agent keeps her endowment whatever she "
        "reports.",
        (_AGENTS.always(_trades_anyway, _others_rank_their_own_first),),
    ),
)
