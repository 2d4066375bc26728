from math import inf

from tests.spec.builders import SMALLER_FIRST, cycle, market, shares, tree, vertex
from ttc_spec import Lexicographic
from ttc_spec.preferences.bundle_order import order_of
from ttc_spec.proof_measures import conditional_size, similarity, size, smaller_first


def test_size_counts_down_to_the_worst_own_object():
    assert size(market("ab c d", "cadb", "abcd", "dcba")) == 4 + 3 + 1


def test_conditional_size_counts_on_the_path_of_every_bundle():
    # b is second on the paths of the four bundles with a, and third on the other four.
    assert conditional_size(market("b ac", tree("a", "bc", "cb"), "acb")) == 20 + 8 * 2


def test_a_drop_can_leave_the_conditional_size_unchanged():
    below = vertex("b", "acd", "cda")
    for report in (tree("e", below, below), Lexicographic("ecdab")):
        assert conditional_size(market("a bcde", report, "abcde")) == 128 + 32 * 5


def test_similarity_is_the_first_step_that_is_not_followed():
    steps = [[cycle("c2a1")], [cycle("d3b1")]]
    outcomes = ["ab c d", "bc a d", "cd a b"]
    assert [similarity(shares(text), steps) for text in outcomes] == [1, 2, inf]
    assert similarity(shares("bc a d"), [steps[0] + steps[1]]) == 1


def test_the_order_in_the_proof_of_lemma_1():
    assert order_of(smaller_first(tuple("abc"))) == SMALLER_FIRST
    ranked = Lexicographic("ebdac")
    expected = sorted(order_of(ranked).order, key=len)
    assert list(order_of(smaller_first(ranked.ranking)).order) == expected


def test_smaller_first_has_utilities_small_enough_to_read_in_a_witness():
    assert smaller_first(tuple("abc")).utilities == {"a": -4, "b": -6, "c": -7}
