"""All of R at once, for a user's axiom, which may compare bundles in any way it likes.

The axiom's function is run once for each consistent way of answering the comparisons that it
makes. Any answers without a cycle, pairwise dominance included, extend to a responsive order.
"""

from collections.abc import Callable, Hashable, Iterator
from typing import TypeAlias

from ttc_spec.bundles import Bundle, Ranking, bundles
from ttc_spec.contracts import ensure
from ttc_spec.extensions import AnyExtension, concrete_market, simple_extensions
from ttc_spec.markets import Market
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.bundle_order import BundleOrder
from ttc_spec.preferences.choice import pairwise_dominates

Script: TypeAlias = tuple[bool, ...]


class PartialExtension(Preference):
    """A responsive preference that calls `choose` for each comparison that is still open."""

    known_responsive = True
    known_conditionally_lexicographic = False

    def __init__(self, ranking: Ranking, choose: Callable[[], bool]) -> None:
        self.ranking = ranking
        self.objects = frozenset(ranking)
        self._choose = choose
        self._chosen: list[tuple[Bundle, Bundle]] = []

    def _is_forced(self, upper: Bundle, lower: Bundle) -> bool:
        """Whether dominance and the choices so far put `upper` weakly above `lower`."""
        reached = [upper]
        for bundle in reached:
            reached += [
                worse
                for better, worse in self._chosen
                if worse not in reached and pairwise_dominates(self, bundle, better)
            ]
        return any(pairwise_dominates(self, bundle, lower) for bundle in reached)

    def prefers(self, first: Bundle, second: Bundle) -> bool:
        if not (self._is_forced(first, second) or self._is_forced(second, first)):
            self._chosen.append((first, second) if self._choose() else (second, first))
        return not self._is_forced(second, first)

    def ranking_given(self, held: Bundle) -> Ranking:
        return self.ranking

    def identity(self) -> Hashable:
        return id(self)

    def completed(self) -> Preference:
        """A real responsive preference that makes every choice made so far."""
        for extension in simple_extensions(self.ranking):
            if all(extension.prefers(better, worse) for better, worse in self._chosen):
                return extension
        everything = bundles(self.objects)
        return BundleOrder(
            sorted(everything, key=lambda x: sum(self._is_forced(y, x) for y in everything))
        )


def _answers(script: Script, untried: list[Script]) -> Iterator[bool]:
    """Follow the script, then say yes, and leave each no for a later run."""
    yield from script
    while True:
        untried.append((*script, False))
        script = (*script, True)
        yield True


@ensure(
    lambda accepts, market, result: (
        accepts(concrete_market(market)) if result is None else not accepts(result)
    ),
    "a profile that is rejected, or none only if the lexicographic one is accepted",
)
def rejected_profile(accepts: Callable[[Market], bool], market: Market) -> Market | None:
    """A profile that `accepts` rejects, among all those that the market stands for."""
    untried: list[Script] = [()]
    while untried:
        choose = _answers(untried.pop(), untried).__next__
        partial = {
            agent: PartialExtension(preference.ranking, choose)
            for agent, preference in market.preferences.items()
            if isinstance(preference, AnyExtension)
        }
        if not accepts(market.with_reports(partial)):
            return market.with_reports({i: partial[i].completed() for i in partial})
    return None
