import pytest

from tests.spec.builders import (
    ABC,
    FIGURE_TREE,
    ONLY_MONOTONIC,
    SMALL_TREE,
    Opaque,
    bundle,
    tree,
    vertex,
)
from ttc_spec import Additive, InputError, Lexicographic, LPTree
from ttc_spec.axioms.participation import below_worst_endowment
from ttc_spec.bundles import bundles
from ttc_spec.enumeration import lp_trees
from ttc_spec.preferences.bundle_order import order_of
from ttc_spec.preferences.trees import last_common_vertex, path_to_last_own, paths, tree_of

STAR = LPTree(tuple("abcd"))
AB, AC = bundle("ab"), bundle("ac")


def test_the_notes_of_figures_1_and_2():
    assert last_common_vertex(FIGURE_TREE, AB, AC) == "c"
    assert FIGURE_TREE.prefers(AC, AB)
    assert last_common_vertex(STAR, AB, AC) == "b"
    assert STAR.prefers(AB, AC)


def test_the_notes_of_figures_3_and_4():
    def precluded(preference):
        return {x for x in bundles("abcd") if below_worst_endowment(preference, bundle("bc"), x)}

    assert precluded(FIGURE_TREE) == set(map(bundle, ["d", "ad", "abd", "cd"]))
    assert precluded(STAR) == {x for x in bundles("abcd") if "d" in x}
    assert path_to_last_own(FIGURE_TREE, bundle("bc"), AB) == tuple("acb")
    assert path_to_last_own(FIGURE_TREE, bundle("bc"), AC) == tuple("acdb")


def test_paths_and_the_bundles_that_follow_them():
    assert ["".join(path) for path in paths(FIGURE_TREE.root)] == ["acdb", "acbd", "abdc", "abcd"]
    assert list(FIGURE_TREE.path_bundles()) == [AC, {"a"}, {"b"}, set()]
    assert str(FIGURE_TREE) == "a; in: (c; in: d,b; out: b,d); out: (b; in: d,c; out: c,d)"


def test_a_tree_with_one_order_on_every_path_is_that_ranking():
    written_out = tree("a", vertex("b", "c", "c"), vertex("b", vertex("c", "", ""), "c"))
    assert written_out == ABC
    assert written_out.known_responsive


def test_equal_subtrees_that_branch_stay_a_tree():
    twice = tree("d", SMALL_TREE.root, SMALL_TREE.root)
    assert twice.ranking_given(bundle("a")) == tuple("dabc")
    assert not twice.known_responsive


@pytest.mark.parametrize(
    ("root", "message"),
    [
        (vertex("a", "bc", "ba"), "object 'a' appears twice on a path"),
        (vertex("a", "bc", "b"), "object 'c' is missing from a path"),
        (vertex("a", "b", "c"), "object 'c' is missing from a path"),
        (tuple("abb"), "object 'b' appears twice on a path"),
    ],
)
def test_a_malformed_tree_is_refused(root, message):
    with pytest.raises(InputError, match=message):
        LPTree(root)


def test_a_tree_survives_being_written_as_an_order():
    for each in (*lp_trees("a"), *lp_trees("abc"), *lp_trees("abcd")[::11]):
        assert tree_of(order_of(each)) == each


def test_the_tree_of_each_form():
    assert tree_of(SMALL_TREE) is SMALL_TREE
    assert tree_of(Opaque(SMALL_TREE)) == SMALL_TREE
    assert tree_of(Additive({"a": 1, "b": 3, "c": 2})) == Lexicographic("bca")
    assert tree_of(Additive({"a": 4, "b": 3, "c": 2})) is None
    assert tree_of(ONLY_MONOTONIC) is None


def test_a_form_that_is_known_only_to_be_in_cl_gets_its_real_tree():
    declared = Opaque(SMALL_TREE)
    declared.known_conditionally_lexicographic = True
    assert tree_of(declared) == SMALL_TREE


def test_a_long_ranking_gets_its_tree_without_a_list_of_bundles():
    ranking = tuple(map(str, range(30)))
    assert tree_of(Lexicographic(ranking)).root == ranking
