"""TTC (Section 2.3), ATTC (Section 6.2) and deferred ATTC (Appendix B), step by step."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from ttc_reference.rules import promises
from ttc_spec.allocations import Allocation
from ttc_spec.bundles import Agent, Bundle, Obj
from ttc_spec.contracts import ensure, postcondition, precondition, require, unchecked
from ttc_spec.cycles import TradingCycle, is_trading_cycle
from ttc_spec.markets import Market
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.choice import best_object, best_object_given

Cycles: TypeAlias = tuple[TradingCycle, ...]

_is_trading_cycle = unchecked(is_trading_cycle)


@dataclass(frozen=True)
class Step:
    """One step: what is left, who points where, the cycles, and the partial allocation after."""

    remaining: Bundle
    pointers: Mapping[Agent, Obj]
    cycles: Cycles
    executed: Cycles
    allocation: Allocation


@require(
    lambda market, pointers: all(pointers.get(i) in market.objects for i in market.agents),
    "every agent pointing to an object of the market",
)
@ensure(
    lambda market, pointers, result: (
        result
        and all(_is_trading_cycle(market.endowment, cycle) for cycle in result)
        and all(pointers[i] == wanted for cycle in result for i, _, wanted in cycle.trades())
    ),
    "one or more trading cycles that follow the pointers",
)
def cycles_of(market: Market, pointers: Mapping[Agent, Obj]) -> Cycles:
    """C_t(P): the cycles where agents point to objects, and objects to owners (Section 2.3)."""
    cycles = []
    visited: set[Agent] = set()
    for agent in market.agents:
        walk = []
        while agent not in visited:
            visited.add(agent)
            walk.append(agent)
            agent = market.owner[pointers[agent]]
        if agent in walk:
            agents = tuple(walk[walk.index(agent) :])
            given = tuple(pointers[agents[place - 1]] for place in range(len(agents)))
            cycles.append(TradingCycle(given, agents).normalized())
    return tuple(cycles)


def trading_steps(
    market: Market,
    point: Callable[[Preference, Bundle, Bundle], Obj],
    select: Callable[[Cycles], Cycles] = tuple,
) -> Iterator[Step]:
    """Point by `point(preference, remaining, held)`, execute the selected cycles, and repeat."""
    allocation: dict[Agent, Bundle] = {agent: frozenset() for agent in market.agents}
    remaining = market.objects
    while remaining:
        pointers = {
            i: point(market.preferences[i], remaining, allocation[i]) for i in market.agents
        }
        cycles = cycles_of(market, pointers)
        executed = select(cycles)
        traders = [agent for cycle in executed for agent in cycle.agents]
        allocation = allocation | {i: allocation[i] | {pointers[i]} for i in traders}
        yield Step(remaining, pointers, cycles, executed, allocation)
        remaining = remaining.difference(*(cycle.objects for cycle in executed))


def _best_remaining(preference: Preference, remaining: Bundle, held: Bundle) -> Obj:
    return best_object(preference, remaining)


def _others_first(agent: Agent, cycles: Cycles) -> Cycles:
    return cycles if len(cycles) == 1 else tuple(c for c in cycles if agent not in c.agents)


@postcondition("steps that start from everyone's favourite and trade every object once")
def _complete_trace(market: Market, result: tuple[Step, ...]) -> bool:
    traded = sorted(obj for step in result for cycle in step.executed for obj in cycle.objects)
    favourites = {i: p.ranking[0] for i, p in market.preferences.items()}
    return traded == sorted(market.objects) and result[0].pointers == favourites


@precondition("an agent of the market")
def _known_agent(market: Market, agent: Agent | None) -> bool:
    return agent is None or agent in market.endowment


@_complete_trace
def ttc_steps(market: Market) -> tuple[Step, ...]:
    """The trace of TTC: each agent points to her best remaining object (Section 2.3)."""
    return tuple(trading_steps(market, _best_remaining))


@promises.on_cl
@_complete_trace
def attc_steps(market: Market) -> tuple[Step, ...]:
    """The trace of ATTC: each agent points to the best addition to her bundle (Section 6.2)."""
    return tuple(trading_steps(market, best_object_given))


@promises.on_cl
@_known_agent
@_complete_trace
def deferred_attc_steps(market: Market, agent: Agent | None = None) -> tuple[Step, ...]:
    """The trace of ATTC where one agent's cycle, by default the first's, waits (Appendix B)."""
    deferred = market.agents[0] if agent is None else agent
    return tuple(trading_steps(market, best_object_given, partial(_others_first, deferred)))


@promises.efficient_on_r
@promises.rational_on_r
@promises.within_marginal_bound
@promises.balanced
@promises.valid
def ttc(market: Market) -> Allocation:
    """The generalized Top Trading Cycles rule (Section 2.3; Facts 1 and 3)."""
    return ttc_steps(market)[-1].allocation


@promises.on_cl
@promises.efficient
@promises.rational
@promises.within_bound
@promises.balanced
@promises.valid
def attc(market: Market) -> Allocation:
    """The Augmented Top Trading Cycles rule (Section 6.2; Table 3)."""
    return attc_steps(market)[-1].allocation


@promises.on_cl
@_known_agent
@ensure(lambda market, result: result == attc_steps(market)[-1].allocation, "ATTC's allocation")
@promises.efficient
@promises.rational
@promises.within_bound
@promises.balanced
@promises.valid
def deferred_attc(market: Market, agent: Agent | None = None) -> Allocation:
    """ATTC with one agent's cycles deferred (proof of Proposition 4)."""
    return deferred_attc_steps(market, agent)[-1].allocation
