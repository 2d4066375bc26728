"""A faster form of GSP."""

from collections.abc import Iterator
from functools import reduce
from itertools import combinations

import numpy as np

from ttc_audit.grid.budget import Budget
from ttc_audit.grid.candidates import packed
from ttc_audit.grid.outcomes import VARIES
from ttc_audit.grid.pairings.asked import Pair, Pairing
from ttc_audit.grid.tables import Flags, Numbers, Profile, along


class Groups(Pairing):
    """GSP, for the reports of two or more agents."""

    def _partners(self, profile: Profile) -> list[Profile]:
        differ = ((other, sum(map(int.__ne__, profile, other))) for other in self.space.profiles())
        return [other for other, count in differ if count > 1]

    def clashes(self, profile: Profile, other: Profile) -> Flags:
        count = len(self.space.allocations)
        someone_gains, nobody_loses = np.zeros((count, count), bool), np.ones((count, count), bool)
        for i, held in enumerate(self.space.shares):
            gains = self.space.prefers(i)[profile[i]][held, held[:, None]]
            someone_gains |= gains
            if profile[i] != other[i]:
                nobody_loses &= gains | (held == held[:, None])
        return someone_gains & nobody_loses

    def _wishes(self, agent: int) -> tuple[Numbers, Numbers]:
        """[preference, bundle held, word]: the allocations that help her, and that don't hurt."""
        held = self.space.shares[agent]
        better = self.space.prefers(agent)[:, held, :].transpose(0, 2, 1)
        same = held == np.arange(len(self.space.bundles))[:, None]
        return packed(better), packed(better | same)

    def breaches(self, table: Numbers, budget: Budget) -> Iterator[Pair]:
        """A set of allocations is a word of bits, so one pass finds all that a group can reach."""
        space, agents = self.space, range(table.ndim)
        budget.reserve(8 * (table.ndim + 5) * table.size)
        wishes = space.remember((self, "wishes"), lambda: list(map(self._wishes, agents)))
        places = [
            (along(np.arange(size), i, table.ndim), space.shares[i][table])
            for i, size in enumerate(space.grid)
        ]
        groups = [group for size in agents[1:] for group in combinations(agents, size + 1)]
        for word in range(wishes[0][0].shape[-1]):
            chosen = (table // 64 == word).astype(np.uint64) << (table % 64).astype(np.uint64)
            helping = reduce(np.bitwise_or, (wishes[i][0][*places[i], word] for i in agents))
            helping[table == VARIES] = 0
            harmless = [wishes[i][1][*places[i], word] for i in agents]
            for group in groups:
                budget.check()
                wanted = reduce(np.bitwise_and, (harmless[i] for i in group), helping)
                reached = np.bitwise_or.reduce(chosen, axis=group, keepdims=True)
                for flat in np.flatnonzero(wanted & reached):
                    profile = space.profile_at(int(flat))
                    yield profile, _first_report(chosen, profile, group, wanted[profile])


def _first_report(chosen: Numbers, truth: Profile, group: tuple[int, ...], wanted: int) -> Profile:
    open_to_them = tuple(slice(None) if i in group else k for i, k in enumerate(truth))
    paying = chosen[open_to_them] & wanted != 0
    reports = iter(np.unravel_index(paying.argmax(), paying.shape))
    return tuple(int(next(reports)) if i in group else k for i, k in enumerate(truth))
