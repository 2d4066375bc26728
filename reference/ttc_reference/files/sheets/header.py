"""Finding the header of a sheet, below any title."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from ttc_reference.files.sheets.headings import (
    agent_hint,
    is_wish,
    number_in,
    owns_hint,
    plain_role,
)
from ttc_reference.files.sheets.options import Options
from ttc_reference.files.sheets.table import Column, NoTableError, Row, Table, answers_to
from ttc_reference.files.values import folded

HEADER_WITHIN_ROWS = 100
_QUESTIONS = 50
LIKELY, _PLAIN, _NAMED = 4, 6, 7


def header_score(cells: Sequence[str], options: Options) -> int:
    """How much a row looks like the header, or 0."""
    filled = list(filter(None, cells[:1000]))
    named = [any(answers_to(c, folded(name)) for c in filled) for name in options.headings]
    worded = [cell for cell in filled if not cell[0].isdigit() or not cell[-1].isdigit()]
    roles = {cell: plain_role(cell)[0] for cell in worded if len(cell) < 80}
    # `Agent 1` is more likely somebody's name.
    named_agent = any(role == "agent" and not cell[-1].isdigit() for cell, role in roles.items())
    if len(filled) > 1 and named and all(named):
        return _NAMED
    if named_agent and "bundle" in roles.values():
        return _PLAIN
    if len(cells) < 3 or len(filled) < 2:
        return 0
    # A title has commas too, but it rarely asks who, and what she has or wants.
    asked = worded[:_QUESTIONS]
    who = 2 if any(map(agent_hint, asked)) else int(not cells[0])
    what = "bundle" in roles.values() or any(owns_hint(x) or is_wish(x) for x in asked)
    return 1 + who + 2 * bool(who and what)


def header_among(rows: Iterable[Row], options: Options) -> tuple[int, list[Row]]:
    """The best score, and the rows down to the first that has it."""
    seen: list[Row] = []
    best = end = 0
    for row in rows:
        seen.append(row)
        if (score := header_score(row.cells, options)) > best:
            best, end = score, len(seen)
        if best == surest_score(options):
            break
    return best, seen[:end]


def surest_score(options: Options) -> int:
    """The score past which there is no need to look on."""
    return _NAMED if options.headings else _PLAIN


def _with_subheadings(top: list[str], below: list[str]) -> list[str] | None:
    """The headings of a header that takes two rows, as `Choices` over `1st` and `2nd`."""
    pairs = list(zip_longest(top, below, fillvalue=""))
    who, what = ([b in ("", a) for a, b in pairs if hint(a)] for hint in (agent_hint, owns_hint))
    if not (who and all(who) and all(what[:1])) or sum(b not in ("", a) for a, b in pairs) < 2:
        return None
    if not any(b and not a for a, b in pairs):
        return None
    headings, over = [], ""
    for upper, lower in pairs:
        over = upper or over
        headings.append(upper if lower in ("", upper) else f"{over} [{lower}]" if over else lower)
    return headings


def _column(index: int, heading: str) -> Column:
    role, number = plain_role(heading)
    return Column(index, heading, role, number_in(heading) if number is None else number)


def table_of_rows(above: list[Row], header: Row, rows: list[Row]) -> Table:
    """The table under a header. Exports pasted together repeat the header."""
    headings = header.cells
    rows = [row for row in rows if row.cells != headings]
    if rows and (joined := _with_subheadings(headings, rows[0].cells)):
        headings, rows = joined, rows[1:]
    if not rows:
        raise NoTableError(f"there are no rows below the header on line {header.line}")
    width = max(len(row.cells) for row in rows)
    columns = [_column(k, heading) for k, heading in enumerate(headings)]
    columns += [Column(k, "", "other", None) for k in range(len(columns), width)]
    return Table(columns, rows, above)
