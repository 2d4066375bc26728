"""Constraints that reach further than one agent's report."""

from typing import NamedTuple

from ttc_audit.grid.pairings.asked import Pairing
from ttc_audit.grid.tables import Flags, Profile


class PairLink(NamedTuple):
    """What a pair axiom asks of two profiles, or of one profile paired with itself."""

    pairing: Pairing
    first: Profile
    second: Profile

    def side(self, truthful: bool) -> tuple[Profile, ...]:
        return (self.first if truthful else self.second,)

    def profiles(self) -> tuple[Profile, ...]:
        return self.first, self.second

    def is_report(self, profile: Profile) -> bool:
        return profile != self.first

    def clashes(self) -> Flags:
        return self.pairing.clashes(self.first, self.second)


class Occurrence(NamedTuple):
    """ONTO for one allocation: some profile gets it."""

    number: int

    def profiles(self) -> tuple[Profile, ...]:
        """It singles out none."""
        return ()
