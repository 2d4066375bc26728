"""All of R for code that does compare bundles, as Example 10's rule does.

The code is run on preferences that answer a comparison when the ranking settles it, and otherwise
try each answer in turn. The answers given always extend to a responsive order, and every
responsive order gives one of these sets of answers, so the runs cover R exactly.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache
from graphlib import TopologicalSorter
from typing import TypeVar

from ttc_audit.engines.budget import UndecidedError
from ttc_spec.bundles import Bundle, Ranking, bundles
from ttc_spec.extensions import AnyExtension, extension_preferring
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.bundle_order import BundleOrder

Result = TypeVar("Result")
MOST_RUNS = 100_000

_all_extensions = lru_cache(maxsize=8192)(AnyExtension)


class OpenExtension(Preference):
    """A responsive preference that calls `choose` for each comparison still open."""

    known_responsive = True
    known_conditionally_lexicographic = False

    def __init__(self, ranking: Ranking, choose: Callable[[], bool]) -> None:
        self.ranking, self.objects = ranking, frozenset(ranking)
        self._choose, self._may_prefer = choose, _all_extensions(ranking).prefers
        self.chosen: list[tuple[Bundle, Bundle]] = []

    def _at_least(self, first: Bundle, second: Bundle) -> bool:
        reached = [first]
        for bundle in reached:
            if not self._may_prefer(second, bundle):
                return True
            reached += [
                worse
                for better, worse in self.chosen
                if worse not in reached and not self._may_prefer(better, bundle)
            ]
        return False

    def prefers(self, first: Bundle, second: Bundle) -> bool:
        if self._at_least(second, first):
            return False
        if self._at_least(first, second):
            return True
        answer = self._choose()
        self.chosen.append((first, second) if answer else (second, first))
        return answer

    def ranking_given(self, held: Bundle) -> Ranking:
        return self.ranking

    def identity(self) -> Hashable:
        return id(self)

    def __repr__(self) -> str:
        return f"OpenExtension({list(self.ranking)!r})"

    def closed(self) -> Preference:
        """A real responsive preference that gives the same answers."""
        if len(self.chosen) <= 1:
            better, worse = [x for x, _ in self.chosen], [y for _, y in self.chosen]
            return extension_preferring(self.ranking, better, worse)
        listed = bundles(self.objects)
        above = {y: [x for x in listed if x != y and self._at_least(x, y)] for y in listed}
        return BundleOrder(TopologicalSorter(above).static_order())


def every_run(
    rankings: Sequence[Ranking], run: Callable[[Sequence[Preference]], Result]
) -> Iterator[tuple[Result, Sequence[OpenExtension]]]:
    """Each way that `run` can go on responsive preferences with these rankings."""
    pending: list[list[bool]] = [[]]
    for _ in range(MOST_RUNS):
        script = pending.pop()
        given: list[bool] = []

        def choose(script: list[bool] = script, given: list[bool] = given) -> bool:
            if len(given) >= len(script):
                pending.append([*given, False])
            given.append(script[len(given)] if len(given) < len(script) else True)
            return given[-1]

        preferences = [OpenExtension(ranking, choose) for ranking in rankings]
        yield run(preferences), preferences
        if not pending:
            return
    raise UndecidedError(f"the comparisons of bundles can go more than {MOST_RUNS:,} ways")


def first_found(
    rankings: Sequence[Ranking], find: Callable[[Sequence[Preference]], Result | None]
) -> Result | None:
    """What `find` returns at some real responsive preferences with these rankings, if anything."""
    for result, preferences in every_run(rankings, find):
        if result is not None:
            return find([preference.closed() for preference in preferences])
    return None
