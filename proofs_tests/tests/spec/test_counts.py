"""The sizes of the domains, and each listing against the definition of membership."""

from functools import cache

import pytest

from tests.spec.builders import bundle
from ttc_spec import enumeration, membership
from ttc_spec.preferences.bundle_order import order_of
from ttc_spec.preferences.trees import tree_of

RANKING = tuple("abc")
responsive = cache(enumeration.responsive_preferences)
strict = cache(enumeration.strict_preferences)


@cache
def with_one_ranking():
    """Renaming the objects gives every other order."""
    a, b, c = map(bundle, RANKING)
    return [x for x in strict(RANKING) if x.prefers(a, b) and x.prefers(b, c)]


def test_the_counts_at_three_objects_and_of_trees_at_four():
    monotonic = set(enumeration.monotonic_preferences(RANKING))
    assert len(monotonic) == 48
    assert len(set(enumeration.lp_trees(RANKING))) == 12
    assert len(set(enumeration.lexicographic_preferences(RANKING))) == 6
    assert len(set(enumeration.lp_trees("abcd"))) == 576
    assert len(set(responsive(RANKING))) == len(responsive(RANKING)) == 6720
    assert len(monotonic & set(responsive(RANKING))) == 12
    assert len(set(strict(RANKING))) == 40320


@pytest.mark.parametrize(
    ("failure", "listing"),
    [
        (membership.lexicographic_failure, enumeration.lexicographic_preferences),
        (membership.monotonic_failure, enumeration.monotonic_preferences),
        (membership.conditionally_lexicographic_failure, enumeration.lp_trees),
        (membership.responsive_failure, responsive),
    ],
)
def test_a_listing_holds_just_the_orders_that_meet_the_definition(failure, listing):
    listed = {order_of.__wrapped__(x) for x in listing(RANKING) if x.ranking == RANKING}
    assert {x for x in with_one_ranking() if failure.__wrapped__(x) is None} == listed


def test_just_the_conditionally_lexicographic_orders_have_a_tree():
    trees = [tree_of.__wrapped__(x) for x in with_one_ranking()]
    assert set(filter(None, trees)) == {
        x for x in enumeration.lp_trees(RANKING) if x.ranking == RANKING
    }
    assert sum(tree is not None for tree in trees) == 2


def test_p_star_at_two_objects():
    listed = enumeration.acceptable_first_preferences("ab", bundle("a"))
    # With b above a every bundle is acceptable. Otherwise {a} and {} head the order.
    assert sorted(x.ranking for x in listed) == [tuple("ab")] * 4 + [tuple("ba")] * 12
