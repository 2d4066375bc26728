"""Families of cases that are an allocation at a profile."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, TypeAlias

from ttc_audit.arguments import show_shape
from ttc_audit.claims.checks.small_preferences import letters
from ttc_audit.evidence import Exhibit
from ttc_audit.exhaustive.cases import Cases
from ttc_spec.allocations import Allocation, allocations
from ttc_spec.bundles import Bundle, bundles
from ttc_spec.domains import Domain
from ttc_spec.markets import Market, Shape, endowment_of_shape
from ttc_spec.preferences.base import Preference

Listing: TypeAlias = Callable[[Sequence[str]], Sequence[Preference]]

UP_TO_THREE_OBJECTS: tuple[Shape, ...] = ((1, 1), (2, 1), (1, 1, 1))


@dataclass(frozen=True)
class Outcome:
    """An allocation at a profile."""

    market: Market
    allocation: Allocation

    def exhibit(self, explanation: str, **details: Any) -> Exhibit:
        """A witness that carries the allocation."""
        return Exhibit(self.market, explanation, {"allocation": self.allocation, **details})


def show_shapes(shapes: Iterable[Shape]) -> str:
    """Shapes as text, such as `2,1 / 1,1,1`."""
    return " / ".join(map(show_shape, shapes))


def every_outcome(domain: Domain, shapes: Sequence[Shape]) -> Cases[Outcome]:
    """Every allocation at every profile."""
    members = (
        Outcome(market, allocation)
        for shape in shapes
        for market in domain.profiles(endowment_of_shape(shape))
        for allocation in allocations(market.agents, market.objects)
    )
    scope = f"{domain.name}, all profiles and allocations: {show_shapes(shapes)}"
    return Cases(scope, members)


def _unlike(
    preferences: Iterable[Preference], bundle: Bundle, by_ranking: bool
) -> list[Preference]:
    first: dict[Hashable, Preference] = {}
    rivals: Sequence[Bundle] = ()
    for preference in preferences:
        rivals = rivals or bundles(preference.objects)
        better = tuple(preference.prefers(rival, bundle) for rival in rivals)
        first.setdefault((better, preference.ranking if by_ranking else None), preference)
    return list(first.values())


def outcomes_for_efficiency(
    listing: Listing,
    patterns: Iterable[Shape],
    others: Listing | None = None,
    by_ranking: bool = False,
) -> Iterator[Outcome]:
    """Every profile and allocation with these bundle sizes, as far as PE and IGE can tell.

    Both ignore endowments and names, so one allocation serves for each pattern of sizes. Both ask
    only which bundles an agent prefers to hers, so one preference serves for each answer.
    If `others` is given, it lists the preferences of all but agent 1.
    """
    for pattern in patterns:
        allocation = endowment_of_shape(pattern)
        first = listing(letters(sum(pattern)))
        rest = first if others is None else others(letters(sum(pattern)))
        choices = [
            _unlike(first if agent == "1" else rest, bundle, by_ranking)
            for agent, bundle in allocation.items()
        ]
        for profile in product(*choices):
            market = Market(allocation, dict(zip(allocation, profile, strict=True)))
            yield Outcome(market, allocation)
