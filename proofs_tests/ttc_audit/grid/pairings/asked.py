"""Any pair axiom, by asking the spec about two profiles at a time."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from random import Random
from typing import TypeAlias

import numpy as np

from ttc_audit.grid.budget import Budget, UndecidedError
from ttc_audit.grid.outcomes import VARIES
from ttc_audit.grid.tables import Flags, Numbers, Profile, Space
from ttc_spec.allocations import Allocation
from ttc_spec.axioms.pairs import PairAxiom, every_profile
from ttc_spec.bundles import Agent, Bundle
from ttc_spec.errors import InputError
from ttc_spec.markets import Market

Pair: TypeAlias = tuple[Profile, Profile]

# The spec is asked about every ordered pair, at some microseconds each.
MOST_PROFILES_ASKED_IN_PAIRS = 5_000
# On a larger domain, so many pairs that differ in at most one report are asked, to find a breach.
_MOST_NEAR_PAIRS = 200_000
_UNASKED = -1


class _Watched(Mapping[Agent, Bundle]):
    """An allocation that notes whether anyone has looked at it."""

    def __init__(self, allocation: Allocation) -> None:
        self._allocation, self.seen = allocation, False

    def _opened(self) -> Allocation:
        self.seen = True
        return self._allocation

    def __getitem__(self, agent: Agent) -> Bundle:
        return self._opened()[agent]

    def __iter__(self) -> Iterator[Agent]:
        return iter(self._opened())

    def __len__(self) -> int:
        return len(self._opened())


def _where(flags: Flags) -> Iterator[Profile]:
    return map(tuple, np.argwhere(flags).tolist())


class Pairing:
    """One pair axiom on a space. Its answers are remembered, since each costs a call."""

    def __init__(self, space: Space, axiom: PairAxiom) -> None:
        self.space, self.axiom = space, axiom
        self.market, self.partners = cache(space.market), cache(self._partners)

    def _speaks_of(self, market: Market, other: Market) -> bool:
        """False if the axiom accepts the profiles without a look at either allocation."""
        here, there = _Watched(self.space.endowment), _Watched(self.space.endowment)
        try:
            rejected = self.axiom.violation(self.space.domain, market, here, other, there)
        except InputError:
            # It may have needed a real dict. If it fails on those too, that is reported then.
            return True
        return rejected is not None or here.seen or there.seen

    def _partners(self, profile: Profile) -> list[Profile]:
        space, market = self.space, self.market(profile)
        if self.axiom.partners is not every_profile:
            return list(map(space.profile_of, self.axiom.partners(space.domain, market)))
        if space.size > MOST_PROFILES_ASKED_IN_PAIRS:
            raise self._too_many_pairs()
        return [other for other in space.profiles() if self._speaks_of(market, self.market(other))]

    def _too_many_pairs(self) -> UndecidedError:
        return UndecidedError(
            f"{self.axiom.name} is asked of every pair of profiles, "
            f"which is done up to {MOST_PROFILES_ASKED_IN_PAIRS:,} profiles"
        )

    def _rejects(self, profile: Profile, x: int, other: Profile, y: int) -> bool:
        listed = self.space.allocations
        choices = (self.market(profile), listed[x], self.market(other), listed[y])
        return self.axiom.violation(self.space.domain, *choices) is not None

    def clashes(self, profile: Profile, other: Profile) -> Flags:
        """[allocation here, allocation there]: whether the two break the axiom.

        Of a profile paired with itself, only the diagonal has a meaning.
        """
        count = len(self.space.allocations)
        table = np.zeros((count, count), dtype=bool)
        for x, y in product(range(count), repeat=2):
            table[x, y] = (profile != other or x == y) and self._rejects(profile, x, other, y)
        return table

    def _near_breach(self, table: Numbers, budget: Budget) -> Pair:
        """A breach among some near pairs. That there is none among them decides nothing."""
        space, draw = self.space, Random(0)
        for _ in range(_MOST_NEAR_PAIRS // sum(space.grid)):
            budget.check()
            profile = tuple(map(draw.randrange, space.grid))
            for i, size in enumerate(space.grid):
                for other in ((*profile[:i], k, *profile[i + 1 :]) for k in range(size)):
                    x, y = table.item(profile), table.item(other)
                    if VARIES not in (x, y) and self._rejects(profile, x, other, y):
                        return profile, other
        raise self._too_many_pairs()

    def breaches(self, table: Numbers, budget: Budget) -> Iterator[Pair]:
        """Pairs of profiles at which a table of outcomes breaks the axiom, if there are any."""
        if self.axiom.partners is every_profile and self.space.size > MOST_PROFILES_ASKED_IN_PAIRS:
            yield self._near_breach(table, budget)
            return
        for profile in _where(table != VARIES):
            budget.check()
            if not (others := self.partners(profile)):
                continue
            x, ys = table.item(profile), table[self._columns(profile)]
            known = self._known(profile, x)
            answers = np.where(ys == VARIES, False, known[np.arange(len(ys)), ys])
            for place in np.flatnonzero(answers).tolist():
                y = int(ys[place])
                if known[place, y] == _UNASKED:
                    known[place, y] = self._rejects(profile, x, others[place], y)
                if known[place, y]:
                    yield profile, others[place]

    def _columns(self, profile: Profile) -> tuple[Numbers, ...]:
        return self.space.remember(
            (self, profile), lambda: tuple(np.array(self.partners(profile), dtype=np.int16).T)
        )

    def _known(self, profile: Profile, x: int) -> Numbers:
        """[partner, its allocation]: whether it clashes with x here, or `_UNASKED`."""
        size = (len(self.partners(profile)), len(self.space.allocations))
        return self.space.remember((self, profile, x), lambda: np.full(size, _UNASKED, np.int8))
