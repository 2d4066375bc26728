"""Rankings as a market file lists them, completed only as far as a question needs."""

from collections.abc import Iterable, Mapping, Set
from functools import cached_property
from itertools import filterfalse, islice
from typing import Self

from ttc_spec.bundles import Bundle, Obj, Ranking
from ttc_spec.markets import Market
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.lexicographic import Lexicographic


class ListedRanking(Lexicographic):
    """The listed objects, then the agent's other own objects, then everyone else's.

    The last group, the tail, follows `places`, which all the agents of a market share. The
    constructor trusts its caller: `files.from_json` checks the names.
    """

    def __init__(
        self, listed: Ranking, unlisted_own: Ranking, objects: Bundle, places: Mapping[Obj, int]
    ) -> None:
        self.listed = listed
        self.head = listed + unlisted_own
        self.objects = objects
        self.places = places

    @cached_property
    def ranking(self) -> Ranking:
        return self.head + tuple(filterfalse(set(self.head).__contains__, self.places))

    @cached_property
    def _head_positions(self) -> dict[Obj, int]:
        return {obj: position for position, obj in enumerate(self.head)}

    def rank(self, obj: Obj) -> int:
        position = self._head_positions.get(obj)
        return len(self.head) + self.places[obj] if position is None else position

    def __deepcopy__(self, memo: object) -> Self:
        # It never changes. This method also keeps CrossHair away from the trusting constructor.
        return self


class Orders:
    """The agents' orders of objects in one market, each split into a head and the shared tail."""

    def __init__(self, market: Market) -> None:
        self.preferences = market.preferences
        listed = (p.places for p in self.preferences.values() if isinstance(p, ListedRanking))
        self.places: Mapping[Obj, int] = next(listed, {})

    def head(self, preference: Preference, held: Bundle | None = None) -> Ranking:
        """The top of the marginal order, or of the one given `held`. The tail has the rest."""
        if isinstance(preference, ListedRanking) and preference.places is self.places:
            return preference.head
        return preference.ranking if held is None else preference.ranking_given(held)

    def sort(self, head: Iterable[Obj], objects: Set[Obj]) -> list[Obj]:
        """Some objects, best first, reading no more of the head than it takes."""
        found = list(islice(filter(objects.__contains__, head), len(objects)))
        if len(found) < len(objects):
            found += sorted(set(objects).difference(found), key=self.places.__getitem__)
        return found
