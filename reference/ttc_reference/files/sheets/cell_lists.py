"""Markets and bundles from a sheet. A cell that could be read in two ways is refused."""

from collections.abc import Collection, Container, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TypeAlias

from ttc_reference.files.market_reader import MarketReader
from ttc_reference.files.sheets import Sheet, read_sheet
from ttc_reference.files.to_csv import TEXT_MARK
from ttc_reference.files.values import describe
from ttc_spec.errors import InputError
from ttc_spec.markets import Market

WHOLE_CELLS, SPACE = "none", "space"
_SEPARATORS = (">", ";", "|", ",", "\n", SPACE)

# One list for each row.
Lists: TypeAlias = list[list[str]]


def _split(cells: Sequence[str], separator: str) -> list[str]:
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


@dataclass(frozen=True)
class _Reading:
    """The endowments and rankings under one choice of separators, and how badly they fit."""

    endowments: Lists
    rankings: Lists
    one_separator: bool
    misfits: int


def _readings(owned: Lists, ranked: Lists, within_rankings: str) -> Iterator[_Reading]:
    rankings = [_split(cells, within_rankings) for cells in ranked]
    named = set[str]().union(*rankings)
    for separator in (*_separators_in(owned), WHOLE_CELLS):
        endowments = [_split(cells, separator) for cells in owned]
        objects = set[str]().union(*endowments)
        misfits = len(named - objects) + sum(map(len, endowments)) - len(objects)
        yield _Reading(endowments, rankings, separator == within_rankings != WHOLE_CELLS, misfits)


def _only_reading(owned: Lists, ranked: Lists) -> _Reading:
    """The reading in which each ranked name is owned, and owned once."""
    # A ranking that takes several cells has one object in each.
    found = [] if any(len(cells) > 1 for cells in ranked) else _separators_in(ranked)
    likeliest, *others = (list(_readings(owned, ranked, s)) for s in (*found[:1], WHOLE_CELLS))
    likeliest = [r for r in likeliest if r.one_separator and not r.misfits] or likeliest
    fitting = [reading for reading in chain(likeliest, *others) if not reading.misfits]
    if not fitting:
        # The market's own check will name the misfit.
        return min(likeliest, key=lambda reading: reading.misfits)
    first = fitting[0]
    for rival in fitting[1:]:
        lists = (first.rankings + first.endowments, rival.rankings + rival.endowments)
        for one, other in zip(*lists, strict=True):
            if one != other:
                raise InputError(
                    f"a cell could be read as {describe(one)} or as {describe(other)}; say how "
                    "cells list objects, such as --separator space or --separator none"
                )
    return first


def _refuse_skipped_objects(sheet: Sheet, objects: Collection[str]) -> None:
    """Other columns, such as notes, are skipped, unless they look like a list of objects."""
    for column in sheet.with_role("other"):
        cells = [row.cells[column.index] for row in sheet.rows if column.index < len(row.cells)]
        filled = list(filter(None, cells))
        # A list may have spilled over from the column before, in just some rows.
        follows_list = column.index and sheet.columns[column.index - 1].role in (
            "bundle",
            "ranking",
        )
        if filled and (any if follows_list else all)(_names_only(cell, objects) for cell in filled):
            raise InputError(
                f"column {column.index + 1} ({column.heading!r}) lists objects, but its heading "
                "does not say what they are; name it like `owns 2` or `choice 2`, or remove it"
            )


def _names_only(cell: str, objects: Container[str]) -> list[str] | None:
    """The objects in a cell, if some separator reads all of it as known names."""
    if cell in objects:
        return [cell]
    for separator in _SEPARATORS:
        names = _split([cell], separator)
        if names and all(name in objects for name in names):
            return names
    return None


def market_from_csv(text: str, separator: str | None = None) -> Market:
    """The market of a sheet with one row for each agent: her name, what she owns, her ranking."""
    sheet = read_sheet(text)
    if not (columns := sheet.with_role("ranking")):
        raise InputError("the header has no column `ranking`, nor `choice 1`, `choice 2`, ...")
    lines: dict[str, int] = {}
    for agent, row in zip(sheet.agents(), sheet.rows, strict=True):
        if lines.setdefault(agent, row.line) != row.line:
            raise InputError(
                f"agent {agent!r} has two rows, on lines {lines[agent]} and {row.line}", agent=agent
            )
    owned, ranked = sheet.cells("bundle"), sheet.cells("ranking")
    if separator:
        endowments, rankings = ([_split(c, separator) for c in rows] for rows in (owned, ranked))
    else:
        reading = _only_reading(owned, ranked)
        endowments, rankings = reading.endowments, reading.rankings
    try:
        reader = MarketReader(dict(zip(lines, endowments, strict=True)))
        if reader.objects == {column.heading for column in columns if column.heading}:
            raise InputError(
                "the headings are the objects, so the cells could be ranks or objects; list "
                "objects best first, under `choice 1`, `choice 2`, ..."
            )
        _refuse_skipped_objects(sheet, reader.objects)
        return reader.market(
            {i: reader.preference(ranking, i) for i, ranking in zip(lines, rankings, strict=True)}
        )
    except InputError as error:
        if error.agent not in lines:
            raise
        raise InputError(
            f"line {lines[error.agent]}: {error}", agent=error.agent, obj=error.obj
        ) from None


def bundles_from_csv(
    text: str, agents: Collection[str], objects: Collection[str]
) -> dict[str, list[str]]:
    """`{agent: [objects]}` from a sheet where an agent has one row, or one for each object."""
    sheet = read_sheet(text)
    if ranking := sheet.with_role("ranking"):
        raise InputError(f"the column {ranking[0].heading!r} belongs to a market, not to bundles")
    _refuse_skipped_objects(sheet, objects)
    bundles: dict[str, list[str]] = {}
    for agent, cells in zip(sheet.agents(), sheet.cells("bundle"), strict=True):
        bundle = bundles.setdefault(_unmarked(agent, agents), [])
        for cell in cells:
            bundle += _names_only(_unmarked(cell, objects), objects) or [cell]
    return bundles


def _unmarked(cell: str, known: Container[str]) -> str:
    """A cell without the mark that kept it from being a formula."""
    return cell[1:] if cell.startswith(TEXT_MARK) and cell[1:] in known else cell
