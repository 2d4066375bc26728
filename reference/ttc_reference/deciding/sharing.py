"""The search behind PE and CORE: sharing objects out so that nobody loses and someone gains."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import TypeAlias

from ttc_spec.allocations import Allocation
from ttc_spec.bundles import Agent, Bundle
from ttc_spec.markets import Market

# A set of objects, one bit for each.
Mask: TypeAlias = int


def _parts(pool: Mask) -> Iterator[Mask]:
    part = pool
    while part:
        yield part
        part = (part - 1) & pool


class Sharing:
    """Searches every division of a coalition's endowments, and remembers the dead ends."""

    def __init__(self, market: Market, allocation: Allocation) -> None:
        self._market, self._allocation = market, allocation
        self._bundles: list[Bundle] = [frozenset()]
        for obj in market.owner:
            self._bundles += [bundle | {obj} for bundle in self._bundles]
        self._mask = {bundle: mask for mask, bundle in enumerate(self._bundles)}
        self._gains: dict[Agent, dict[Mask, bool]] = {agent: {} for agent in market.agents}
        self._dead_ends: set[tuple[tuple[Agent, ...], Mask, bool]] = set()

    def among(self, coalition: Sequence[Agent]) -> dict[Agent, Bundle] | None:
        """Nonempty shares of the members' endowments that help one of them and hurt none."""
        pool = sum(self._mask[self._market.endowment[agent]] for agent in coalition)
        return self._share(tuple(coalition), pool, gained=False)

    def smallest_blocking(self) -> dict[Agent, Bundle] | None:
        """Such shares for a coalition with as few members as possible."""
        agents = self._market.agents
        for size in range(1, len(agents) + 1):
            for coalition in combinations(agents, size):
                if shares := self.among(coalition):
                    return shares
        return None

    def _share(
        self, agents: tuple[Agent, ...], pool: Mask, gained: bool
    ) -> dict[Agent, Bundle] | None:
        if not agents:
            return {} if gained else None
        if (agents, pool, gained) in self._dead_ends:
            return None
        agent, rest = agents[0], agents[1:]
        held, gains = self._allocation[agent], self._gains[agent]
        kept, largest = self._mask[held], pool.bit_count() - len(rest)
        for part in _parts(pool) if rest else [pool]:
            if part.bit_count() > largest:
                continue
            if part not in gains:
                gains[part] = self._market.preferences[agent].prefers(self._bundles[part], held)
            if gains[part] or part == kept:
                shares = self._share(rest, pool ^ part, gained or gains[part])
                if shares is not None:
                    return {agent: self._bundles[part], **shares}
        self._dead_ends.add((agents, pool, gained))
        return None
