import pytest

from tests.spec.builders import ABC, SMALL_TREE, SMALLER_FIRST, bundle, market, shares
from ttc_spec import CL, InputError, L, R
from ttc_spec.domains import Domain, domain_named
from ttc_spec.enumeration import count_lp_trees, lp_trees, monotonic_preferences

OWNED = shares("ab c")
OBJECTS = bundle("abc")
M = Domain("M", lambda objects, endowment: monotonic_preferences(objects))


@pytest.mark.parametrize(("domain", "count"), [(L, 6), (R, 6), (CL, 12), (M, 48)])
def test_a_domain_lists_each_profile_once(domain, count):
    assert len(set(domain.profiles(OWNED))) == domain.count_profiles(OWNED) == count**2


def test_the_last_agent_changes_fastest_and_plain_rankings_come_first():
    for domain in (L, CL):
        first, second, *_ = domain.profiles(OWNED)
        assert (first, second) == (market("ab c", "abc", "abc"), market("ab c", "abc", "acb"))
    assert [tree.known_responsive for tree in lp_trees("abc")] == [True] * 6 + [False] * 6


def test_profiles_are_counted_without_being_listed():
    assert CL.count_profiles(shares("abc de")) == (5 * 576**2) ** 2
    assert [count_lp_trees(objects) for objects in range(5)] == [1, 1, 2, 12, 576]


@pytest.mark.parametrize("domain", [L, R, CL, M], ids=lambda domain: domain.name)
def test_the_members_with_a_ranking(domain):
    members = domain.preferences(OBJECTS, OWNED["1"])
    expected = [each for each in members if each.ranking == tuple("bca")]
    assert list(domain.with_ranking(tuple("bca"), OWNED["1"])) == expected != []


def test_a_listed_domain_may_lack_a_ranking():
    only = Domain("only", lambda objects, endowment: [ABC])
    assert list(only.with_ranking(tuple("cba"), OWNED["1"])) == []


def test_what_each_domain_allows():
    forms = (ABC, SMALLER_FIRST, SMALL_TREE)
    assert [[domain.allows(ABC, form) for form in forms] for domain in (L, R, CL, M)] == [
        [True, False, False],
        [True, True, False],
        [True, False, True],
        [True, True, True],
    ]


def test_domains_by_name():
    assert [domain_named(name) for name in ("l", " R", "Cl")] == [L, R, CL]
    with pytest.raises(InputError, match="unknown domain 'X'; the domains are L, R, CL"):
        domain_named("X")


def test_only_cl_takes_drops_in_the_sense_of_section_6():
    assert [domain.conditional for domain in (L, R, CL, M)] == [False, False, True, False]
