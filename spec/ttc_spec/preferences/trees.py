"""Lexicographic preference trees (Appendix A)."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ttc_spec.bundles import Bundle, Obj, Ranking, first_repeat
from ttc_spec.contracts import ensure, require
from ttc_spec.errors import InputError
from ttc_spec.preferences.base import Preference, descends
from ttc_spec.preferences.bundle_order import order_of


@dataclass(frozen=True)
class Branch:
    """A vertex, with the subtrees behind its "in" and "not-in" edges (Definition 12)."""

    obj: Obj
    inside: "Tree"
    outside: "Tree"


# A ranking stands for the subtree that has that order on every path.
Tree: TypeAlias = Branch | Ranking


def branch(obj: Obj, inside: Tree, outside: Tree) -> Tree:
    """A vertex in shortest form, so that equal trees are equal values."""
    if isinstance(inside, tuple) and inside == outside:
        return (obj, *inside)
    return Branch(obj, inside, outside)


def _shortest_form(tree: Tree) -> Tree:
    if isinstance(tree, Branch):
        return branch(tree.obj, _shortest_form(tree.inside), _shortest_form(tree.outside))
    return tuple(tree)


def paths(tree: Tree) -> Iterator[Ranking]:
    """The order of objects on each root-to-leaf path, once for each ranking that ends one."""
    pending: list[tuple[Ranking, Tree]] = [((), tree)]
    while pending:
        above, subtree = pending.pop()
        if isinstance(subtree, Branch):
            pending.append(((*above, subtree.obj), subtree.outside))
            pending.append(((*above, subtree.obj), subtree.inside))
        else:
            yield above + subtree


def _bundle_for_each_path(tree: Tree) -> Iterator[Bundle]:
    pending: list[tuple[Bundle, Tree]] = [(frozenset(), tree)]
    while pending:
        held, subtree = pending.pop()
        if isinstance(subtree, Branch):
            pending += [(held, subtree.outside), (held | {subtree.obj}, subtree.inside)]
        else:
            yield held


def _labels_of_valid(tree: Tree) -> Bundle:
    labels = frozenset(obj for path in paths(tree) for obj in path)
    for path in paths(tree):
        if (repeated := first_repeat(path)) is not None:
            raise InputError(
                f"object {repeated!r} appears twice on a path of the tree", obj=repeated
            )
        if len(path) < len(labels):
            missing = min(labels.difference(path))
            raise InputError(f"object {missing!r} is missing from a path of the tree", obj=missing)
    return labels


def show_tree(tree: Tree) -> str:
    """A tree as text, such as `a; in: c,b; out: b,c`."""
    if not isinstance(tree, Branch):
        return ",".join(tree)
    inside, outside = (
        f"({show_tree(subtree)})" if isinstance(subtree, Branch) else show_tree(subtree)
        for subtree in (tree.inside, tree.outside)
    )
    return f"{tree.obj}; in: {inside}; out: {outside}"


class LPTree(Preference):
    """The preference of an LP tree: every object once on every path (Definitions 12 and 13)."""

    known_conditionally_lexicographic = True

    def __init__(self, root: Tree) -> None:
        self.root = _shortest_form(root)
        self.objects = _labels_of_valid(self.root)
        self.known_responsive = not isinstance(self.root, Branch)
        self.ranking = self.ranking_given(frozenset())

    def ranking_given(self, held: Bundle) -> Ranking:
        """The objects along the one path that is consistent with `held` (Appendix A)."""
        above = []
        subtree = self.root
        while isinstance(subtree, Branch):
            above.append(subtree.obj)
            subtree = subtree.inside if subtree.obj in held else subtree.outside
        return (*above, *subtree)

    def path_bundles(self) -> Iterator[Bundle]:
        """For each of `paths`, the smallest bundle that follows it."""
        return _bundle_for_each_path(self.root)

    def prefers(self, first: Bundle, second: Bundle) -> bool:
        return first != second and _parting_object(self, first, second) in first

    def identity(self) -> Hashable:
        return self.root

    def __repr__(self) -> str:
        return f"LPTree({self.root!r})"

    def __str__(self) -> str:
        return show_tree(self.root)


def _parting_object(tree: LPTree, first: Bundle, second: Bundle) -> Obj:
    return next(o for o in tree.ranking_given(first) if (o in first) != (o in second))


@require(lambda tree, first, second: first | second <= tree.objects, "bundles of known objects")
@require(lambda first, second: first != second, "two different bundles")
@ensure(
    lambda tree, first, second, result: result == _parting_object(tree, second, first),
    "the same vertex from either path",
)
def last_common_vertex(tree: LPTree, first: Bundle, second: Bundle) -> Obj:
    """The label of the vertex where the paths of two bundles part (Appendix A)."""
    return _parting_object(tree, first, second)


@require(lambda tree, bundle: tree.objects.issuperset(bundle), "a bundle of known objects")
@require(
    lambda tree, endowment: endowment and endowment <= tree.objects,
    "a nonempty endowment of known objects",
)
@ensure(
    lambda tree, endowment, bundle, result: (
        result == tree.ranking_given(bundle)[: len(result)]
        and endowment <= set(result)
        and result[-1] in endowment
    ),
    "the start of the bundle's path, past every own object and ending at one",
)
def path_to_last_own(tree: Preference, endowment: Bundle, bundle: Bundle) -> Ranking:
    """a(w(endowment | bundle)): the bundle's path, to its last own object (Appendix A)."""
    path = tree.ranking_given(bundle)
    return path[: max(path.index(obj) for obj in endowment) + 1]


def _split(order: Sequence[Bundle], undecided: Bundle) -> Tree | None:
    # The root is the object that the better half of the bundles has and the worse half lacks.
    if not undecided:
        return ()
    better, worse = order[: len(order) // 2], order[len(order) // 2 :]
    for obj in undecided.intersection(*better):
        inside, outside = _split(better, undecided - {obj}), _split(worse, undecided - {obj})
        if inside is not None and outside is not None:
            return branch(obj, inside, outside)
    return None


def _has_the_order_of(tree: LPTree, preference: Preference) -> bool:
    if preference.known_responsive:
        return tree.root == preference.ranking
    return tree == preference or descends(preference, order_of(tree).order)


@ensure(
    lambda preference, result: result is None or _has_the_order_of(result, preference),
    "a tree with the same order of bundles",
)
@ensure(
    lambda preference, result: (
        result is not None or not preference.known_conditionally_lexicographic
    ),
    "a tree for a conditionally lexicographic preference",
)
def tree_of(preference: Preference) -> LPTree | None:
    """The one LP tree of a preference, or None if it is not in CL (Appendix A)."""
    if isinstance(preference, LPTree):
        return preference
    if preference.known_conditionally_lexicographic is False:
        return None
    if preference.known_conditionally_lexicographic and preference.known_responsive:
        return LPTree(preference.ranking)
    root = _split(order_of(preference).order, preference.objects)
    return None if root is None else LPTree(root)
