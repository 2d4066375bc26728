"""The rules of Examples 5 to 10, which each give up one axiom."""

import icontract

from ttc_reference.rules import promises
from ttc_reference.rules.stepwise import ttc
from ttc_spec.allocations import Allocation
from ttc_spec.axioms.efficiency import pareto_dominates
from ttc_spec.contracts import ensure, require
from ttc_spec.markets import Endowment, Market
from ttc_spec.preferences.choice import best_subset


def _bundles(first: str, second: str) -> Allocation:
    return {"1": frozenset(first), "2": frozenset(second)}


TWO_AND_ONE: Endowment = _bundles("ab", "c")
TWO_AND_TWO: Endowment = _bundles("ab", "cd")
THREE_AND_TWO: Endowment = _bundles("abd", "ce")


def _only_on(endowment: Endowment) -> icontract.require:
    def has_the_endowment(market: Market) -> bool:
        return market.endowment == endowment

    return require(has_the_endowment, "the example's own endowment")


def _ranks(market: Market, first: str, second: str) -> bool:
    rankings = (market.preferences["1"].ranking, market.preferences["2"].ranking)
    return rankings == (tuple(first), tuple(second))


@ensure(lambda market, result: result == market.endowment, "the endowment")
@promises.rational
@promises.within_marginal_bound
@promises.balanced
@promises.valid
def no_trade(market: Market) -> Allocation:
    """Everyone keeps her endowment (Example 5)."""
    return dict(market.endowment)


@promises.efficient_on_r
@promises.balanced
@promises.valid
def serial_dictatorship(market: Market) -> Allocation:
    """In the order listed, each agent takes her best set of as many as she brought (Example 6)."""
    allocation = {}
    remaining = market.objects
    for i in market.agents:
        allocation[i] = best_subset(market.preferences[i], remaining, len(market.endowment[i]))
        remaining -= allocation[i]
    return allocation


@_only_on(TWO_AND_ONE)
@promises.on_r
@promises.efficient
@promises.rational
@promises.within_bound
@promises.balanced
@promises.valid
def not_tp(market: Market) -> Allocation:
    """TTC, except at one pair of rankings, where agent 2 gets b for c (Example 7)."""
    return _bundles("ac", "b") if _ranks(market, "cab", "abc") else ttc(market)


@_only_on(TWO_AND_ONE)
@promises.on_l
@promises.efficient
@promises.rational
@promises.within_bound
@promises.valid
def not_bal(market: Market) -> Allocation:
    """TTC, except at one profile, where two objects are traded for one (Example 8)."""
    return _bundles("c", "ab") if _ranks(market, "cab", "abc") else ttc(market)


@_only_on(TWO_AND_TWO)
@promises.on_l
@promises.efficient
@promises.rational
@promises.balanced
@promises.valid
def not_welb(market: Market) -> Allocation:
    """TTC, except at one profile, where the agents swap whole endowments (Example 9)."""
    return _bundles("cd", "ab") if _ranks(market, "cabd", "abcd") else ttc(market)


@_only_on(THREE_AND_TWO)
@promises.on_r
@promises.efficient
@promises.rational
@promises.within_bound
@promises.balanced
@promises.valid
def not_mar(market: Market) -> Allocation:
    """TTC, except that at one pair of rankings a swap is made if both agents gain (Example 10)."""
    usual, swapped = ttc(market), _bundles("bce", "ad")
    if _ranks(market, "aebcd", "acbde") and pareto_dominates(market, swapped, usual):
        return swapped
    return usual
