import pytest

from tests.spec.builders import SMALLER_FIRST, shares
from ttc_spec import CL, L, Lexicographic, R
from ttc_spec.domains import restricted
from ttc_spec.preferences.bundle_order import order_of
from ttc_spec.preferences.trees import LPTree

OWNED = shares("ab cd")
LISTED = {"1": [list("abcd"), list("badc")], "2": [list("dcba")]}


@pytest.mark.parametrize(
    ("rankings", "title", "count"),
    [
        (None, "L", 24**2),
        ("single-peaked", "L with single-peaked rankings", 8**2),
        (LISTED, "L with the listed rankings", 2),
    ],
)
def test_a_restricted_domain_is_named_and_counted(rankings, title, count):
    domain = restricted(L, OWNED, rankings)
    assert (domain.title, domain.count_profiles(OWNED)) == (title, count)
    assert len(list(domain.profiles(OWNED))) == count


def test_each_agents_own_rankings_are_counted():
    owned, first, second = shares("a b c"), list("abc"), list("cba")
    listed = {"1": [first, second], "2": [first], "3": [second]}
    assert restricted(L, owned, listed).count_profiles(owned) == 2


def test_a_domain_gives_back_its_restrictions():
    assert R.restrictions(OWNED) == {}
    given = {"rankings": LISTED, "monotonic": True}
    assert restricted(R, OWNED, **given).restrictions(OWNED) == given


def test_monotonic_r_leaves_out_an_agent_who_likes_less():
    assert R.admits(SMALLER_FIRST)
    assert not restricted(R, shares("ab c"), monotonic=True).admits(SMALLER_FIRST)


@pytest.mark.parametrize(("domain", "form"), [(L, Lexicographic), (CL, LPTree)])
def test_an_order_written_out_is_brought_to_the_form_that_the_domain_lists(domain, form):
    ranking = Lexicographic(tuple("bca"))
    listed = domain.listed_form(order_of(ranking))
    assert (type(listed), listed) == (form, ranking)
