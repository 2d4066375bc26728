from decimal import Decimal
from fractions import Fraction  # noqa: F401 (named in a repr)
from itertools import combinations, permutations, product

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
)
from ttc_spec import Additive, Branch, BundleOrder, InputError, Lexicographic, LPTree  # noqa: F401
from ttc_spec.bundles import bundles
from ttc_spec.preferences import choice
from ttc_spec.preferences.bundle_order import order_of, restriction

SUMS = Additive({"a": 4, "b": 3, "c": 2})
FORMS = [ABC, SMALL_TREE, FIGURE_TREE, SUMS, Additive({"a": -1, "b": 0, "c": 1}), ONLY_MONOTONIC]


@pytest.mark.parametrize(
    ("preference", "expected"),
    [
        (ABC, "abc ab ac a bc b c -"),
        (SMALL_TREE, "abc ab ac a bc c b -"),
        (SUMS, "abc ab ac bc a b c -"),
        (Additive({"a": 1, "b": 0, "c": -1}), "ab a abc ac b - bc c"),
        (Additive({"a": 0.1, "b": 0.2, "c": Decimal("0.3")}), "abc bc ac c ab b a -"),
        (Additive({"a": 0.5, "b": 0.4, "c": 0.2}), "abc ab ac bc a b c -"),
    ],
)
def test_the_order_of_bundles(preference, expected):
    assert order_of(preference) == order(expected)


@pytest.mark.parametrize("preference", FORMS, ids=str)
def test_each_form_is_a_strict_linear_order(preference):
    listed = order_of(preference).order
    for (i, first), (j, second) in product(enumerate(listed), repeat=2):
        assert preference.prefers(first, second) == (i < j)
        assert choice.weakly_prefers(preference, first, second) == (i <= j)


@pytest.mark.parametrize("preference", FORMS[:-1], ids=str)
def test_a_forms_own_rankings_are_those_of_the_definitions(preference):
    assert preference.ranking == Opaque(preference).ranking
    for held in bundles(preference.objects):
        assert preference.ranking_given(held) == Opaque(preference).ranking_given(held)


def test_preferences_are_values_with_readable_text():
    copies = [eval(repr(preference)) for preference in FORMS]
    assert copies == FORMS
    assert len({*FORMS, *copies}) == len(FORMS)
    assert LPTree(ABC.ranking) == ABC != ABC.ranking
    assert [str(p) for p in (ABC, SUMS, order("a -"))] == [
        "a,b,c",
        "utilities a=4, b=3, c=2",
        "{a} > {}",
    ]


@pytest.mark.parametrize(
    ("form", "given", "message"),
    [
        (Lexicographic, "aba", "object 'a' appears twice"),
        (Additive, {"a": 1, "b": 1.0}, "'a' and 'b' have equal utility"),
        (Additive, {"a": float("nan")}, "object 'a' is nan, not a finite number"),
        (Additive, {"a": float("inf")}, "not a finite number"),
        (BundleOrder, ["a", "", "a"], "bundle {a} is listed twice"),
        (BundleOrder, ["a"], "bundle {} is not listed"),
        (BundleOrder, ["a", "b", ""], "bundle {a, b} is not listed"),
        (BundleOrder, ["ab", "a", "b", "c", "ac", "bc", ""], "bundle {a, b, c} is not listed"),
    ],
)
def test_a_bad_preference_is_refused(form, given, message):
    with pytest.raises(InputError, match=message):
        form(given)


def test_marginal_preference_and_best_and_worst_object():
    ranked = Lexicographic("dbca")
    assert choice.marginal_preference(ranked, set("abd")) == tuple("dba")
    assert choice.best_object(ranked, set("abc")) == "b"
    assert choice.worst_object(ranked, set("bcd")) == "c"


def test_conditional_choices_follow_the_bundle_held():
    assert choice.conditional_marginal_preference(SMALL_TREE, bundle("a")) == tuple("abc")
    assert choice.conditional_marginal_preference(SMALL_TREE, bundle("bc")) == tuple("acb")
    assert choice.best_object_given(SMALL_TREE, set("bc"), bundle("a")) == "b"
    assert choice.best_object_given(SMALL_TREE, set("bc"), bundle()) == "c"
    assert choice.worst_object_given(SMALL_TREE, set("abc"), bundle("a")) == "c"
    assert choice.worst_object_given(SMALL_TREE, set("abc"), bundle("c")) == "b"


def test_the_best_addition_beats_every_set_of_the_others():
    for held in bundles("abcd"):
        for among in bundles(bundle("abcd") - held)[1:]:
            best = choice.best_object_given(FIGURE_TREE, among, held)
            assert all(
                FIGURE_TREE.prefers(held | {best}, held | z) for z in bundles(among - {best})
            )


def test_best_and_worst_bundle():
    options = [bundle("ab"), bundle("c"), bundle("abc"), bundle("bc")]
    assert choice.best_bundle(SMALLER_FIRST, options) == {"c"}
    assert choice.worst_bundle(SMALLER_FIRST, options) == set("abc")


@pytest.mark.parametrize("preference", FORMS, ids=str)
def test_the_best_subset_is_the_best_of_all_of_that_size(preference):
    for among in bundles(preference.objects)[1:]:
        for size in range(len(among) + 1):
            options = [bundle(part) for part in combinations(among, size)]
            expected = choice.best_bundle(preference, options)
            assert choice.best_subset(preference, among, size) == expected


def test_pairwise_dominance_is_the_existence_of_a_bijection():
    ranked = Lexicographic("abcd")
    for first, second in product(bundles("abcd"), repeat=2):
        expected = len(first) == len(second) and any(
            all(x <= y for x, y in zip(images, second, strict=True))
            for images in permutations(first)
        )
        assert choice.pairwise_dominates(ranked, first, second) == expected


def test_restriction():
    assert restriction(SMALL_TREE, bundle("bc")) == order("bc c b -")
