import pytest

from tests.spec.builders import FIGURE_TREE, SMALL_TREE, bundle, tree, vertex
from ttc_spec import Lexicographic, LPTree
from ttc_spec import tree_strategies as on_trees
from ttc_spec.bundles import bundles
from ttc_spec.enumeration import lp_trees
from ttc_spec.preferences.bundle_order import order_of, restriction
from ttc_spec.strategies import drop


def test_figures_5_and_6():
    assert on_trees.tree_without(FIGURE_TREE, "b") == LPTree(tuple("acd"))
    assert on_trees.drop_from_tree(FIGURE_TREE, "b") == Lexicographic("acdb")
    assert on_trees.drop_from_tree(FIGURE_TREE, "d") == tree("a", "cbd", "bcd")
    assert on_trees.drop_from_tree(FIGURE_TREE, "a") == tree("b", "dca", "cda")


def test_a_drop_takes_a_preference_in_any_form():
    assert on_trees.drop_from_tree(order_of(SMALL_TREE), "a") == Lexicographic("cba")
    assert on_trees.is_tree_drop(order_of(SMALL_TREE), order_of(Lexicographic("cba")), bundle("b"))


def test_the_construction_gives_the_restriction_and_the_paths_that_section_6_1_describes():
    for truth in lp_trees("abcd")[::23]:
        for x in "abcd":
            rest = truth.objects - {x}
            assert order_of(on_trees.tree_without(truth, x)) == restriction(truth, rest)
            report = on_trees.drop_from_tree(truth, x)
            for held in bundles("abcd"):
                assert report.ranking_given(held) == drop(truth.ranking_given(held - {x}), {x})


@pytest.mark.parametrize("truth", [Lexicographic("abc"), SMALL_TREE], ids=str)
def test_each_predicate_equals_its_generator(truth):
    trees = lp_trees("abc")
    for own in bundles("abc")[1:-1]:
        drops = {x for x in trees if on_trees.is_tree_drop(truth, x, own)}
        assert drops == set(on_trees.tree_drops(truth, own))
        printed = {x for x in trees if on_trees.is_printed_tree_drop(truth, x, own)}
        assert printed == {
            x for obj in truth.objects - own for x in on_trees.printed_tree_drops(truth, obj)
        }


@pytest.mark.parametrize(
    "truth",
    [FIGURE_TREE, Lexicographic("abcd"), tree("a", vertex("b", "dc", "cd"), "bcd")],
    ids=str,
)
def test_one_bundle_for_each_path_tells_a_drop_from_every_other_tree(truth):
    drops = {x for x in lp_trees("abcd") if on_trees.is_strong_tree_drop.__wrapped__(truth, x)}
    assert drops == {on_trees.drop_from_tree(truth, obj) for obj in "abcd"}


def test_the_printed_conditions_admit_more_than_one_report():
    printed = on_trees.printed_tree_drops(Lexicographic("cab"), "c")
    assert set(printed) == {Lexicographic("abc"), tree("a", "cb", "bc")}
    assert Lexicographic("acdb") in on_trees.printed_tree_drops(FIGURE_TREE, "b")
