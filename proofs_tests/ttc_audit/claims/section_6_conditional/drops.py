"""Dropping an object from a preference in CL."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

from ttc_audit.claims.checks.family import Family, fixed
from ttc_audit.claims.checks.small_preferences import (
    TREES,
    Owner,
    exhibit,
    letters,
    trees_up_to_renaming,
)
from ttc_audit.claims.claim import Claim, Finding, Settings
from ttc_audit.evidence import Exhibit, Witness
from ttc_audit.exhaustive.cases import Cases
from ttc_reference.rules.stepwise import attc
from ttc_spec.axioms.incentives import PRINTED_DSP
from ttc_spec.axioms.rules import rule_violation
from ttc_spec.bundles import Obj, bundles, show_bundle
from ttc_spec.domains import CL
from ttc_spec.enumeration import lp_trees
from ttc_spec.markets import Market, endowment_of_shape
from ttc_spec.preferences.bundle_order import order_of
from ttc_spec.preferences.trees import LPTree, paths
from ttc_spec.strategies import drop
from ttc_spec.tree_strategies import drop_from_tree, printed_tree_drops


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
            gravity="moderate",
            summary="As printed, a drop on CL is not unique, and one can pay.",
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
