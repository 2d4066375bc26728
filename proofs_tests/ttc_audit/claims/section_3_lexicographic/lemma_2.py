"""From single drops to subset drops: Lemma 2, and the steps of its proof."""

from collections.abc import Iterator
from itertools import pairwise

from ttc_audit.claims.checks.all_rules import do_not_imply, imply
from ttc_audit.claims.checks.shapes import FIVE_OBJECTS, ON_RANKINGS, Shapes
from ttc_audit.claims.checks.small_preferences import OWNERS_ON_L, Owner
from ttc_audit.claims.checks.solvers import Symbolic, generated_rules, objects, smt_steps
from ttc_audit.claims.claim import Claim
from ttc_audit.evidence import Exhibit
from ttc_audit.smt.drops import agreement, chain, induction, unique, veto
from ttc_spec.bundles import Bundle, bundles, show_bundle
from ttc_spec.domains import L
from ttc_spec.membership import acceptable_objects
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.bundle_order import order_of
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.strategies import drops, is_obtained_by_dropping

_TRIPLES = ("BAL, IGE, WELB", "BAL, IGE, TP", "BAL, WELB, TP", "IGE, WELB, TP")


def _chains(owner: Owner) -> Iterator[tuple[Owner, Bundle, Preference]]:
    """Each set of others' objects, and the report after dropping its members best first."""
    for dropped in bundles(owner.others)[1:]:
        report = owner.preference
        for obj in sorted(dropped, key=owner.preference.rank):
            report = Lexicographic(next(r for r in drops(report, owner.endowment) if r[-1] == obj))
        yield owner, dropped, report


def _chain_ends_elsewhere(case: tuple[Owner, Bundle, Preference]) -> Exhibit | None:
    owner, dropped, report = case
    if is_obtained_by_dropping(owner.preference, report, dropped):
        return None
    shown = show_bundle(dropped)
    return owner.exhibit(f"Agent 1 drops {shown} one by one and ends at {report}.", report=report)


def _chain_disagrees(case: tuple[Owner, Bundle, Preference]) -> Exhibit | None:
    owner, dropped, report = case
    kept = [bundle for bundle in order_of(report).order if bundle.isdisjoint(dropped)]
    if acceptable_objects(report, owner.endowment).isdisjoint(dropped) and all(
        owner.preference.prefers(x, y) for x, y in pairwise(kept)
    ):
        return None
    return owner.exhibit(
        f"After agent 1 drops {show_bundle(dropped)}, her report {report} still accepts one of "
        "those objects, or reorders bundles without them.",
        report=report,
    )


_CHAINS = OWNERS_ON_L.split(_chains, "{} and set to drop")


CLAIMS = (
    Claim(
        "dsp-not-implied",
        "Section 3, footnote",
        "No three of Theorem 1's four axioms imply DSP.",
        tuple(do_not_imply(axioms, "DSP", L) for axioms in _TRIPLES),
        note="In a housing market BAL asks nothing, so there the other three do imply DSP.",
    ),
    Claim(
        "lemma-2",
        "Lemma 2",
        "On L, a rule with DSP and WELB has SDSP.",
        (
            imply("DSP, WELB", "SDSP", L, Shapes(ON_RANKINGS.default, FIVE_OBJECTS)),
            Symbolic("every rule", "lemma_2.lemma_2", "lemma_2_without_welb", objects(2, 3, 4, 5)),
            *smt_steps(chain, unique, veto, agreement, induction),
            generated_rules,
        ),
        theorems=("lemma_2",),
    ),
    Claim(
        "lemma-2-chain",
        "Proof of Lemma 2",
        "Dropping the members of a set one at a time, best first, drops the set.",
        (_CHAINS.always(_chain_ends_elsewhere),),
        proof_step=True,
    ),
    Claim(
        "lemma-2-agree",
        "Proof of Lemma 2",
        "After some drops, WELB rules out the dropped objects, and the report orders all bundles "
        "without them as the truth does.",
        (_CHAINS.always(_chain_disagrees),),
        proof_step=True,
    ),
)
