"""Claims about definitions and proof steps: each can turn red, and the witnesses are real."""

import json
from dataclasses import replace
from math import inf

import pytest

from tests.audit.claims.declared import CLAIMS, evidence_of, plant
from ttc_audit.claims.appendix_a_trees import trees
from ttc_audit.claims.checks.membership import FAILURES
from ttc_audit.claims.checks.runs import Run
from ttc_reference.files.to_json import to_json
from ttc_reference.rules.examples import no_trade
from ttc_reference.rules.stepwise import attc, attc_steps, trading_steps, ttc_steps
from ttc_spec import BundleOrder, Lexicographic, LPTree
from ttc_spec.axioms.efficiency import pair_violation, pareto_violation
from ttc_spec.axioms.participation import below_marginal_bound
from ttc_spec.enumeration import lexicographic_preferences, lp_trees
from ttc_spec.preferences.choice import worst_object
from ttc_spec.proof_measures import conditional_size
from ttc_spec.strategies import drop, drops, strong_drops, subset_drops
from ttc_spec.tree_strategies import tree_drops


def witnesses_against(name):
    return [e.witnesses[0] for e in evidence_of(CLAIMS[name].checks) if e.holds is False]


def nothing(*arguments, **named):
    return None


def the_truth(truth, *arguments):
    return truth


def true_ranking(truth, *arguments):
    return truth.ranking


def reversed_ranking(truth, *arguments):
    return truth.ranking[::-1]


def lifted(truth, obj):
    return LPTree(drop(truth.ranking, truth.objects - {obj}))


def flattened(truth, obj):
    return LPTree(drop(truth.ranking, {obj}))


def whole_path(tree, endowment, bundle):
    return tree.ranking_given(bundle)


def reversed_drops(truth, endowment):
    return [(*ranking[-2::-1], ranking[-1]) for ranking in strong_drops(truth)]


def points_to_worst(market):
    return tuple(trading_steps(market, lambda p, left, held: worst_object(p, left)))


def forgets_the_past(market):
    steps = ttc_steps(market)
    return tuple(replace(step, allocation=steps[-1].allocation) for step in steps)


def never_trades(market):
    return ttc_steps(everyone_content(market))


def always_trades(market):
    return ttc_steps(
        market.with_reports({i: drop(p.ranking, market.endowment[i]) for i, p in items(market)})
    )


def everyone_content(market):
    return market.with_reports(
        {i: drop(p.ranking, market.objects - market.endowment[i]) for i, p in items(market)}
    )


def items(market):
    return market.preferences.items()


def tiers_upside_down(*tiers):
    return [tuple(obj for tier in reversed(tiers) for obj in sorted(tier))]


def unordered_path(tree, held):
    return tuple(sorted(tree.objects, key=held.__contains__))


# For each claim, something that it relies on and a wrong version of that. A contract never sees
# the wrong version, so it is the claim's own check that has to notice.
FAULTS = {
    "domain-inclusions": ("FAILURES", {**FAILURES, "M": nothing}),
    "cl-inclusions": ("FAILURES", {**FAILURES, "CL": nothing}),
    "ige-definition": ("is_pareto_improving_as_printed", lambda *_: True),
    "ige-pe-lexicographic": ("individual_good_violation", pair_violation),
    "proposition-3": ("pareto_violation", nothing),
    "ige-marginal": ("individual_good_violation", pareto_violation),
    "core-multivalued": ("core_violation", lambda *_: "blocked"),
    "ir-welb-independent": ("worst_endowment_violation", nothing),
    "welb-veto": ("drop_from_tree", the_truth),
    "welb-tree-form": ("below_conditional_bound", below_marginal_bound),
    "remark-1": ("truncations", subset_drops),
    "truncation-footnote": ("meets_truncation_footnote", lambda *_: True),
    "cl-drop-unique": ("drop_from_tree", lifted),
    "attc-extends-ttc": ("attc", no_trade),
    "domains-inhabited": ("drop_from_tree", the_truth),
    "cl-drop-paths": ("drop_from_tree", flattened),
    "lp-tree-bijection": ("lp_trees", lambda objects: lp_trees(objects)[:6]),
    "lp-tree-last-common": ("last_common_vertex", lambda tree, x, y: min(x ^ y)),
    "conditional-marginal-path": ("order_of", lambda tree: Lexicographic(tree.ranking)),
    "remark-2": (BundleOrder, "ranking_given", unordered_path),
    "figure-trees": ("below_worst_endowment", below_marginal_bound),
    "proposition-5": ("pareto_dominates", lambda *_: False),
    "maximal-domain-footnote": ("is_pareto_improving", lambda *_: False),
    "maximal-domain-summary": ("is_pareto_improving", lambda *_: True),
    "lemma-1-size-first": ("smaller_first", Lexicographic),
    "lemma-1-welb-step": ("Additive", Lexicographic),
    "lemma-2-chain": ("drops", reversed_drops),
    "lemma-2-agree": ("drops", reversed_drops),
    "truncation-cover": ("truncations", drops),
    "truncation-no-gap": ("truncation_at", true_ranking),
    "theorem-1-similarity": ("similarity", lambda *_: 1),
    "theorem-1-order": ("ttc_steps", points_to_worst),
    "theorem-1-pass-back": (Run, "remaining", lambda *_: frozenset()),
    "theorem-6-similarity": ("similarity", lambda *_: inf),
    "theorem-6-order": ("worst_object_given", lambda p, own, held: p.ranking[0]),
    "theorem-6-pass-back": (Run, "remaining", lambda *_: frozenset()),
    "proposition-2-top-set": ("AnyExtension", lambda order: Lexicographic(order[::-1])),
    "theorem-1-size": ("truncation_at", true_ranking),
    "theorem-1-prefix": ("ttc_steps", forgets_the_past),
    "theorem-1-same-cycles": ("truncation_at", reversed_ranking),
    "theorem-1-gain": ("ttc_steps", points_to_worst),
    "theorem-1-cycle": ("ttc_steps", points_to_worst),
    "proposition-1-drop-all": ("ttc_steps", always_trades),
    "proposition-1-case-1": ("truncation_at", reversed_ranking),
    "proposition-1-case-2": ("truncation_at", true_ranking),
    "proposition-1-bijection": ("ttc_steps", points_to_worst),
    "proposition-2-best-case": ("ttc_steps", never_trades),
    "proposition-2-worst-case": ("ttc_steps", always_trades),
    "attc-greedy": ("is_pareto_improving", lambda *_: False),
    "responsive-maximal-ir": ("ttc", no_trade),
    "responsive-drop-not-unique": ("responsive_preferences", lexicographic_preferences),
    "core-empty": ("core_violation", nothing),
    "attc-timing-footnote": ("drop_from_tree", the_truth),
    "proposition-4-divergence": ("_DEFERRED", attc_steps),
    "theorem-6-size-repaired": ("path_to_last_own", whole_path),
    "theorem-6-agree-top": ("drop_from_tree", lifted),
    "theorem-6-max-agree": ("drop_from_tree", lifted),
    "theorem-6-prefix": ("attc_steps", forgets_the_past),
    "theorem-6-same-cycles": ("drop_from_tree", lifted),
    "theorem-6-gain": ("attc_steps", points_to_worst),
    "theorem-6-cycle": ("attc_steps", points_to_worst),
    "proposition-5-construction": ("_rankings", tiers_upside_down),
}
# These assert that something exists, so a fault leaves them without an example.
LOSE_THEIR_EXAMPLE = {
    "domain-inclusions",
    "core-multivalued",
    "core-empty",
    "responsive-drop-not-unique",
    "ir-welb-independent",
    "figure-trees",
    "attc-timing-footnote",
}


def over_families(claim):
    """The checks that go through a family of cases. Other tests plant faults under other kinds."""
    checks = claim.qualified_by or claim.checks
    return [check for check in checks if check.__module__.endswith(".family")]


def test_every_claim_that_stands_has_a_planted_fault():
    standing = [claim for claim in CLAIMS.values() if claim.recorded != "fails"]
    assert set(FAULTS) == {claim.id for claim in standing if over_families(claim)}


@pytest.mark.parametrize("name", FAULTS)
def test_a_planted_fault_turns_the_claim_red(name, monkeypatch):
    fault = FAULTS[name]
    plant(monkeypatch, *fault) if len(fault) == 2 else monkeypatch.setattr(*fault)
    red = next(e for e in evidence_of(over_families(CLAIMS[name])) if e.holds is not True)
    assert red.holds is (None if name in LOSE_THEIR_EXAMPLE else False)
    for witness in red.witnesses:
        assert witness.explain().endswith(".")
        assert json.loads(json.dumps(to_json(witness)))["market"]["endowments"]


@pytest.mark.parametrize(
    ("name", "wrong", "words"),
    [
        ("attc_steps", never_trades, "ATTC stops while the cycle"),
        ("bundles_after", lambda allocation, cycle: {}, "is no Pareto improvement"),
    ],
)
def test_a_greedy_procedure_that_goes_wrong_is_found(name, wrong, words, monkeypatch):
    plant(monkeypatch, name, wrong)
    assert words in witnesses_against("attc-greedy")[0].explain()


def test_the_size_function_fails_with_four_and_five_objects_and_no_fewer():
    *refuted, up_to_four = evidence_of(CLAIMS["theorem-6-size"].checks)
    assert up_to_four.holds is True
    found = [evidence.witnesses[0] for evidence in refuted]
    figures = [(len(w.market.objects), w.details["before"], w.details["after"]) for w in found]
    assert figures == [(5, 128, 128), (5, 3, 4), (4, 3, 3), (6, 288, 320)]
    market, report = found[0].market, found[0].details["report"]
    assert report in tree_drops(market.preferences["1"], market.endowment["1"])
    assert conditional_size(market.with_reports({"1": report})) == conditional_size(market)


def test_a_printed_drop_that_is_not_the_appendix_s_pays_under_attc():
    manipulation, several = witnesses_against("cl-drop-unique")
    market, agent = manipulation.market, manipulation.agent
    assert manipulation.replay(attc)
    assert str(manipulation.report) == "a; in: c,b; out: b,c"
    assert manipulation.report not in tree_drops(market.preferences[agent], market.endowment[agent])
    assert len(several.details["reports"]) == 2


@pytest.mark.parametrize(
    ("name", "objects", "words"),
    [
        ("ige-definition", 2, "the cycle (a, 1, a) improving, because agent 1 prefers {} to {a}"),
        ("truncation-footnote", 2, "report b,a meets the footnote's conditions for the cutoff b"),
        ("theorem-6-max-agree", 4, "from {b, c, d} is c before she drops c, and b after"),
    ],
)
def test_findings_have_witnesses_small_enough_to_check_by_hand(name, objects, words):
    (witness,) = witnesses_against(name)
    assert len(witness.market.objects) == objects
    assert words in witness.explain()


def test_the_notes_under_the_figures_leave_one_tree_that_forks():
    fitting = [str(tree) for tree in lp_trees("abcd") if trees._fits_left_figures(tree)]
    assert fitting == ["a; in: (c; in: d,b; out: b,d); out: (b; in: d,c; out: c,d)"]
