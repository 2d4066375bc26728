"""Markets and bundles from a sheet. A cell that could be read in two ways is refused."""

from collections.abc import Collection, Container, Sequence
from itertools import chain

from ttc_reference.files.market_reader import MarketReader
from ttc_reference.files.sheets import Sheet, read_sheet
from ttc_reference.files.to_csv import TEXT_MARK
from ttc_spec.errors import InputError
from ttc_spec.markets import Market

WHOLE_CELLS, SPACE = "none", "space"
_SEPARATORS = (">", ";", "|", ",", "\n", SPACE)
_ADVICE = "say how cells list objects, such as --separator space or --separator none"


def _split(cells: Sequence[str], separator: str) -> list[str]:
    if separator == WHOLE_CELLS:
        return list(cells)
    if separator == SPACE:
        return " ".join(cells).split()
    return list(filter(None, map(str.strip, separator.join(cells).split(separator))))


def _separators_in(rows: Sequence[Sequence[str]]) -> list[str]:
    text = "\0".join(chain.from_iterable(rows))
    return [
        separator
        for separator in _SEPARATORS
        if (len(text.split(maxsplit=1)) > 1 if separator == SPACE else separator in text)
    ]


def _ranking_separator(ranked: list[list[str]], owned: list[list[str]]) -> str:
    """Rankings take a cell for each object, or one cell with the first separator that occurs."""
    if any(len(cells) > 1 for cells in ranked) or not (found := _separators_in(ranked)):
        return WHOLE_CELLS
    if set(chain.from_iterable(ranked)) <= set(chain.from_iterable(owned)):
        example = next(cells[0] for cells in ranked if len(_split(cells, found[0])) != len(cells))
        raise InputError(f"{example!r} could be one object or several; {_ADVICE}")
    return found[0]


def _endowments(owned: list[list[str]], named: set[str], preferred: str) -> list[list[str]]:
    """The reading of the endowment cells that accounts for the objects named in rankings."""
    readings = {
        separator: [_split(cells, separator) for cells in owned]
        for separator in (*_separators_in(owned), WHOLE_CELLS)
    }
    unknown = {s: len(named.difference(*reading)) for s, reading in readings.items()}
    best = [separator for separator in readings if unknown[separator] == min(unknown.values())]
    if preferred in best and preferred != WHOLE_CELLS:
        return readings[preferred]
    # With an unknown object in every reading, the market's own check has the better message.
    if not unknown[best[0]]:
        for rival in best[1:]:
            for cells, one, other in zip(owned, readings[best[0]], readings[rival], strict=True):
                if one != other:
                    raise InputError(
                        f"{' '.join(cells)!r} could be read as {one} or as {other}; {_ADVICE}"
                    )
    return readings[best[0]]


def _refuse_skipped_objects(sheet: Sheet, objects: Collection[str]) -> None:
    """Other columns, such as notes, are skipped, unless they look like a list of objects."""
    for column in sheet.with_role("other"):
        cells = [row.cells[column.index] for row in sheet.rows if column.index < len(row.cells)]
        filled = list(filter(None, cells))
        if filled and all(_names_only(cell, objects) for cell in filled):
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
    within_rankings = separator or _ranking_separator(ranked, owned)
    rankings = [_split(cells, within_rankings) for cells in ranked]
    if separator:
        endowments = [_split(cells, separator) for cells in owned]
    else:
        endowments = _endowments(owned, set().union(*rankings), within_rankings)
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
