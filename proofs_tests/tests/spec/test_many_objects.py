"""What never lists bundles. Listing them is refused past 22 objects, so any attempt fails."""

import pytest

from tests.spec.builders import Opaque
from ttc_reference.rules.examples import no_trade, serial_dictatorship
from ttc_reference.rules.stepwise import attc, deferred_attc, ttc
from ttc_spec import (
    CL,
    Additive,
    Branch,
    L,
    Lexicographic,
    LPTree,
    Market,
    R,
    axiom_named,
    membership,
    rule_violation,
    strategies,
    tree_strategies,
)
from ttc_spec.preferences import choice

NAMES = tuple(f"o{number}" for number in range(2000))
FEW = NAMES[:24]


def two_agents(first, second):
    return Market({"1": FEW[:12], "2": FEW[12:]}, {"1": first, "2": second})


def forked(names):
    return LPTree(Branch(names[0], names[1:], names[:0:-1]))


def test_a_lexicographic_preference_over_2000_objects():
    truth, own = Lexicographic(NAMES), frozenset(NAMES[5::10])
    assert truth.prefers(frozenset(NAMES[:1]), frozenset(NAMES[1:]))
    assert membership.is_lexicographic(truth)
    assert membership.is_monotonic(truth)
    assert choice.best_object_given(truth, truth.objects - own, own) == "o0"
    assert choice.best_subset(truth, truth.objects, 2) == {"o0", "o1"}
    truncated = Lexicographic(strategies.truncation_at(truth, own, "o1990"))
    assert strategies.is_truncation_at(truth, truncated, own, "o1990")
    report = tree_strategies.drop_from_tree(truth, "o0")
    assert report.ranking == (*NAMES[1:], "o0")
    assert tree_strategies.is_strong_tree_drop(truth, report)


def test_membership_of_sums_and_trees():
    for lowest, monotonic in ((0, True), (-1, False)):
        sums = Additive({name: lowest + place for place, name in enumerate(FEW)})
        assert membership.is_monotonic(sums) == monotonic
        assert (R.allows(sums), CL.allows(sums)) == (True, False)
    assert membership.is_monotonic(forked(FEW))
    assert (R.allows(forked(FEW)), CL.allows(forked(FEW))) == (False, True)


@pytest.mark.parametrize("rule", [ttc, attc, deferred_attc, serial_dictatorship])
def test_the_rules_keep_their_promises_on_rankings_and_trees(rule):
    swapped = {"1": set(FEW[12:]), "2": set(FEW[:12])}
    assert rule(two_agents(FEW[::-1], FEW)) == swapped
    assert len(rule(two_agents(forked(FEW[::-1]), forked(FEW)))["1"]) == 12


def test_ttc_and_no_trade_keep_their_promises_on_a_users_own_form():
    at = two_agents(Opaque(Lexicographic(FEW)), FEW[::-1])
    assert ttc(at) == no_trade(at) == at.endowment


@pytest.mark.parametrize(("name", "domain"), [("TP", L), ("DSP", R), ("DSP", CL)])
def test_reports_are_generated_without_listing_the_domain(name, domain, monkeypatch):
    monkeypatch.delattr(type(domain), "preferences")
    at = two_agents(FEW[::-1], FEW)
    assert rule_violation(axiom_named(name), no_trade, domain, at.endowment, [at]) is None
