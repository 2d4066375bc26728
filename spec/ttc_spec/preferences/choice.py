"""What the paper derives from a preference: marginal orders, and best and worst things."""

from collections.abc import Collection, Set
from itertools import combinations, pairwise

from ttc_spec.bundles import Bundle, Obj, Ranking
from ttc_spec.contracts import ensure, precondition, require
from ttc_spec.membership import is_conditionally_lexicographic, is_responsive
from ttc_spec.preferences.base import Preference, best_first


@precondition("a nonempty set of known objects")
def _known_objects(preference: Preference, among: Set[Obj]) -> bool:
    return bool(among) and among <= preference.objects


@precondition("at least one bundle")
def _some_bundles(options: Collection[Bundle]) -> bool:
    return len(options) > 0


_in_cl = require(is_conditionally_lexicographic, "a conditionally lexicographic preference")


@require(
    lambda preference, first, second: first | second <= preference.objects,
    "bundles of known objects",
)
@ensure(
    lambda preference, first, second, result: result or preference.prefers(second, first),
    "completeness",
)
@ensure(
    lambda preference, first, second, result: (
        not result or first == second or preference.prefers(first, second)
    ),
    "no indifference between different bundles",
)
def weakly_prefers(preference: Preference, first: Bundle, second: Bundle) -> bool:
    """The relation R: strictly better, or the same bundle (Section 2)."""
    return first == second or preference.prefers(first, second)


@require(lambda preference, among: among <= preference.objects, "known objects")
@ensure(
    lambda preference, among, result: (
        set(result) == among
        and all(preference.prefers(frozenset({x}), frozenset({y})) for x, y in pairwise(result))
    ),
    "those objects, each better alone than the next",
)
def marginal_preference(preference: Preference, among: Set[Obj]) -> Ranking:
    """The preference restricted to single objects of a set (Section 2, marginal rules)."""
    return tuple(sorted(among, key=preference.rank))


@_known_objects
@ensure(
    lambda preference, among, result: (
        result in among and all(preference.rank(result) <= preference.rank(obj) for obj in among)
    ),
    "a member that no other beats",
)
def best_object(preference: Preference, among: Set[Obj]) -> Obj:
    """max(X): the most preferred object of a set (Section 2)."""
    return min(among, key=preference.rank)


@_known_objects
@ensure(
    lambda preference, among, result: (
        result in among and all(preference.rank(result) >= preference.rank(obj) for obj in among)
    ),
    "a member that beats no other",
)
def worst_object(preference: Preference, among: Set[Obj]) -> Obj:
    """min(X): the least preferred object of a set (Section 2)."""
    return max(among, key=preference.rank)


@_in_cl
@require(lambda preference, held: held <= preference.objects, "a bundle of known objects")
@ensure(
    lambda preference, held, result: (
        set(result) == preference.objects
        and all(
            preference.prefers((held | {x}) - {y}, (held | {y}) - {x}) for x, y in pairwise(result)
        )
    ),
    "all objects, each a better companion to the bundle than the next",
)
def conditional_marginal_preference(preference: Preference, held: Bundle) -> Ranking:
    """P(Y): the order of objects, conditional on receiving a bundle (Section 6.1)."""
    return preference.ranking_given(held)


@_in_cl
@_known_objects
@require(lambda among, held: among.isdisjoint(held), "disjoint sets")
@ensure(
    lambda preference, among, held, result: (
        result in among and preference.prefers(held | {result}, held | (among - {result}))
    ),
    "an object that adds more than all the others together",
)
def best_object_given(preference: Preference, among: Set[Obj], held: Bundle) -> Obj:
    """max(X | Y): the best addition to a bundle (Definition 9)."""
    return next(obj for obj in preference.ranking_given(held) if obj in among)


@_in_cl
@_known_objects
@ensure(
    lambda preference, among, held, result: (
        result in among
        and all(
            preference.prefers((held | {obj}) - {result}, (held | {result}) - {obj})
            for obj in among - {result}
        )
    ),
    "a member that every other beats, given the bundle",
)
def worst_object_given(preference: Preference, among: Set[Obj], held: Bundle) -> Obj:
    """The least preferred object of a set under P(Y) (Section 6.1)."""
    return next(obj for obj in reversed(preference.ranking_given(held)) if obj in among)


@_some_bundles
@ensure(
    lambda preference, options, result: (
        result in options and not any(preference.prefers(other, result) for other in options)
    ),
    "an option that no other beats",
)
def best_bundle(preference: Preference, options: Collection[Bundle]) -> Bundle:
    """B: the most preferred of some bundles (Section 4)."""
    return best_first(set(options), preference.prefers)[0]


@_some_bundles
@ensure(
    lambda preference, options, result: (
        result in options and not any(preference.prefers(result, other) for other in options)
    ),
    "an option that beats no other",
)
def worst_bundle(preference: Preference, options: Collection[Bundle]) -> Bundle:
    """W: the least preferred of some bundles (Section 4)."""
    return best_first(set(options), preference.prefers)[-1]


@_known_objects
@require(lambda among, size: 0 <= size <= len(among), "a size that the set can fill")
@ensure(
    lambda among, size, result: result <= among and len(result) == size, "a subset of that size"
)
@ensure(
    lambda preference, among, result: (
        not any(
            preference.prefers(result - {kept} | {left}, result)
            for kept in result
            for left in among - result
        )
    ),
    "a subset that no single swap improves",
)
def best_subset(preference: Preference, among: Set[Obj], size: int) -> Bundle:
    """max(X, k): the most preferred subset of a given size (Example 6)."""
    if is_responsive(preference):
        return frozenset(marginal_preference(preference, among)[:size])
    if is_conditionally_lexicographic(preference):
        chosen: Bundle = frozenset()
        for _ in range(size):
            chosen |= {best_object_given(preference, among - chosen, chosen)}
        return chosen
    return best_bundle(preference, [frozenset(part) for part in combinations(among, size)])


@require(
    lambda preference, first, second: first | second <= preference.objects,
    "bundles of known objects",
)
@ensure(
    lambda preference, first, second, result: (
        result
        == (
            len(first) == len(second)
            and all(
                sum(preference.rank(o) <= preference.rank(cut) for o in first) > above
                for above, cut in enumerate(sorted(second, key=preference.rank))
            )
        )
    ),
    "true exactly when the sizes agree and no cutoff leaves the first bundle with fewer objects",
)
def pairwise_dominates(preference: Preference, first: Bundle, second: Bundle) -> bool:
    """A bijection pairs each object of `second` with one of `first` at least as good (Section 7).

    If any bijection does, the one that pairs them in order of rank does.
    """
    upper, lower = sorted(map(preference.rank, first)), sorted(map(preference.rank, second))
    return len(upper) == len(lower) and all(x <= y for x, y in zip(upper, lower, strict=True))
