from dataclasses import replace
from itertools import combinations, permutations

import pytest

from tests.spec.builders import (
    ABC,
    FIGURE_TREE,
    ONLY_MONOTONIC,
    SMALL_TREE,
    SMALLER_FIRST,
    Opaque,
    bundle,
    order,
    shares,
)
from ttc_spec import Additive, Lexicographic, membership
from ttc_spec.membership_failures import MembershipFailure
from ttc_spec.preferences.bundle_order import order_of

DOMAINS = {
    "L": (membership.is_lexicographic, membership.lexicographic_failure),
    "R": (membership.is_responsive, membership.responsive_failure),
    "M": (membership.is_monotonic, membership.monotonic_failure),
    "CL": (
        membership.is_conditionally_lexicographic,
        membership.conditionally_lexicographic_failure,
    ),
}


@pytest.mark.parametrize(
    ("preference", "domains"),
    [
        (ABC, "L R M CL"),
        (SMALL_TREE, "M CL"),
        (FIGURE_TREE, "M CL"),
        (order("a - ab b"), "R"),
        (order("- a b ab"), "R"),
        (ONLY_MONOTONIC, "M"),
        (SMALLER_FIRST, "R"),
        (order("- ac ab bc a b c abc"), ""),
        (order("abc ab ac a bc b - c"), "R"),
        (order("ab abc ac a bc b c -"), "R"),
        (Additive({"a": 4, "b": 3, "c": 2}), "R M"),
        (Additive({"a": 3, "b": 2, "c": 1}), "L R M CL"),
        (Additive({"a": 3, "b": 2, "c": 0}), "L R M CL"),
        (Additive({"a": 9, "b": 2, "c": -0.5}), "R"),
    ],
    ids=str,
)
def test_membership_by_form_and_by_definition(preference, domains):
    for name, (belongs, failure) in DOMAINS.items():
        for form in (preference, Opaque(preference)):
            assert belongs(form) == (name in domains.split())
        witness = failure(preference)
        assert (witness is None) == (name in domains.split())
        assert witness is None or (witness.domain == name and witness.replay())


def test_a_witness_explains_itself():
    assert membership.responsive_failure(ONLY_MONOTONIC).explain() == (
        "The preference is not in R: it ranks {b} above {c} and {a, c} above {a, b}."
    )


def test_acceptable_bundles_come_first_on_p_star():
    inside = order("ab a b - abc ac bc c")
    assert membership.acceptable_objects(inside, bundle("b")) == set("ab")
    assert membership.acceptable_first_failure(inside, bundle("b")) is None
    assert membership.on_acceptable_bundles(inside, bundle("b")) == order("ab a b -")
    assert membership.acceptable_first_failure(ABC, bundle("c")) is None
    outside = membership.acceptable_first_failure(ABC, bundle("b"))
    assert (outside.domain, outside.comparisons) == ("P*", ((bundle("c"), bundle()),))
    assert not replace(outside, endowment=bundle("c")).replay()


@pytest.mark.parametrize("name", DOMAINS)
def test_a_witness_does_not_replay_against_another_preference_or_when_cut_short(name):
    witness = DOMAINS[name][1](order("- ac ab bc a b c abc"))
    assert not replace(witness, preference=ABC).replay()
    assert not replace(witness, comparisons=witness.comparisons[:-1]).replay()


@pytest.mark.parametrize(
    ("name", "member"),
    [
        ("L", Lexicographic("bca")),
        ("R", SMALLER_FIRST),
        ("R", Additive({"a": 4, "b": 3, "c": 2})),
        ("M", ONLY_MONOTONIC),
        ("CL", SMALL_TREE),
        ("P*", order("b - a ab c abc ac bc")),
    ],
)
def test_no_true_comparisons_make_a_witness_against_a_member(name, member):
    made = list(combinations(order_of(member).order, 2))
    for comparisons in (*permutations(made, 1), *permutations(made, 2), tuple(made)):
        assert not MembershipFailure(name, member, comparisons, bundle("a")).replay()


def test_a_lexicographic_witness_must_beat_every_rival():
    sums = Additive({"a": 4, "b": 3, "c": 2})
    a, b, c, bc = shares("a b c bc").values()
    assert MembershipFailure("L", sums, ((a, b), (a, c), (bc, a))).replay()
    assert not MembershipFailure("L", sums, ((a, b), (bc, a))).replay()
    assert not MembershipFailure("R", sums, ((a, b), (a, c), (bc, a))).replay()


def test_every_order_of_two_objects_is_judged_with_its_contracts_on():
    orders = [order(" ".join(x)) for x in permutations(["ab", "a", "b", "-"])]
    counts = {name: sum(DOMAINS[name][1](x) is None for x in orders) for name in DOMAINS}
    assert counts == {"L": 2, "R": 24, "M": 2, "CL": 2}


def test_a_witness_against_cl_names_the_smallest_set_that_beats_each_object():
    witness = membership.conditionally_lexicographic_failure(Additive({"a": 4, "b": 3, "c": 2}))
    assert witness.explain() == (
        "The preference is not in CL: it ranks {b, c} above {a} and {a} above {b} "
        "and {a} above {c}."
    )
