"""Which rows count: a form may be sent twice, and a table may end in totals or a remark."""

import re
from collections.abc import Iterator, Sequence

from ttc_reference.files.sheets.table import Column, Table
from ttc_reference.files.values import folded

_SUMMARY = re.compile(r"(grand )?(totals?|sum|average|mean|count):?", re.IGNORECASE)


def footer(
    table: Table, agents: Sequence[str], owns: Sequence[Column]
) -> Iterator[tuple[int, str]]:
    """The place of each row below the last agent's, and why it is left out."""
    rows = table.rows
    for place in range(len(rows) - 1, 0, -1):
        row = rows[place]
        apart = row.line > rows[place - 1].line + 1 and sum(map(bool, row.cells)) == 1
        is_remark = apart and len(agents[place].split()) > 3
        if any(map(row.at, owns)) or not (is_remark or _SUMMARY.fullmatch(agents[place])):
            return
        yield place, f"line {row.line} was ignored, since {agents[place]!r} seems to be no agent"


def superseded(table: Table, agents: Sequence[str], keep: str | None) -> Iterator[tuple[int, str]]:
    """Likewise for each row that `--keep` leaves out."""
    places = range(len(agents) if keep else 0)
    kept: dict[str, int] = {}
    for place in reversed(places) if keep == "last" else places:
        if agents[place] and (other := kept.setdefault(folded(agents[place]), place)) != place:
            line, instead = table.rows[place].line, table.rows[other].line
            yield place, f"line {line} was ignored, since {agents[place]!r} also has line {instead}"
