"""Proposition 2, and the steps of its proof.

It is about R, but TTC and these steps see only rankings, so L covers all of R.
"""

from ttc_audit.claims.checks.departures import balanced_allocations
from ttc_audit.claims.checks.given_rule import rule_has
from ttc_audit.claims.checks.runs import AGENTS_IN_TTC_RUNS, Run
from ttc_audit.claims.checks.small_preferences import RANKINGS, exhibit
from ttc_audit.claims.checks.solvers import Sampled
from ttc_audit.claims.claim import Claim
from ttc_audit.evidence import Exhibit
from ttc_reference.rules.stepwise import ttc
from ttc_spec.allocations import show_allocation
from ttc_spec.axioms.efficiency import individual_good_violation
from ttc_spec.bundles import Agent, Bundle, bundles, show_bundle
from ttc_spec.domains import R
from ttc_spec.extensions import AnyExtension
from ttc_spec.preferences.base import Preference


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


CLAIMS = (
    Claim(
        "proposition-2",
        "Proposition 2",
        "On R, no report to TTC has a better best case, or worst case, than the truth.",
        (
            rule_has("ttc", "NOM", "R"),
            Sampled("best and worst cases on R", R, "axioms.is_not_obviously_manipulable", (ttc,)),
        ),
        theorems=("proposition_2",),
    ),
    Claim(
        "proposition-2-best-case",
        "Proof of Proposition 2",
        "If all others rank an agent's favourite objects last, as many as she owns, she gets "
        "them under TTC, and in every balanced allocation with IGE.",
        (AGENTS_IN_TTC_RUNS.always(_misses_her_favourites, _others_rank_her_favourites_last),),
        proof_step=True,
    ),
    Claim(
        "proposition-2-top-set",
        "Proof of Proposition 2",
        "On R, an agent's best bundle of a given size is made of her favourite objects.",
        (RANKINGS.always(_top_set_is_beaten),),
        proof_step=True,
    ),
    Claim(
        "proposition-2-worst-case",
        "Proof of Proposition 2",
        "If all others rank their own objects first, an agent keeps her endowment whatever she "
        "reports.",
        (AGENTS_IN_TTC_RUNS.always(_trades_anyway, _others_rank_their_own_first),),
        proof_step=True,
    ),
)
