"""A faster form of the axioms that are made of renamings."""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from ttc_audit.grid.budget import Budget, UndecidedError
from ttc_audit.grid.outcomes import VARIES
from ttc_audit.grid.pairings.asked import Pair, Pairing
from ttc_audit.grid.tables import Flags, Numbers, Profile, Space, along
from ttc_spec.axioms.literature.renaming import Renaming, RenamingAxiom

# Every allocation is renamed in every way.
MOST_RENAMED = 2_000_000


class _Map(NamedTuple):
    """A renaming in numbers."""

    # [new agent]: who she was.
    sources: list[int]
    # [agent][her preference]: its position once renamed, or -1 outside the domain.
    preferences: list[Numbers]
    # [allocation]: its number once renamed.
    allocations: Numbers

    def image(self, profile: Profile) -> Profile:
        return tuple(self.preferences[i].item(profile[i]) for i in self.sources)


class Renamed(Pairing):
    """Each renaming as a map of positions and of allocation numbers."""

    def __init__(self, space: Space, axiom: RenamingAxiom) -> None:
        super().__init__(space, axiom)
        renamings = list(axiom.renamings(space.endowment))
        if len(renamings) * len(space.allocations) > MOST_RENAMED:
            raise UndecidedError(f"{axiom.name} is limited to {MOST_RENAMED:,} renamed allocations")
        self._maps = list(map(self._in_numbers, renamings))

    def _in_numbers(self, renaming: Renaming) -> _Map:
        space = self.space
        targets = [space.agents.index(renaming.agents[i]) for i in space.agents]
        preferences = []
        for listed, j in zip(space.preferences, targets, strict=True):
            images = (renaming.images(space.domain, p, space.own(j)) for p in listed)
            preferences.append(np.array([space.positions(j)[x[0]] if x else -1 for x in images]))
        numbers = [space.number_of(renaming.allocation(x)) for x in space.allocations]
        return _Map(np.argsort(targets).tolist(), preferences, np.array(numbers))

    def _partners(self, profile: Profile) -> list[Profile]:
        images = (renamed.image(profile) for renamed in self._maps)
        return list(dict.fromkeys(image for image in images if -1 not in image))

    def clashes(self, profile: Profile, other: Profile) -> Flags:
        numbers = np.arange(len(self.space.allocations))
        table = np.zeros((len(numbers), len(numbers)), dtype=bool)
        for renamed in self._maps:
            if renamed.image(profile) == other:
                table |= renamed.allocations[:, None] != numbers
        return table

    def breaches(self, table: Numbers, budget: Budget) -> Iterator[Pair]:
        for renamed in self._maps:
            budget.check()
            images = [along(row, i, table.ndim) for i, row in enumerate(renamed.preferences)]
            there = table[tuple(images[i] for i in renamed.sources)]
            judged = reduce(np.logical_and, (image >= 0 for image in images), table != VARIES)
            broken = judged & (there != VARIES) & (there != renamed.allocations[table])
            for flat in np.flatnonzero(broken):
                profile = self.space.profile_at(int(flat))
                yield profile, renamed.image(profile)
