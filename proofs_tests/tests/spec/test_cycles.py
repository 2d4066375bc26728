import pytest

from tests.spec.builders import SMALLER_FIRST, cycle, market, shares
from ttc_spec.cycles import (
    TradingCycle,
    execute,
    executes,
    is_pareto_improving,
    is_pareto_improving_as_printed,
    is_trading_cycle,
    trading_cycles,
)

OWNED = shares("ab c d")
MARKET = market("ab c d", "cadb", "dabc", "acbd")


def test_each_agent_gives_the_object_before_her_for_the_next():
    assert list(cycle("a1c2d3").trades()) == [("1", "a", "c"), ("2", "c", "d"), ("3", "d", "a")]
    assert str(cycle("c2a1")) == "(c, 2, a, 1, c)"
    assert cycle("d3a1c2").normalized() == cycle("a1c2d3")


@pytest.mark.parametrize("text", ["a1", "a1c2", "d3b1c2"])
def test_trading_cycles(text):
    assert is_trading_cycle(OWNED, cycle(text))


@pytest.mark.parametrize("text", ["", "c1", "a1b1", "a1a2", "a1d2", "a1c9", "a1c"])
def test_what_is_no_trading_cycle(text):
    assert not is_trading_cycle(OWNED, cycle(text))


def test_a_cycle_has_distinct_objects_and_as_many_agents():
    assert not is_trading_cycle(shares("a a"), cycle("a1a2"))
    assert not is_trading_cycle(OWNED, TradingCycle(("a",), ("1", "2")))


@pytest.mark.parametrize(("length", "count"), [(1, 4), (2, 5), (3, 4), (4, 0)])
def test_every_cycle_is_listed_once(length, count):
    listed = trading_cycles(OWNED, length)
    assert len({each.normalized() for each in listed}) == len(listed) == count
    assert all(is_trading_cycle(OWNED, each) for each in listed)


def test_executing_a_cycle_moves_objects_forwards():
    after = execute(MARKET, OWNED, cycle("a1c2d3"))
    assert after == shares("bc d a")
    assert executes(after, cycle("a1c2d3"))
    assert not executes(after, cycle("a1d3c2"))
    assert execute(MARKET, OWNED, cycle("a1")) == OWNED


@pytest.mark.parametrize("test", [is_pareto_improving, is_pareto_improving_as_printed])
def test_a_cycle_improves_only_if_everyone_on_it_gains(test):
    assert test(MARKET, OWNED, cycle("a1c2d3"))
    assert not test(MARKET, OWNED, cycle("a1d3"))
    assert not test(MARKET, OWNED, cycle("a1"))


def test_only_the_printed_test_lets_a_lone_agent_gain_by_losing_an_object():
    frugal = market("ab c", SMALLER_FIRST, "abc")
    assert is_pareto_improving_as_printed(frugal, frugal.endowment, cycle("a1"))
    assert not is_pareto_improving(frugal, frugal.endowment, cycle("a1"))
