"""TTC and two simple rules at every profile at once. Tests hold them equal to the reference."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

import numpy as np

from ttc_audit.grid.outcomes import without_contracts
from ttc_audit.grid.tables import Numbers, Profile, Space
from ttc_audit.search.known_rule import DICTATORSHIP, NO_TRADE, KnownRule
from ttc_reference.rules.stepwise import attc, ttc
from ttc_spec.allocations import Allocation
from ttc_spec.extensions import concrete_market

_BLOCK = 1 << 18


def pointers(space: Space, agent: int, conditional: bool) -> Numbers:
    """[preference, bundle held, objects left]: her best object. Unconditionally, one row serves."""

    def build() -> Numbers:
        held = space.bundles if conditional else space.bundles[:1]
        orders = np.array(
            [
                [[space.objects.index(o) for o in preference.ranking_given(y)] for y in held]
                for preference in space.preferences[agent]
            ]
        )
        best = np.zeros((*orders.shape[:2], len(space.bundles)), dtype=np.uint8)
        for place in reversed(range(len(space.objects))):
            obj = orders[:, :, place, None]
            best = np.where(np.arange(len(space.bundles)) >> obj & 1, obj, best).astype(np.uint8)
        return best

    return space.remember(("pointers", agent, conditional), build)


def owners(space: Space) -> Numbers:
    """[object]: its owner's position."""
    return np.repeat(np.arange(len(space.agents)), [len(own) for own in space.endowment.values()])


def holder_codes(space: Space) -> Numbers:
    """[bundle]: a weight such that the sum of agent times weight identifies an allocation."""
    masks, base = np.arange(len(space.bundles)), len(space.agents)
    return np.asarray(sum((masks >> bit & 1) * base**bit for bit in range(len(space.objects))))


def numbers_by_code(space: Space) -> Numbers:
    """[code]: the number of the allocation with that code."""
    lookup = np.full(len(space.agents) ** len(space.objects), -1, dtype=np.int16)
    lookup[_codes(space, space.shares)] = np.arange(len(space.allocations))
    return lookup


def _codes(space: Space, held: Numbers) -> Numbers:
    return np.asarray(np.arange(len(held)) @ holder_codes(space)[held])


def _best(table: Numbers, preferences: Numbers, held: Numbers, left: Numbers) -> Numbers:
    return np.asarray(table[preferences, held % table.shape[1], left], dtype=np.int64)


def traded_from(space: Space, start: Allocation, conditional: bool, profiles: Numbers) -> Numbers:
    """[agent, profile]: her bundle under ATTC or TTC, if the agents start from this allocation."""
    count, columns = len(profiles), np.arange(profiles.shape[1])
    tables = [pointers(space, i, conditional) for i in range(count)]
    holder = {obj: i for i, agent in enumerate(space.agents) for obj in start[agent]}
    owner = np.array([holder[obj] for obj in space.objects])
    held = np.zeros(profiles.shape, dtype=np.int64)
    left = np.full(len(columns), len(space.bundles) - 1)
    while left.any():
        wanted = np.array([_best(tables[i], profiles[i], held[i], left) for i in range(count)])
        # Any walk is on a cycle after `count` steps, and has gone round it after as many again.
        agent, available = np.zeros(len(columns), dtype=np.int64), left.copy()
        for step in range(2 * count):
            obj = wanted[agent, columns]
            if step >= count:
                held[agent, columns] |= (1 << obj) & available
                left &= ~(1 << obj)
            agent = owner[obj]
    return held


def choose_in_turn(space: Space, order: Sequence[int], profiles: Numbers) -> Numbers:
    """[agent, profile]: her bundle under the serial dictatorship with this order."""
    held = np.zeros(profiles.shape, dtype=np.int64)
    left = np.full(profiles.shape[1], len(space.bundles) - 1)
    for i in order:
        for _ in space.own(i):
            held[i] |= 1 << _best(
                pointers(space, i, space.domain.conditional), profiles[i], held[i], left
            )
            left &= ~held[i]
    return held


def blocks(space: Space) -> Iterator[Numbers]:
    """All profiles, as arrays [agent, profile] of bounded size."""
    for low in range(0, space.size, _BLOCK):
        yield np.array(np.unravel_index(np.arange(low, min(low + _BLOCK, space.size)), space.grid))


def _table(space: Space, parts: Iterator[Numbers]) -> Numbers:
    lookup = numbers_by_code(space)
    return np.concatenate([lookup[_codes(space, held)] for held in parts]).reshape(space.grid)


def trading_table(space: Space, conditional: bool) -> Numbers:
    """The grid of ATTC's allocation numbers if `conditional`, else TTC's."""
    trade = partial(traded_from, space, space.endowment, conditional)
    return space.remember(
        ("trading", conditional), lambda: _table(space, map(trade, blocks(space)))
    )


def traded_bundles(space: Space, profiles: Numbers) -> Numbers:
    """[agent, profile]: her bundle under TTC, or ATTC on CL, at just these profiles."""
    return traded_from(space, space.endowment, space.domain.conditional, profiles)


def simple_rules(space: Space) -> list[KnownRule]:
    """No trade, and serial dictatorship in the agents' order and in reverse."""
    orders = (space.agents, space.agents[::-1])
    return [KnownRule(NO_TRADE), *(KnownRule(DICTATORSHIP, order) for order in orders)]


def known_table(space: Space, rule: KnownRule) -> Numbers:
    """The grid of allocation numbers of one of the simple rules."""
    if rule.name == NO_TRADE:
        return np.full(space.grid, space.number_of(space.endowment), dtype=np.int16)
    order = list(map(space.agents.index, rule.order))
    return _table(space, (choose_in_turn(space, order, block) for block in blocks(space)))


def simple_tables(space: Space) -> Iterator[Numbers]:
    return (known_table(space, rule) for rule in simple_rules(space))


def trading_rule(space: Space) -> Callable[[Profile], int]:
    """The number of the allocation of TTC, or of ATTC on CL, one profile at a time."""
    rule = without_contracts(attc if space.domain.conditional else ttc)
    return cache(lambda profile: space.number_of(rule(concrete_market(space.market(profile)))))
