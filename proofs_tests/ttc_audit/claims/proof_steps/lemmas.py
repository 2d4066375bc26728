"""Steps about one agent's preference, from the proofs of Lemmas 1 to 3 and Proposition 1."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from ttc_audit.claims.claim import Claim
from ttc_audit.claims.definitions.domains import is_in
from ttc_audit.claims.definitions.small_preferences import OWNERS_ON_L, Owner
from ttc_audit.evidence import Exhibit
from ttc_spec.axioms.participation import below_marginal_bound
from ttc_spec.bundles import Bundle, Obj, Ranking, bundles, show_bundle
from ttc_spec.membership import acceptable_objects
from ttc_spec.preferences.additive import Additive
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.bundle_order import BundleOrder, order_of
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.proof_measures import smaller_first
from ttc_spec.strategies import (
    drop,
    drops,
    is_obtained_by_dropping,
    truncation_at,
    truncations,
)


def _worst_counts_most(ranking: Ranking) -> BundleOrder:
    """Each object costs more than all better ones together."""
    return order_of(Additive({obj: -(2**place) for place, obj in enumerate(ranking)}))


@cache
def _extends(order: BundleOrder, ranking: Ranking) -> bool:
    return order.ranking == ranking and is_in("R", order)


def _larger_bundle_wins(owner: Owner) -> Exhibit | None:
    order = order_of(smaller_first(owner.preference.ranking))
    larger = [bundle for bundle in order.order if len(bundle) > len(owner.endowment)]
    if _extends(order, owner.preference.ranking) and all(
        order.prefers(part, bundle) for part in bundles(owner.endowment) for bundle in larger
    ):
        return None
    return owner.exhibit("Putting smaller bundles first does not serve for agent 1.", order=order)


def _bundle_below_bound_wins(owner: Owner) -> Exhibit | None:
    truth, owned = owner.preference, owner.endowment
    order = _worst_counts_most(truth.ranking)
    rivals = (bundle for bundle in order.order if len(bundle) == len(owned))
    if _extends(order, truth.ranking) and all(
        order.prefers(owned, bundle)
        for bundle in rivals
        if below_marginal_bound(truth, owned, bundle)
    ):
        return None
    return owner.exhibit("Weighing worse objects more does not serve for agent 1.", order=order)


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


def _truncation_missed(owner: Owner) -> Exhibit | None:
    truth, owned = owner.preference, owner.endowment
    at_objects = {truncation_at(truth, owned, cutoff) for cutoff in truth.ranking}
    odd = set(truncations(truth, owned)) ^ (at_objects | {drop(truth.ranking, set(owner.others))})
    if not odd:
        return None
    return owner.exhibit(f"Agent 1's report {','.join(min(odd))} is on just one of the two lists.")


def _cutoffs(owner: Owner) -> Iterator[tuple[Owner, Obj]]:
    return ((owner, cutoff) for cutoff in owner.preference.ranking)


def _gap_after_cutoff(case: tuple[Owner, Obj]) -> Exhibit | None:
    owner, cutoff = case
    truth, owned = owner.preference, owner.endowment
    report = truncation_at(truth, owned, cutoff)
    kept = truth.rank(cutoff) + 1
    between = report[kept : max(map(report.index, owned))]
    if report[:kept] == truth.ranking[:kept] and owned.issuperset(between):
        return None
    return owner.exhibit(
        f"Agent 1's truncation at {cutoff}, {','.join(report)}, changes her ranking down to "
        f"{cutoff} or leaves another's object between it and her worst own."
    )


_CHAINS = OWNERS_ON_L.split(_chains, "{} and set to drop")

CLAIMS = (
    Claim(
        "lemma-1-size-first",
        "Proofs of Lemmas 1 and 3",
        "Ordering bundles by size, smaller first, and then lexicographically is responsive, keeps "
        "the ranking, and puts every part of the endowment above any bundle larger than it.",
        (OWNERS_ON_L.always(_larger_bundle_wins),),
    ),
    Claim(
        "lemma-1-welb-step",
        "Proof of Lemma 1",
        "If a bundle of the endowment's size breaks WELB, some responsive preference with the "
        "same ranking prefers the endowment.",
        (OWNERS_ON_L.always(_bundle_below_bound_wins),),
        note="The proof names no such preference. One is to let each object cost twice as much "
        "as the next better one.",
    ),
    Claim(
        "lemma-2-chain",
        "Proof of Lemma 2",
        "Dropping the members of a set one at a time, best first, drops the set.",
        (_CHAINS.always(_chain_ends_elsewhere),),
    ),
    Claim(
        "lemma-2-agree",
        "Proof of Lemma 2",
        "After some drops, WELB rules out the dropped objects, and the report orders all bundles "
        "without them as the truth does.",
        (_CHAINS.always(_chain_disagrees),),
    ),
    Claim(
        "truncation-cover",
        "Proofs of Lemma 3 and Proposition 1",
        "The truncation strategies are the truncations at an object, and the drop of all the "
        "others' objects.",
        (OWNERS_ON_L.always(_truncation_missed),),
    ),
    Claim(
        "truncation-no-gap",
        "Section 2.2.3 and proof of Proposition 1",
        "A truncation keeps the ranking down to its cutoff, and leaves nobody else's object "
        "between the cutoff and the worst own object.",
        (OWNERS_ON_L.split(_cutoffs, "{} and cutoff").always(_gap_after_cutoff),),
    ),
)
