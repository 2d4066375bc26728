from dataclasses import replace
from itertools import combinations, pairwise

import pytest

from tests.spec.builders import ABC, bundle, market, shares
from ttc_reference.rules.examples import no_trade, not_tp
from ttc_reference.rules.stepwise import ttc
from ttc_spec import (
    Additive,
    BundleOrder,
    InputError,
    L,
    Lexicographic,
    R,
    allocation_axiom,
    axiom_named,
    incentive_axiom,
    partial_extensions,
    rule_violation,
)
from ttc_spec.allocations import allocations
from ttc_spec.extensions import AnyExtension
from ttc_spec.membership import is_responsive
from ttc_spec.partial_extensions import PartialExtension, every_run, rejected_profile
from ttc_spec.preferences.choice import weakly_prefers

OWNED = shares("ab c")
OPEN = market("ab c", AnyExtension("abc"), AnyExtension("abc"))


def somebody_gets_her_favourite(at, allocation):
    return any(at.preferences[i].ranking[0] in allocation[i] for i in at.agents)


def nobody_loses(at, allocation):
    return all(weakly_prefers(at.preferences[i], allocation[i], at.endowment[i]) for i in at.agents)


def keeps_the_favourite(truth, report, endowment):
    return truth.ranking[0] == report.ranking[0]


def test_an_allocation_axiom():
    axiom = allocation_axiom(somebody_gets_her_favourite)
    assert rule_violation(axiom, ttc, L, OWNED) is None
    witness = rule_violation(axiom, no_trade, L, OWNED)
    assert witness.explain() == (
        "somebody_gets_her_favourite rejects the allocation 1: {a, b}, 2: {c}."
    )
    assert witness.replay(no_trade)
    assert not replace(witness, allocation=shares("bc a")).replay()


def test_an_incentive_axiom():
    axiom = incentive_axiom(keeps_the_favourite)
    for domain in (L, R):
        assert rule_violation(axiom, no_trade, domain, OWNED) is None
        witness = rule_violation(axiom, not_tp, domain, OWNED)
        assert (witness.axiom, witness.report) == ("keeps_the_favourite", Lexicographic("acb"))
        assert witness.replay(not_tp)


def test_ir_phrased_as_a_promise_is_decided_on_r_as_the_built_in_one_is():
    for at in R.profiles(OWNED):
        for allocation in allocations(at.agents, at.objects):
            witness = allocation_axiom(nobody_loses).violation(at, allocation)
            assert (witness is None) == (axiom_named("IR").violation(at, allocation) is None)
            if witness is not None:
                assert witness.replay()
                assert not any(
                    isinstance(p, AnyExtension) for p in witness.market.preferences.values()
                )


def test_an_incentive_axiom_may_compare_only_what_rankings_settle_on_r():
    def keeps_a_over_b(truth, report, endowment):
        return truth.prefers(bundle("ac"), bundle("bc")) and report.prefers(
            bundle("a"), bundle("b")
        )

    def likes_more(truth, report, endowment):
        return report.prefers(bundle("ab"), bundle("a"))

    assert rule_violation(incentive_axiom(keeps_a_over_b), no_trade, R, OWNED) is None
    assert rule_violation(incentive_axiom(likes_more), no_trade, L, OWNED) is None
    with pytest.raises(InputError, match="likes_more compares bundles that the rankings do not"):
        rule_violation(incentive_axiom(likes_more), no_trade, R, OWNED)


def ranks_in_turn(text):
    chain = list(pairwise(shares(text).values()))
    return lambda at: all(at.preferences["1"].prefers(x, y) for x, y in chain)


def test_a_profile_that_no_sum_of_utilities_gives_is_found():
    zigzag = ranks_in_turn("a - abc ab b")
    found = rejected_profile(lambda at: not zigzag(at), OPEN).preferences["1"]
    assert isinstance(found, BundleOrder)
    assert is_responsive(found)
    assert found.ranking == ABC.ranking


@pytest.mark.parametrize("impossible", ["a ab a", "c ab a", "bc - abc ab", "a a"])
def test_answers_never_contradict_each_other_or_the_ranking(impossible):
    assert rejected_profile(lambda at: not ranks_in_turn(impossible)(at), OPEN) is None


def test_each_consistent_set_of_answers_is_tried_once():
    seen = []

    def record(at):
        pairs = combinations(shares("a b ab ac").values(), 2)
        seen.append(tuple(at.preferences["1"].prefers(x, y) for x, y in pairs))
        return True

    assert rejected_profile.__wrapped__(record, OPEN) is None
    # The ways to interleave a > b with ab > ac.
    assert len(seen) == len(set(seen)) == 6


@pytest.mark.parametrize(
    "accepts",
    [
        lambda at, _: at.preferences["1"] != at.preferences["2"],
        lambda at, _: at.preferences["2"] not in [ABC],
        lambda at, _: len(set(at.preferences.values())) == 2,
    ],
)
def test_an_axiom_that_asks_for_equal_preferences_is_refused_on_r(accepts):
    assert rule_violation(allocation_axiom(accepts), ttc, L, OWNED) is not None
    with pytest.raises(InputError, match="cannot be tested for equality"):
        rule_violation(allocation_axiom(accepts), ttc, R, OWNED)


def test_an_open_preference_is_in_r():
    one = PartialExtension(ABC.ranking, lambda: True)
    assert repr(one) == "PartialExtension(['a', 'b', 'c'])"
    assert one.ranking_given(bundle("b")) == ABC.ranking
    assert (R.allows(one), L.allows(one)) == (True, False)


def test_too_many_runs_end_in_an_error_rather_than_a_verdict(monkeypatch):
    def compare(given):
        return given[0].prefers(bundle("a"), bundle("bc"))

    assert partial_extensions.MOST_RUNS == 100_000
    monkeypatch.setattr("ttc_spec.partial_extensions.MOST_RUNS", 2)
    assert [answer for answer, _ in every_run([ABC.ranking], compare)] == [True, False]
    monkeypatch.setattr("ttc_spec.partial_extensions.MOST_RUNS", 1)
    with pytest.raises(InputError, match="can go more than 1 ways"):
        list(every_run([ABC.ranking], compare))


def test_a_rejected_profile_is_lexicographic_or_additive_where_it_can_be():
    found = rejected_profile(lambda at: not ranks_in_turn("bc a")(at), OPEN)
    assert found == market("ab c", Additive({"a": 4, "b": 3, "c": 2}), ABC)
