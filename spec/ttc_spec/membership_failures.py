"""A witness that a preference lies outside a domain, and what makes it one."""

from dataclasses import dataclass
from typing import TypeAlias

from ttc_spec.bundles import Bundle, show_bundle
from ttc_spec.preferences.base import Preference

# Each is (better, worse).
Pairs: TypeAlias = tuple[tuple[Bundle, Bundle], ...]


def _against_l(pairs: Pairs) -> bool:
    """The loser of the last comparison has an object that beats all that only the winner has."""
    winner, loser = pairs[-1]
    return any(
        all((frozenset({obj}), frozenset({rival})) in pairs for rival in winner - loser)
        for obj in loser - winner
    )


def _against_r(pairs: Pairs) -> bool:
    """The last comparison is of bundles one swap apart, and reverses that of the two objects."""
    winner, loser = pairs[-1]
    return len(winner - loser) == len(loser - winner) == 1 and _against_l(pairs)


def _against_m(pairs: Pairs) -> bool:
    """A bundle beats one that contains it."""
    return any(winner < loser for winner, loser in pairs)


def _against_cl(pairs: Pairs) -> bool:
    """Added to what all the bundles share, each other object loses to some set of the rest."""
    mentioned = [bundle for pair in pairs for bundle in pair]
    held = frozenset.intersection(*mentioned)
    return all(
        any(loser == held | {obj} and obj not in winner for winner, loser in pairs)
        for obj in frozenset.union(*mentioned) - held
    )


_RULED_OUT = {"L": _against_l, "R": _against_r, "M": _against_m, "CL": _against_cl}


@dataclass(frozen=True)
class MembershipFailure:
    """Comparisons, as (better, worse), that no member of the domain makes together."""

    domain: str
    preference: Preference
    comparisons: Pairs
    # Only P* depends on what the agent owns.
    endowment: Bundle = frozenset()

    def replay(self) -> bool:
        """Whether the preference makes these comparisons, and the domain rules them out."""
        return (
            bool(self.comparisons)
            and all(self.preference.prefers(better, worse) for better, worse in self.comparisons)
            and (_RULED_OUT | {"P*": self._against_p_star})[self.domain](self.comparisons)
        )

    def _against_p_star(self, pairs: Pairs) -> bool:
        """A bundle with an object below the whole endowment beats a bundle with none."""
        rank = self.preference.rank
        unacceptable = self.preference.ranking[max(map(rank, self.endowment)) + 1 :]
        return any(
            loser.isdisjoint(unacceptable) and not winner.isdisjoint(unacceptable)
            for winner, loser in pairs
        )

    def explain(self) -> str:
        """The failure in one sentence."""
        made = " and ".join(f"{show_bundle(x)} above {show_bundle(y)}" for x, y in self.comparisons)
        return f"The preference is not in {self.domain}: it ranks {made}."
