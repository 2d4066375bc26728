import pytest

from tests.spec.builders import ABC, bundle, market, shares
from ttc_spec import InputError, Lexicographic, Market, endowment_of_shape
from ttc_spec.allocations import (
    allocations,
    count_allocations,
    is_allocation,
    is_partial_allocation,
    show_allocation,
)
from ttc_spec.bundles import bundles, first_repeat
from ttc_spec.markets import is_housing_market

MARKET = market("ab c", "cab", "abc")
BOTH = {"1": "ab", "2": "ab"}
HOUSES = {"1": "a", "2": "b"}


def test_bundles_come_smallest_first():
    assert bundles("ba") == (bundle(), bundle("a"), bundle("b"), bundle("ab"))


def test_listing_too_many_bundles_is_refused_rather_than_tried(monkeypatch):
    with pytest.raises(InputError, match="every bundle of 2000 objects, and the limit is 22"):
        bundles([str(number) for number in range(2000)])
    monkeypatch.setattr("ttc_spec.bundles.MOST_OBJECTS_LISTED", 2)
    assert len(bundles("ab")) == 4
    with pytest.raises(InputError):
        bundles("abc")


def test_first_repeat():
    assert first_repeat("abcba") == "b"
    assert first_repeat("abc") is None


def test_a_market_knows_its_owners_and_reads_rankings_as_lexicographic():
    assert MARKET.agents == ("1", "2")
    assert MARKET.objects == set("abc")
    assert MARKET.owner == {"a": "1", "b": "1", "c": "2"}
    assert MARKET.preferences["2"] == ABC
    assert str(MARKET) == "1 owns {a, b} and ranks c,a,b\n2 owns {c} and ranks a,b,c"
    assert eval(repr(MARKET)) == MARKET


def test_owners_keep_the_order_listed_and_sort_a_set():
    listed = Market({"1": "ba", "2": set("hgfedc")}, dict.fromkeys("12", "abcdefgh"))
    assert "".join(listed.owner) == "bacdefgh"


def test_an_endowment_may_be_an_iterator():
    assert Market({"1": iter("ab"), "2": iter("c")}, MARKET.preferences) == MARKET


@pytest.mark.parametrize(
    ("endowment", "preferences", "message", "agent", "obj"),
    [
        ({"1": "ab"}, {"1": "ab"}, "at least two agents, and this one has 1", None, None),
        ({"1": "ab", "2": ""}, BOTH, "agent '2' has no endowment", "2", None),
        ({"1": "aa", "2": "b"}, BOTH, "agent '1' lists object 'a' twice", "1", "a"),
        ({"1": "ab", "2": "a"}, BOTH, "'a' is owned twice, by agents '1' and '2'", "2", "a"),
        (HOUSES, {"1": "ab"}, "agent '2' has no preference", "2", None),
        (HOUSES, BOTH | {"3": "ab"}, "agent '3' has no endowment", "3", None),
        (HOUSES, BOTH | {"2": "aba"}, "agent '2': object 'a' appears twice", "2", "a"),
        (HOUSES, BOTH | {"2": "a"}, "agent '2': her preference leaves out object 'b'", "2", "b"),
        (HOUSES, BOTH | {"2": "abz"}, "names unknown object 'z'", "2", "z"),
        (HOUSES, BOTH | {"2": "bz"}, "names unknown object 'z'", "2", "z"),
        (HOUSES, BOTH | {"2": {"a", "b"}}, "must be a list, not a set", "2", None),
        (HOUSES, BOTH | {"2": bundle("ab")}, "must be a list, not a frozenset", "2", None),
        (HOUSES, BOTH | {"2": {"a": 1, "b": 2}}, "must be a list, not a dict", "2", None),
    ],
)
def test_a_bad_market_is_refused_by_name(endowment, preferences, message, agent, obj):
    with pytest.raises(InputError, match=message) as refusal:
        Market(endowment, preferences)
    assert (refusal.value.agent, refusal.value.obj) == (agent, obj)


def test_a_report_changes_a_copy():
    assert MARKET.with_reports({"1": "abc"}) == market("ab c", "abc", "abc")
    assert MARKET.preferences["1"] == Lexicographic("cab")
    with pytest.raises(InputError, match="agent '3' is unknown"):
        MARKET.with_reports({"3": "abc"})
    with pytest.raises(InputError, match="leaves out object 'c'"):
        MARKET.with_reports({"1": "ab"})


def test_markets_are_values():
    assert len({MARKET, market("ab c", "cab", "abc")}) == 1
    for other in (market("a bc", "cab", "abc"), market("ab c", "abc", "abc"), "text"):
        assert other != MARKET


def test_shapes():
    assert endowment_of_shape((2, 1, 1)) == shares("ab c d")
    assert endowment_of_shape((25, 1))["2"] == {"z"}
    assert is_housing_market(shares("a b c"))
    assert not is_housing_market(shares("a bc"))


@pytest.mark.parametrize(
    ("text", "whole", "partial"),
    [
        ("a bc", True, True),
        ("a b", False, True),
        ("abc -", False, True),
        ("ab bc", False, False),
        ("ab z", False, False),
        ("ab cz", False, False),
        ("abc", False, False),
        ("a b c", False, False),
        ("ab c -", False, False),
    ],
)
def test_allocations_and_partial_allocations(text, whole, partial):
    assert is_allocation(MARKET, shares(text)) is whole
    assert is_partial_allocation(MARKET, shares(text)) is partial


@pytest.mark.parametrize(
    ("agents", "objects", "count"), [(1, 2, 1), (2, 3, 6), (3, 4, 36), (3, 2, 0), (2, 0, 0)]
)
def test_how_many_allocations(agents, objects, count):
    assert len(allocations("123"[:agents], "abcd"[:objects])) == count
    assert count_allocations(agents, objects) == count


def test_the_list_of_allocations():
    assert all(is_allocation(MARKET, x) for x in allocations("12", "abc"))
    with_empty = allocations("12", "ab", empty_allowed=True)
    assert with_empty == tuple(map(shares, ["ab -", "a b", "b a", "- ab"]))
    assert show_allocation(shares("cb a")) == "1: {b, c}, 2: {a}"
