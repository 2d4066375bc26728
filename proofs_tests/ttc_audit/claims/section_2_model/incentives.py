"""What the paper says of drops and truncations."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

from ttc_audit.claims.claim import Claim, Finding, Settings
from ttc_audit.claims.definitions.family import Family, fixed
from ttc_audit.claims.definitions.small_preferences import (
    OWNERS_ON_L,
    TREES,
    Owner,
    exhibit,
    letters,
    owners_of,
    trees_up_to_renaming,
)
from ttc_audit.evidence import Exhibit, Witness
from ttc_audit.exhaustive.cases import Cases
from ttc_reference.rules.stepwise import attc
from ttc_spec.axioms.incentives import PRINTED_DSP
from ttc_spec.axioms.rules import rule_violation
from ttc_spec.bundles import Obj, Ranking, bundles, show_bundle
from ttc_spec.domains import CL
from ttc_spec.enumeration import lexicographic_preferences, lp_trees
from ttc_spec.markets import Market, endowment_of_shape
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.bundle_order import order_of
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.preferences.trees import LPTree, paths
from ttc_spec.strategies import (
    drop,
    drops,
    is_truncation_at,
    meets_truncation_footnote,
    subset_drops,
    truncation_at,
    truncations,
)
from ttc_spec.tree_strategies import drop_from_tree, printed_tree_drops


def _without(ranking: Ranking, left_out: frozenset[Obj]) -> Ranking:
    return tuple(obj for obj in ranking if obj not in left_out)


def _no_push_up(owner: Owner) -> Exhibit | None:
    truth, owned = owner.preference, owner.endowment
    available = subset_drops(truth, owned)
    for place, obj in enumerate(owner.others):
        report = truth.ranking
        for above in owner.others[:place]:
            report = next(r for r in drops(Lexicographic(report), owned) if r[-1] == above)
        if report not in available or _without(report, owned)[0] != obj:
            return owner.exhibit(
                f"Dropping one by one what agent 1 prefers to {obj} gives {','.join(report)}, "
                f"which is not a subset drop with {obj} first among the others' objects."
            )
    for report in truncations(truth, owned):
        if _without(report, owned) != owner.others:
            shown = ",".join(report)
            return owner.exhibit(f"Agent 1's truncation {shown} reorders the others' objects.")
    return None


def _reports_and_cutoffs(settings: Settings) -> Iterator[Cases[tuple[Owner, Obj, Preference]]]:
    most = 5 if settings.full else 4
    members = (
        (owner, cutoff, report)
        for objects in map(letters, range(2, most + 1))
        for owner in owners_of(Lexicographic(objects))
        for cutoff in objects
        for report in lexicographic_preferences(objects)
    )
    scope = f"all rankings of 2 to {most} objects, up to renaming; every endowment, cutoff, report"
    yield Cases(scope, members)


def _footnote_differs(amended: bool, case: tuple[Owner, Obj, Preference]) -> Exhibit | None:
    owner, cutoff, report = case
    truth, owned = owner.preference, owner.endowment
    meets = meets_truncation_footnote(truth, report, owned, cutoff)
    if amended:
        tail = frozenset(truth.ranking[truth.rank(cutoff) + 1 :]) - owned
        meets = meets and _without(report.ranking, tail) == _without(truth.ranking, tail)
    if meets == is_truncation_at(truth, report, owned, cutoff):
        return None
    return owner.exhibit(
        f"Agent 1's report {report} {'meets' if meets else 'breaks'} the footnote's conditions for "
        f"the cutoff {cutoff}, but her truncation at {cutoff} is "
        f"{','.join(truncation_at(truth, owned, cutoff))}.",
        report=report,
        cutoff=cutoff,
    )


def _drops_from_trees(settings: Settings) -> Iterator[Cases[tuple[LPTree, Obj]]]:
    trees = chain(lp_trees(letters(2)), lp_trees(letters(3)))
    scope = "all trees on 2 or 3 objects"
    if settings.full:
        trees = chain(trees, trees_up_to_renaming(4))
        scope = "all trees on 2 to 4 objects, up to renaming"
    yield Cases(f"{scope}; every drop", ((t, x) for t in trees for x in t.ranking))


def _not_one_drop(last_on_every_path: bool, case: tuple[LPTree, Obj]) -> Exhibit | None:
    tree, obj = case
    reports = [
        report
        for report in printed_tree_drops(tree, obj)
        if not last_on_every_path or all(path[-1] == obj for path in paths(report.root))
    ]
    if reports == [drop_from_tree(tree, obj)]:
        return None
    listed = " and ".join(f'"{report}"' for report in reports)
    return Owner(tree, tree.objects - {obj}).exhibit(
        f"For agent 1 to drop {obj}, the conditions admit {len(reports)} reports: {listed}.",
        reports=reports,
    )


def _printed_drop_pays(market: Market) -> Witness | None:
    return rule_violation(PRINTED_DSP, attc, CL, market.endowment, at=[market])


def _paths_not_shifted(tree: LPTree) -> Exhibit | None:
    truth = order_of(tree)
    for obj in tree.ranking:
        report = order_of(drop_from_tree(tree, obj))
        for held in bundles(tree.objects):
            if report.ranking_given(held) != drop(truth.ranking_given(held - {obj}), {obj}):
                return exhibit(
                    tree,
                    f"After agent 1 drops {obj}, her ranking given {show_bundle(held)} is "
                    f"{','.join(report.ranking_given(held))}, not the old one with {obj} last.",
                )
    return None


CLAIMS = (
    Claim(
        "remark-1",
        "Remark 1",
        "Drops, made together or one at a time, can put any of the others' objects first among "
        "them. Truncations never reorder those objects.",
        (OWNERS_ON_L.always(_no_push_up),),
    ),
    Claim(
        "truncation-footnote",
        "Section 2.2.3, footnote",
        "A report meets the footnote's three conditions exactly when it is the truncation at y.",
        (Family(_reports_and_cutoffs).always(partial(_footnote_differs, False)),),
        recorded="qualified",
        note="True with a fourth condition: the objects that are not dropped keep their order.",
        qualified_by=(
            Family(_reports_and_cutoffs).always(
                partial(_footnote_differs, True), about="with the fourth condition"
            ),
        ),
        finding=Finding(
            "definition",
            "Every truncation meets the three conditions, but so do other reports: nothing in "
            "them fixes where her own objects stand among the objects that she keeps.",
            "No result is affected. The theorems use the definition in the text, and Remark 1 "
            "and Section 5 cite only the direction that holds.",
            "Add that the report and the truth agree on the objects that are not dropped.",
        ),
    ),
    Claim(
        "cl-drop-unique",
        "Section 6.1",
        "Conditions (i) and (ii) leave exactly one way to drop an object from a tree, the one "
        "that Appendix A builds.",
        (
            fixed("CL, profiles: 2,1", lambda: CL.profiles(endowment_of_shape((2, 1)))).always(
                _printed_drop_pays, about="no report that they admit pays under ATTC"
            ),
            Family(_drops_from_trees).always(partial(_not_one_drop, False)),
        ),
        recorded="qualified",
        note="True if the dropped object must come last on every path, as the text goes on to say.",
        qualified_by=(
            Family(_drops_from_trees).always(
                partial(_not_one_drop, True), about="last on every path"
            ),
        ),
        finding=Finding(
            "definition",
            "Conditions (i) and (ii) put the dropped object last for an agent who holds nothing, "
            "but let her rank it higher once she holds something. So they admit several reports, "
            "even for a lexicographic agent, and not just the drop of Section 2.2.3.",
            "Read that way Proposition 4 is false, and with it the half of Theorem 6 that says "
            "ATTC has the axioms: one of the extra reports pays. The proofs use the tree of "
            "Appendix A, and so does the rest of the audit.",
            "Define the drop as Appendix A does, or add that the object is last in every "
            "conditional ranking.",
        ),
    ),
    Claim(
        "cl-drop-paths",
        "Section 6.1",
        "After a drop, each conditional ranking is the old one for the same bundle without the "
        "dropped object, with that object moved last.",
        (TREES.always(_paths_not_shifted),),
        note="For the drop that Appendix A builds.",
    ),
)
