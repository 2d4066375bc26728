"""LP trees, and the conditional rankings that they stand for."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations, permutations, product

from ttc_audit.claims.claim import Claim
from ttc_audit.claims.definitions.domains import is_in
from ttc_audit.claims.definitions.family import fixed
from ttc_audit.claims.definitions.small_preferences import (
    ORDERS,
    OWNERS_ON_CL,
    TREES,
    Owner,
    exhibit,
    letters,
)
from ttc_audit.evidence import Exhibit
from ttc_spec.axioms.participation import below_worst_endowment
from ttc_spec.bundles import Bundle, Obj, Ranking, bundles, show_bundle
from ttc_spec.enumeration import lp_trees
from ttc_spec.preferences.bundle_order import BundleOrder, order_of
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.preferences.trees import LPTree, last_common_vertex, path_to_last_own, paths
from ttc_spec.tree_strategies import drop_from_tree, is_tree_drop


def _not_in_cl(tree: LPTree) -> Exhibit | None:
    order = order_of(tree)
    pairs = permutations(order.order, 2)
    if not all(tree.prefers(x, y) == order.prefers(x, y) for x, y in pairs):
        return exhibit(tree, "Agent 1's tree does not put the bundles in a strict order.")
    if not is_in("CL", order):
        return exhibit(tree, "Agent 1's tree gives an order that breaks Definition 9.")
    if is_in("L", order) != (len(set(paths(tree.root))) == 1):
        return exhibit(tree, "Agent 1's tree has one order of objects or is in L, but not both.")
    return None


def _not_one_tree(order: BundleOrder) -> Exhibit | None:
    trees = [
        tree
        for tree in lp_trees(order.objects)
        if tree.ranking == order.ranking and all(map(tree.prefers, order.order, order.order[1:]))
    ]
    if len(trees) == 1:
        return None
    return exhibit(order, f"Agent 1's preference is in CL and has {len(trees)} trees.", trees=trees)


def _path_is_not_the_ranking(tree: LPTree) -> Exhibit | None:
    order = order_of(tree)
    for held in bundles(tree.objects):
        path, given = tree.ranking_given(held), f"Given {show_bundle(held)}, agent 1's path"
        for x, y in combinations(path, 2):
            displayed = order.prefers((held | {x}) - {y}, (held | {y}) - {x})
            in_footnote = order.prefers((held - {x, y}) | {x}, (held - {x, y}) | {y})
            if not (displayed and in_footnote):
                return exhibit(tree, f"{given} has {x} before {y}, but she prefers {y}.")
        for among in bundles(tree.objects - held)[1:]:
            first = min(among, key=path.index)
            if not all(order.prefers(held | {first}, held | z) for z in bundles(among - {first})):
                shown = show_bundle(among)
                return exhibit(tree, f"{given} meets {first} first in {shown}, but it is not best.")
    return None


def _tops_differ(tree: LPTree) -> Exhibit | None:
    order = order_of(tree)
    tops = {order.ranking_given(held)[0] for held in order.order}
    if len(tops) == 1:
        return None
    return exhibit(tree, f"Each of {show_bundle(tops)} heads a conditional ranking of agent 1.")


def _family_of_no_tree(family: tuple[Ranking, ...]) -> Exhibit | None:
    held = bundles(family[0])
    if any(tuple(map(order_of(t).ranking_given, held)) == family for t in lp_trees(family[0])):
        return None
    listed = "; ".join(
        f"{','.join(ranking)} given {show_bundle(bundle)}"
        for bundle, ranking in zip(held, family, strict=True)
    )
    return exhibit(Lexicographic(family[0]), f"No preference in CL ranks {listed}.")


def _vertices(tree: LPTree, bundle: Bundle) -> list[tuple[tuple[bool, ...], Obj]]:
    """The bundle's path: each vertex as the edges that lead to it, and its label."""
    path = tree.ranking_given(bundle)
    edges = tuple(obj in bundle for obj in path)
    return [(edges[:depth], obj) for depth, obj in enumerate(path)]


def _last_common_differs(tree: LPTree) -> Exhibit | None:
    walks = {bundle: _vertices(tree, bundle) for bundle in bundles(tree.objects)}
    for first, second in permutations(walks, 2):
        _, label = [vertex for vertex in walks[first] if vertex in walks[second]][-1]
        if label != last_common_vertex(tree, first, second):
            return exhibit(
                tree,
                f"Agent 1's paths for {show_bundle(first)} and {show_bundle(second)} last meet at "
                f"{label}, which is not the first object that tells the bundles apart.",
            )
    return None


def _last_own_differs(owner: Owner) -> Exhibit | None:
    tree, owned = owner.preference, owner.endowment
    for bundle in bundles(tree.objects):
        path = tree.ranking_given(bundle)
        described = [path[: n + 1] for n, obj in enumerate(path) if obj in owned]
        described = [above for above in described if owned <= set(above)]
        if described != [path_to_last_own(tree, owned, bundle)]:
            return owner.exhibit(
                f"On agent 1's path for {show_bundle(bundle)}, the two descriptions of her last "
                "own vertex differ."
            )
    return None


_OWNED, _AB, _AC = frozenset("bc"), frozenset("ab"), frozenset("ac")


def _precluded(tree: LPTree) -> set[Bundle]:
    return {x for x in bundles(tree.objects) if below_worst_endowment(tree, _OWNED, x)}


def _fits_left_figures(tree: LPTree) -> bool:
    return (
        last_common_vertex(tree, _AB, _AC) == "c"
        and tree.prefers(_AC, _AB)
        and _precluded(tree) == set(map(frozenset, ("d", "ad", "abd", "cd")))
    )


def _fits_right_figures(tree: LPTree) -> bool:
    return (
        len(set(paths(tree.root))) == 1
        and last_common_vertex(tree, _AB, _AC) == "b"
        and tree.prefers(_AB, _AC)
        and _precluded(tree) == {x for x in bundles(tree.objects) if "d" in x}
    )


def _left_figure(tree: LPTree) -> Exhibit | None:
    if not _fits_left_figures(tree):
        return None
    dropped = drop_from_tree(tree, "b")
    if not is_tree_drop(order_of(tree), order_of(dropped), tree.objects - {"b"}):
        return None
    return Owner(tree, _OWNED).exhibit(
        f'Agent 1\'s tree fits the notes on Figures 1, 3 and 5; dropping b gives "{dropped}".',
        dropped=dropped,
    )


def _right_figure(tree: LPTree) -> Exhibit | None:
    if not _fits_right_figures(tree):
        return None
    return Owner(tree, _OWNED).exhibit("Agent 1's ranking fits the notes on Figures 2 and 4.")


def _families_on_two_objects() -> Iterator[tuple[Ranking, ...]]:
    return product(permutations(letters(2)), repeat=4)


_ON_FOUR = fixed("trees on a, b, c and d", lambda: lp_trees(letters(4)))

CLAIMS = (
    Claim(
        "lp-tree-bijection",
        "Appendix A",
        "Every LP tree gives a preference in CL, and each of those has exactly one tree. "
        "The lexicographic ones have the same order on every path.",
        (
            TREES.always(_not_in_cl, about="from trees to CL"),
            ORDERS.always(_not_one_tree, partial(is_in, "CL"), "from CL to trees"),
        ),
    ),
    Claim(
        "lp-tree-last-common",
        "Appendix A",
        "The two descriptions of the vertex where two paths part agree, and so do those of the "
        "last own vertex on a path.",
        (
            TREES.always(_last_common_differs, about="where paths part"),
            OWNERS_ON_CL.always(_last_own_differs, about="the last own vertex"),
        ),
    ),
    Claim(
        "conditional-marginal-path",
        "Section 6.1",
        "The ranking conditional on a bundle, by either formula, is the order along that bundle's "
        "path. Its first object in a set is the best addition from that set.",
        (TREES.always(_path_is_not_the_ranking),),
    ),
    Claim(
        "remark-2",
        "Remark 2",
        "All conditional rankings of a preference in CL start with the same object, so not every "
        "family of rankings comes from one.",
        (
            TREES.always(_tops_differ),
            fixed("families of rankings of 2 objects", _families_on_two_objects).sometimes(
                _family_of_no_tree
            ),
        ),
    ),
    Claim(
        "figure-trees",
        "Figures 1 to 6",
        "There are trees that do all that the notes under the figures say of them.",
        (
            _ON_FOUR.sometimes(_left_figure, "the tree that forks"),
            _ON_FOUR.sometimes(_right_figure, "the lexicographic tree"),
        ),
        note="The trees are recovered from the notes; the drawings themselves were not checked.",
    ),
)
