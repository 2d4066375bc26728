import gc
import pickle
from random import Random

import icontract
import pytest

import ttc_reference
from tests.reference.drawing import FORMS, draw_market, ring, spec_market
from ttc_reference import market_from_dict, market_to_dict
from ttc_reference.files.to_json import preference_to_json
from ttc_reference.rules import fast, stepwise
from ttc_spec import CL, Additive, InputError, L, Market, endowment_of_shape
from ttc_spec.preferences.bundle_order import order_of


@pytest.mark.parametrize("shape", [(1, 1), (2, 1), (1, 1, 1), (2, 2)])
def test_ttc_equals_the_printed_algorithm_at_every_profile(shape):
    for market in L.profiles(endowment_of_shape(shape)):
        assert fast.ttc(market) == stepwise.ttc_steps(market)[-1].allocation


@pytest.mark.parametrize("shape", [(2, 1), (1, 1, 1)])
def test_attc_equals_the_printed_algorithm_at_every_profile(shape):
    for market in CL.profiles(endowment_of_shape(shape)):
        assert fast.attc(market) == stepwise.attc_steps(market)[-1].allocation


@pytest.mark.parametrize(("forms", "size"), [(FORMS, 5), (FORMS[:4], 20)])
def test_ttc_and_its_trace_equal_the_printed_ones_on_random_markets(forms, size):
    rng = Random(size)
    for _ in range(100):
        document = draw_market(rng, forms, min(size, 8), size)
        market, steps = market_from_dict(document), stepwise.ttc_steps(spec_market(document))
        assert fast.ttc(market) == steps[-1].allocation
        assert fast.ttc_steps(market) == steps


def test_attc_and_its_trace_equal_the_printed_ones_on_random_markets():
    rng, unlike_ttc = Random(1), 0
    for _ in range(150):
        document = draw_market(rng, ("tree", "tree", "short", "full"), 5, 12)
        market, steps = market_from_dict(document), stepwise.attc_steps(spec_market(document))
        assert fast.attc(market) == steps[-1].allocation
        assert fast.attc_steps(market) == steps
        unlike_ttc += fast.ttc(market) != steps[-1].allocation
    assert unlike_ttc > 20


def test_attc_follows_a_tree_given_as_bundles():
    rng = Random(2)
    for _ in range(40):
        market = market_from_dict(draw_market(rng, ("tree",), 2, 5))
        listed = market.with_reports({i: order_of(p) for i, p in market.preferences.items()})
        assert fast.attc(listed) == fast.attc(market)


def test_a_short_ranking_is_its_completion():
    rng = Random(3)
    for _ in range(100):
        document = draw_market(rng, ("short",), 4, 9)
        market, plain = market_from_dict(document), spec_market(document)
        for agent, preference in market.preferences.items():
            by_rank = tuple(sorted(market.objects, key=preference.rank))
            assert by_rank == plain.preferences[agent].ranking
            assert "ranking" not in vars(preference)
        assert vars(market) == vars(plain)
        assert hash(market) == hash(plain)
        assert pickle.loads(pickle.dumps(market)) == plain


def test_a_short_ranking_moved_to_another_agent_or_market_keeps_its_meaning():
    rng = Random(4)
    for _ in range(100):
        document = draw_market(rng, ("short",), 4, 7)
        market = market_from_dict(document)
        reordered = {**document, "endowments": dict(reversed(document["endowments"].items()))}
        first, second = market.agents[:2]
        moved = market.with_reports(
            {
                first: market.preferences[second],
                second: market_from_dict(reordered).preferences[first],
            }
        )
        plain = Market(moved.endowment, {i: p.ranking for i, p in moved.preferences.items()})
        assert fast.ttc(moved) == stepwise.ttc_steps(plain)[-1].allocation
        assert market_from_dict(market_to_dict(moved)) == plain
        assert preference_to_json(moved.preferences[first]) == list(
            plain.preferences[first].ranking
        )


def test_a_cycle_of_many_agents_needs_no_recursion_and_no_full_ranking():
    market = market_from_dict(ring(5000))
    allocation = ttc_reference.ttc(market)
    assert all(allocation[f"p{k}"] == {f"o{(k + 1) % 5000}"} for k in range(5000))
    assert ttc_reference.attc(market) == allocation
    assert not any("ranking" in vars(preference) for preference in market.preferences.values())


def test_the_postcondition_catches_a_lost_cycle(monkeypatch):
    monkeypatch.setattr(fast, "chase_pointers", lambda *arguments: iter(()))
    with pytest.raises(icontract.ViolationError, match="a balanced allocation"):
        fast.ttc(market_from_dict(ring(2)))


def test_the_library_takes_a_market_or_a_dict():
    expected = {"p0": ["o1"], "p1": ["o0"]}
    assert ttc_reference.allocate(ring(2)) == expected
    assert ttc_reference.allocate(spec_market(ring(2))) == expected
    assert ttc_reference.allocate(ring(2), "no-trade") == ring(2)["endowments"]
    assert ttc_reference.check(ring(2), expected, "pe")["PE"].holds is True


def test_the_library_validates_and_leaves_the_collector_on():
    with pytest.raises(InputError, match="agent 'p0': her ranking names unknown object 'z'"):
        ttc_reference.ttc({**ring(2), "preferences": {"p0": ["z"], "p1": []}})
    chores = spec_market(ring(2)).with_reports({"p1": Additive({"o0": -1, "o1": -2})})
    with pytest.raises(InputError, match=r"conditionally lexicographic.*agent 'p1'"):
        ttc_reference.attc(chores)
    assert gc.isenabled()
