from itertools import permutations

import pytest

from tests.spec.builders import ABC, bundle, market
from ttc_spec import Additive, BundleOrder, L, Lexicographic, R
from ttc_spec.bundles import bundles
from ttc_spec.extensions import (
    AnyExtension,
    concrete,
    concrete_market,
    extension_preferring,
    simple_extensions,
)


def test_an_open_preference_is_a_value_that_stands_for_its_ranking():
    unsettled = AnyExtension("abc")
    assert eval(repr(unsettled)) == unsettled != ABC
    assert (str(unsettled), unsettled.ranking_given(bundle("b"))) == ("a,b,c", ABC.ranking)
    assert (R.allows(unsettled), L.allows(unsettled)) == (True, False)
    sums = Additive({"a": 4, "b": 3, "c": 2})
    assert concrete(sums) is sums
    assert concrete_market(market("ab c", unsettled, sums)) == market("ab c", ABC, sums)


def test_one_comparison_always_has_a_lexicographic_or_additive_witness():
    ranking = tuple("abcde")
    for better, worse in permutations(bundles(ranking), 2):
        if AnyExtension(ranking).prefers(better, worse):
            witness = extension_preferring(ranking, [better], [worse])
            assert isinstance(witness, Lexicographic | Additive)
            assert isinstance(witness, Lexicographic) == Lexicographic(ranking).prefers(
                better, worse
            )


@pytest.mark.parametrize(
    ("better", "worse", "utilities"),
    [("bc", "a", [4, 3, 2, 1]), ("c", "ab", [-4, -5, -6, -7]), ("bc", "ad", [5, 4, 3, 1])],
)
def test_witnesses_have_utilities_small_enough_to_add_by_hand(better, worse, utilities):
    witness = extension_preferring(tuple("abcd"), [bundle(better)], [bundle(worse)])
    assert witness == Additive(dict(zip("abcd", utilities, strict=True)))


def test_comparisons_that_no_sum_of_utilities_makes_get_an_order_of_bundles():
    witness = extension_preferring(ABC.ranking, [bundle(), bundle("abc")], [bundle("a")])
    assert isinstance(witness, BundleOrder)


def test_the_simple_extensions_run_up_to_a_bonus_that_outweighs_everything():
    listed = list(simple_extensions(ABC.ranking))
    assert len(listed) == 2 + 6 * 4
    assert listed[-1] == Additive({"a": 3 + 32, "b": 2, "c": 1})
