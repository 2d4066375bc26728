"""How cells list objects. A cell that could be read in two ways is refused."""

import re
from collections.abc import Collection, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import TypeAlias

from ttc_reference.files.sheets.names import Names
from ttc_reference.files.values import describe
from ttc_spec.errors import InputError

WHOLE_CELLS, SPACE = "none", "space"
_SEPARATORS = (">", ";", "|", ",", "\n", SPACE)
# Names hold spaces and commas, but hardly ever these.
LIST_MARK = re.compile(r"[>;|\n]")
_ARROWS = ("->", "\u2192", "\u227b")
_COUNTER = re.compile(r"(?:^|[\s,;]+)([0-9]+)[.)]\s+")

# One list for each agent.
Lists: TypeAlias = list[list[str]]


def split(cells: Sequence[str], separator: str) -> list[str]:
    """The names in some cells."""
    if separator == WHOLE_CELLS:
        return list(cells)
    if separator == SPACE:
        return " ".join(cells).split()
    return list(filter(None, map(str.strip, separator.join(cells).split(separator))))


def _separators_in(rows: Lists) -> list[str]:
    """The separators that occur. Beside any other, spaces are part of the names."""
    text = "\0".join(chain.from_iterable(rows))
    marks = [mark for mark in _SEPARATORS if mark != SPACE and mark in text]
    return marks or [SPACE] * (len(text.split(maxsplit=1)) > 1)


def names_only(cell: str, objects: Container[str]) -> list[str] | None:
    """The objects in a cell, if some separator reads all of it as known names."""
    if cell in objects:
        return [cell]
    for separator in _SEPARATORS:
        names = split([cell], separator)
        if names and all(name in objects for name in names):
            return names
    return None


@dataclass(frozen=True)
class Owned:
    """The endowments under one separator, and how many objects that gives a second owner."""

    separator: str
    endowments: Lists
    objects: set[str]
    repeats: int
    names: Names

    @cached_property
    def hides_a_list(self) -> bool:
        """Whether some object's name looks like a list."""
        return LIST_MARK.search(" ".join(self.objects)) is not None


def ways_to_own(owned: Lists, separator: str | None, unformatted: Mapping[str, str]) -> list[Owned]:
    """The endowments under the separator given, or under each that occurs."""
    ways = []
    for mark in [separator] if separator else (*_separators_in(owned), WHOLE_CELLS):
        endowments = owned if mark == WHOLE_CELLS else [split(cells, mark) for cells in owned]
        objects = set[str]().union(*endowments)
        repeats = sum(map(len, endowments)) - len(objects)
        ways.append(Owned(mark, endowments, objects, repeats, Names(objects, unformatted)))
    return ways


@dataclass(frozen=True)
class Split:
    """The endowments and rankings under one choice of separators, and how badly they fit."""

    owned: Owned
    rankings: Lists
    separator: str
    misfits: int
    # Each name that was taken for an object spelled otherwise.
    respelled: Mapping[str, str] = field(default_factory=dict)


def _exactly(ways: Sequence[Owned], ranked: Lists, separator: str) -> Iterator[Split]:
    rankings = ranked if separator == WHOLE_CELLS else [split(c, separator) for c in ranked]
    named = set[str]().union(*rankings)
    for way in ways:
        yield Split(way, rankings, separator, len(named - way.objects) + way.repeats)


def _ways_to_list(cell: str) -> Iterator[list[str]]:
    yield [cell]
    start, *parts = _COUNTER.split(cell)
    if not start and parts[::2] == [str(k + 1) for k in range(len(parts) // 2)]:
        yield parts[1::2]
    for mark in (*_ARROWS, *_SEPARATORS):
        if mark == SPACE or mark in cell:
            yield split([cell], mark)


def _as_typed(cell: str, names: Names) -> list[str]:
    """People who type a ranking each choose their own separator."""

    def unknown_share(parts: list[str]) -> float:
        unknown = sum(not (names.find(part) or names.is_blank(part)) for part in parts)
        return unknown / len(parts) if parts else 1

    return min(_ways_to_list(cell), key=unknown_share)


def _leniently(way: Owned, ranked: Lists, separator: str | None) -> Split:
    names = way.names
    typed = [
        split(cells, separator) if separator else _as_typed(cells[0], names) if cells else []
        for cells in ranked
    ]
    strange = set[str]().union(*typed) - way.objects
    blank = set(filter(names.is_blank, strange))
    respelled = {name: obj for name in sorted(strange) if (obj := names.find(name))}
    rankings = [[respelled.get(x, x) for x in parts if x not in blank] for parts in typed]
    misfits = len(strange) - len(blank) - len(respelled) + way.repeats
    marks = [separator] if separator else _separators_in(ranked)
    return Split(way, rankings, (*marks, WHOLE_CELLS)[0], misfits, respelled)


def _one_separator_first(splits: Iterable[Split]) -> list[Split]:
    fitting = [found for found in splits if not found.misfits]
    return [s for s in fitting if s.separator == s.owned.separator != WHOLE_CELLS] or fitting


def _the_only(fitting: Sequence[Split]) -> Split:
    fitting = [found for found in fitting if not found.owned.hides_a_list] or fitting
    first = fitting[0]
    for rival in fitting[1:]:
        lists = (s.rankings + s.owned.endowments for s in (first, rival))
        for one, other in zip(*lists, strict=True):
            if one != other:
                raise InputError(
                    f"a cell could be read as {describe(one)} or as {describe(other)}; say how "
                    "cells list objects, such as --separator space or --separator none"
                )
    return first


def only_split(
    ways: Sequence[Owned], ranked: Lists, separator: str | None, unbroken: Collection[str]
) -> Split:
    """The reading in which each ranked name is owned, and owned once.

    Names are first taken letter for letter, and only if nothing fits, as people type them.
    The `unbroken` separators are part of a name if they can be.
    """
    if separator is None and any(len(cells) > 1 for cells in ranked):
        # A ranking that takes several cells has one object in each.
        separator = WHOLE_CELLS
    marks = [separator] if separator else [*_separators_in(ranked)[:1], WHOLE_CELLS]
    exact = [s for mark in marks for s in _one_separator_first(_exactly(ways, ranked, mark))]
    tried = exact or [_leniently(way, ranked, separator) for way in ways]
    if not (fitting := exact or _one_separator_first(tried)):
        # The market's own check will name the misfit.
        return min(tried, key=lambda found: found.misfits)
    if marks[0] in unbroken:
        fitting = [found for found in fitting if max(map(len, found.rankings)) <= 1] or fitting
    return _the_only(fitting)
