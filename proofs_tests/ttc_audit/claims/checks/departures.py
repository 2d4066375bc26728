"""The situation that the proofs of Theorems 1 and 6 argue from, without the supposed rule.

Each proof takes a rule's allocation that follows the algorithm up to some step and then departs
from it. Its steps use only that the allocation has BAL and WELB, so any such allocation will do.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from ttc_audit.claims.checks.runs import Run
from ttc_audit.evidence import Exhibit
from ttc_spec.allocations import Allocation, allocations, show_allocation
from ttc_spec.axioms.participation import worst_endowment_violation
from ttc_spec.bundles import Agent, Bundle, Obj
from ttc_spec.cycles import executes
from ttc_spec.markets import Market
from ttc_spec.preferences.base import Preference


@dataclass(frozen=True)
class Departure:
    """An agent on a cycle of `step` misses `wanted`, and gets another's object `instead`."""

    run: Run
    step: int
    allocation: Allocation
    agent: Agent
    wanted: Obj
    instead: Obj

    @property
    def truth(self) -> Preference:
        """The agent's preference."""
        return self.run.market.preferences[self.agent]

    @property
    def endowment(self) -> Bundle:
        """The agent's endowment."""
        return self.run.market.endowment[self.agent]

    @property
    def received(self) -> Bundle:
        """What she was assigned before the step."""
        return self.run.received(self.agent, self.step)

    def exhibit(self, sequel: str, **details: Any) -> Exhibit:
        """A witness whose sentence sets the scene, and then goes on with `sequel`."""
        return self.run.exhibit(
            f"Agent {self.agent} points to {self.wanted} at step {self.step} but gets "
            f"{self.instead} in ({show_allocation(self.allocation)}); {sequel}.",
            agent=self.agent,
            step=self.step,
            allocation=self.allocation,
            **details,
        )


@cache
def _of_sizes(sizes: tuple[tuple[Agent, int], ...], objects: Bundle) -> list[Allocation]:
    options = allocations([agent for agent, _ in sizes], objects)
    return [x for x in options if all(len(x[agent]) == size for agent, size in sizes)]


def balanced_allocations(market: Market) -> list[Allocation]:
    """The allocations that have BAL."""
    return _of_sizes(tuple((i, len(own)) for i, own in market.endowment.items()), market.objects)


def followers(run: Run) -> Iterator[tuple[int, Allocation]]:
    """Each step, with each balanced allocation that executes all cycles of the steps before."""
    following = balanced_allocations(run.market)
    for number, step in enumerate(run.steps, start=1):
        yield from ((number, allocation) for allocation in following)
        following = [x for x in following if all(executes(x, cycle) for cycle in step.cycles)]


@lru_cache(maxsize=2**15)
def departures(run: Run) -> tuple[Departure, ...]:
    """Every way in which an allocation with BAL and WELB departs from the run as in the proofs."""
    return tuple(_departures(run))


def _departures(run: Run) -> Iterator[Departure]:
    market = run.market
    for number, allocation in followers(run):
        found = [
            Departure(run, number, allocation, agent, wanted, instead)
            for cycle in run.steps[number - 1].cycles
            for agent, _, wanted in cycle.trades()
            if wanted not in allocation[agent]
            for instead in sorted(allocation[agent] & run.remaining(number))
            if instead not in market.endowment[agent]
        ]
        if found and worst_endowment_violation(market, allocation) is None:
            yield from found
