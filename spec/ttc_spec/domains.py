"""Preference domains and their profiles (Sections 2.1 and 6)."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import permutations, product
from math import factorial, prod

from ttc_spec.bundles import Bundle, Ranking
from ttc_spec.enumeration import count_lp_trees, lexicographic_preferences, lp_trees
from ttc_spec.errors import InputError
from ttc_spec.extensions import AnyExtension
from ttc_spec.markets import Endowment, Market
from ttc_spec.membership import is_conditionally_lexicographic, is_lexicographic, is_responsive
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.lexicographic import Lexicographic


@dataclass(frozen=True)
class Domain:
    """The preferences that an agent may have, given all objects and her own (Section 2)."""

    name: str
    members: Callable[[Bundle, Bundle], Sequence[Preference]]
    # Whether drops follow Section 6.1 rather than Section 2.2.3.
    conditional: bool = False
    # Preferences per agent for a number of objects, where that is known without listing them.
    count: Callable[[int], int] | None = None
    # The one member with a given ranking, where a ranking settles it.
    member_with: Callable[[Ranking], Preference] | None = None
    # Whether a preference in any form belongs. Without it, witnesses are not held to the domain.
    admits: Callable[[Preference], bool] | None = None

    def preferences(self, objects: Bundle, endowment: Bundle) -> Sequence[Preference]:
        """The set P_i (Section 2)."""
        return _members(self, objects, endowment)

    def with_ranking(self, ranking: Ranking, endowment: Bundle) -> Sequence[Preference]:
        """The members of P_i that have this marginal preference."""
        if self.member_with is not None:
            return [self.member_with(ranking)]
        return _by_ranking(self, frozenset(ranking), endowment).get(ranking, [])

    def allows(self, *preferences: Preference) -> bool:
        """False if one of the preferences is known to lie outside the domain."""
        return self.admits is None or all(map(self.admits, preferences))

    def profiles(self, endowment: Endowment) -> Iterator[Market]:
        """Every market with this endowment (Section 2); the last agent changes fastest."""
        objects = frozenset().union(*endowment.values())
        choices = [self.preferences(objects, owned) for owned in endowment.values()]
        for profile in product(*choices):
            yield Market(endowment, dict(zip(endowment, profile, strict=True)))

    def count_profiles(self, endowment: Endowment) -> int:
        """How many profiles there are."""
        objects = frozenset().union(*endowment.values())
        if self.count is not None:
            return int(self.count(len(objects)) ** len(endowment))
        return prod(len(self.preferences(objects, owned)) for owned in endowment.values())


@cache
def _members(domain: Domain, objects: Bundle, endowment: Bundle) -> Sequence[Preference]:
    return tuple(domain.members(objects, endowment))


@cache
def _by_ranking(
    domain: Domain, objects: Bundle, endowment: Bundle
) -> dict[Ranking, list[Preference]]:
    groups: dict[Ranking, list[Preference]] = {}
    for preference in domain.preferences(objects, endowment):
        groups.setdefault(preference.ranking, []).append(preference)
    return groups


def _rankings(objects: Bundle, endowment: Bundle) -> Sequence[Preference]:
    return lexicographic_preferences(objects)


def _extensions(objects: Bundle, endowment: Bundle) -> Sequence[Preference]:
    return [AnyExtension(ranking) for ranking in permutations(sorted(objects))]


def _trees(objects: Bundle, endowment: Bundle) -> Sequence[Preference]:
    return lp_trees(objects)


L = Domain("L", _rankings, count=factorial, member_with=Lexicographic, admits=is_lexicographic)
# One member for each ranking. That decides the axioms on all of R, for marginal rules only.
R = Domain("R", _extensions, count=factorial, member_with=AnyExtension, admits=is_responsive)
CL = Domain(
    "CL", _trees, conditional=True, count=count_lp_trees, admits=is_conditionally_lexicographic
)

DOMAINS = {domain.name: domain for domain in (L, R, CL)}


def domain_named(name: str) -> Domain:
    """The domain called L, R or CL, in any letter case."""
    if name.strip().upper() not in DOMAINS:
        raise InputError(f"unknown domain {name!r}; the domains are {', '.join(DOMAINS)}")
    return DOMAINS[name.strip().upper()]
