"""The layout `lists`: a row lists objects, best first, in one cell or in several."""

import re
from collections import Counter

from ttc_reference.files.sheets.headings import asks_for_order, asks_worst_first, is_wish
from ttc_reference.files.sheets.roles import in_order
from ttc_reference.files.sheets.roster import Roster, Wishes
from ttc_reference.files.sheets.table import Column, listed
from ttc_spec.errors import InputError


def _continues(column: Column, numbers: set[int | None]) -> bool:
    """A last choice that few have filled in is not dropped for a slip of the pen."""
    if column.number is None or column.number in numbers:
        return False
    beside = {column.number - 1, column.number + 1} & numbers
    return bool(beside and re.search("choice|preference", column.heading, re.IGNORECASE))


def list_columns(roster: Roster, candidates: list[Column]) -> list[Column]:
    """Those of the candidates that list what agents want."""
    if roster.named:
        return candidates
    table, names = roster.table, roster.names
    found = [column for column in candidates if column.role == "ranking"]
    others = [column for column in candidates if column.role != "ranking"]
    headings = Counter(column.heading for column in found)
    # `Rank` may be a soldier's, and `Wishes` a remark.
    idle = [
        column
        for column in found
        if column.number is None
        and headings[column.heading] == 1
        and not any(map(names.occur_in, table.sample(column)))
        and (len(found) > 1 or table.sample(column))
    ]
    found = [column for column in found if column not in idle]
    asked = [c for c in others if is_wish(c.heading) and (c.number is not None or not found)]
    found += [column for column in asked if names.fill(table.sample(column))]
    numbers = {column.number for column in found}
    found += [column for column in asked if _continues(column, numbers)]
    if (
        found
        and all(places := {column.number or 0 for column in found})
        and max(places) > len(places)
    ):
        # A choice is missing, and may stand under any heading.
        found += [c for c in others if c not in found and names.fill(table.sample(c))]
    return sorted(found or idle, key=lambda column: column.index)


def read_lists(roster: Roster, columns: list[Column]) -> Wishes:
    """The rankings in those columns."""
    if roster.options.best:
        raise InputError(f"--best is for ranks or scores, and {listed(columns)} list objects")
    headed = columns if roster.named else in_order(columns, "--ranking-column")
    for column in headed:
        if asks_worst_first(column.heading):
            raise InputError(f"{column} asks for the worst first, and lists are read best first")
    spread = roster.table.with_overflow(headed)
    ranked = roster.one_each(roster.table.cells(spread))
    warnings = []
    (first, *others) = headed
    if not (others or roster.named or first.role == "ranking" or asks_for_order(first.heading)):
        lists = (cell for cells in ranked for cell in cells if not roster.names.find(cell))
        if not all(map(roster.names.is_blank, lists)):
            warnings.append(
                f"{first} was read as a ranking, best first, which it is not if boxes were ticked"
            )
    overflow = any(map(roster.table.sample, (column for column in spread if not column.heading)))
    source = listed(headed) + " and the unheaded cells that follow" * overflow
    return Wishes("lists", spread, source, ranked, warnings=warnings)
