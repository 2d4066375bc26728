from dataclasses import replace
from itertools import islice

import pytest

from tests.spec.builders import SMALL_TREE, SMALLER_FIRST, cycle, market, order, shares
from ttc_spec import CL, Additive, L, axiom_named
from ttc_spec.allocations import allocations
from ttc_spec.axioms.efficiency import coalition_shares, pareto_dominates
from ttc_spec.axioms.participation import meets_marginal_bound

NAMES = ["BAL", "PE", "IGE", "PAIR", "IR", "WELB", "SELB", "CORE"]
EXAMPLE_3 = market(
    "ad bc",
    Additive({"a": 8, "b": 7, "c": 6, "d": 1}),
    Additive({"a": 9, "b": 3, "c": 2, "d": 1}),
)
EXAMPLE_7 = market("ab c", "cab", "abc")
THREE_WAY = market("a b c", "bac", "cba", "acb")
ON_TREE = market("ab c", SMALL_TREE, "abc")


def violation(name, at, text):
    return axiom_named(name).violation(at, shares(text))


@pytest.mark.parametrize(
    ("at", "text", "failing"),
    [
        (EXAMPLE_7, "bc a", ""),
        (EXAMPLE_7, "ac b", ""),
        (EXAMPLE_7, "c ab", "BAL SELB"),
        (EXAMPLE_7, "ab c", "PE IGE PAIR CORE"),
        (EXAMPLE_7, "b ac", "BAL PE IGE PAIR IR SELB CORE"),
        (EXAMPLE_3, "ad bc", "PE CORE"),
        (EXAMPLE_3, "bc ad", "WELB SELB"),
        (market("ab cd", "cabd", "abcd"), "cd ab", "WELB SELB"),
        (THREE_WAY, "a b c", "PE IGE CORE"),
        (market("a b c", "bca", "abc", "abc"), "c b a", "CORE"),
        (ON_TREE, "ac b", "IR WELB CORE"),
        (market("ab c", SMALLER_FIRST, "cab"), "ab c", "PE CORE"),
    ],
)
def test_which_axioms_fail(at, text, failing):
    assert [name for name in NAMES if violation(name, at, text)] == failing.split()


def test_example_3():
    lexicographic = market("ad bc", "abcd", "abcd")
    allowed = [
        x
        for x in allocations("12", "abcd")
        if not any(axiom_named(name).violation(lexicographic, x) for name in ("PE", "IR"))
    ]
    assert allowed == [lexicographic.endowment]
    assert pareto_dominates(EXAMPLE_3, shares("bc ad"), EXAMPLE_3.endowment)
    assert not pareto_dominates(EXAMPLE_3, EXAMPLE_3.endowment, EXAMPLE_3.endowment)


def test_welb_is_conditional_on_cl_and_marginal_elsewhere():
    assert violation("WELB", ON_TREE, "ac b").obj == "c"
    assert meets_marginal_bound(ON_TREE, shares("ac b"))
    not_in_cl = market("ab c", order("ab abc ac a bc c b -"), "abc")
    assert violation("WELB", not_in_cl, "ac b") is None
    assert not meets_marginal_bound(market("ab c", "abc", "abc"), shares("ac b"))


def test_coalitions_share_out_just_their_own_objects():
    listed = list(coalition_shares(shares("ab c")))
    assert listed[:2] == [{"1": set("ab")}, {"2": set("c")}]
    assert listed[2:] == list(allocations("12", "abc"))


def test_ige_and_pe_agree_on_l_and_cl():
    for at in (
        *islice(CL.profiles(shares("ab c")), 0, None, 7),
        *islice(L.profiles(shares("a b c")), 0, None, 17),
    ):
        for x in allocations(at.agents, at.objects):
            verdicts = {axiom_named(name).violation(at, x) is None for name in ("IGE", "PE")}
            assert len(verdicts) == 1


# The axiom, where it fails, what the witness says, and changes that each spoil the witness.
WITNESSES = [
    (
        "BAL",
        (market("ab c d", "abcd", "abcd", "abcd"), "a bc d"),
        "Agent 1 holds 1 of the objects but brought 2.",
        [{"agent": "3"}, {"agent": "9"}, {"allocation": shares("a b d")}],
    ),
    (
        "IR",
        (EXAMPLE_7, "b ac"),
        "Agent 1 gets {b} but prefers her endowment {a, b}.",
        [{"agent": "2"}, {"allocation": shares("ab c")}],
    ),
    (
        "WELB",
        (market("ab c", "abc", "abc"), "ac b"),
        "Agent 1 gets c, which she ranks below every object of her endowment {a, b}.",
        [{"obj": "a"}, {"agent": "2"}, {"market": EXAMPLE_7}],
    ),
    (
        "WELB",
        (ON_TREE, "ac b"),
        "Agent 1 gets c, which she ranks, holding {a, c}, below every object of her "
        "endowment {a, b}.",
        [{"allocation": shares("bc a")}],
    ),
    (
        "SELB",
        (market("ab c", "acb", "abc"), "bc a"),
        "Agent 1's bundle {b, c} does not, object by object, match or beat her endowment {a, b}.",
        [{"agent": "2"}, {"market": EXAMPLE_7}],
    ),
    (
        "IGE",
        (THREE_WAY, "a b c"),
        "Everyone on a cycle gains if agent 1 gives a for b and agent 2 gives b for c and "
        "agent 3 gives c for a.",
        [{"cycle": cycle("a1c3b2")}, {"cycle": cycle("b1c2a3")}, {"axiom": "PAIR"}],
    ),
    (
        "PAIR",
        (EXAMPLE_7, "ab c"),
        "Everyone on a cycle gains if agent 1 gives a for c and agent 2 gives c for a.",
        [{"cycle": cycle("a1")}, {"cycle": cycle("a1c9")}],
    ),
    (
        "PE",
        (market("a b c", "bac", "abc", "cab"), "a b c"),
        "Moving to 1: {b}, 2: {a} helps those agents and hurts nobody.",
        [{"better": shares(text)} for text in ("a b c", "b c a", "ab a c", "b a")],
    ),
    (
        "CORE",
        (market("a b c", "bca", "abc", "abc"), "c b a"),
        "With only what its members brought, a coalition can reach 1: {b}, 2: {a}, "
        "which helps one of them and hurts none.",
        [
            *({"shares": shares(text)} for text in ("a b", "b", "ab a", "ab -")),
            {"shares": shares("b a") | {"9": frozenset("c")}},
            {"shares": {}},
        ],
    ),
]


@pytest.mark.parametrize(("name", "where", "sentence", "changes"), WITNESSES)
def test_a_witness_explains_itself_and_replays_only_as_found(name, where, sentence, changes):
    witness = violation(name, *where)
    assert witness.axiom == name
    assert witness.explain() == str(witness) == sentence
    assert witness.replay()
    assert witness.replay(lambda at: witness.allocation)
    assert not witness.replay(lambda at: {})
    for change in changes:
        assert not replace(witness, **change).replay(), change


def test_a_coalition_may_not_leave_a_member_with_nothing():
    frugal = market("ab c", SMALLER_FIRST, "abc")
    witness = violation("CORE", frugal, "ab c")
    assert not replace(witness, shares=shares("- abc")).replay()
