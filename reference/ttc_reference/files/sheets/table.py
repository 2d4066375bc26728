"""A sheet as a table of headed columns, and what reading one gives."""

from bisect import bisect_left
from collections.abc import Collection, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from typing import Generic, NamedTuple, TypeVar

from ttc_reference.files.sheets.headings import Role
from ttc_reference.files.values import folded
from ttc_spec.errors import InputError

NO_HEADER = (
    "no row has both the heading `agent` and the heading `owns` or `object`; the header of a "
    "market is `agent,owns,ranking`, and that of an allocation is `agent,object`"
)
# Enough cells to tell what a column holds.
_SAMPLE = 1000

Content = TypeVar("Content")


class NoTableError(InputError):
    """The sheet holds something else altogether, so another sheet may be the one meant."""


class Row(NamedTuple):
    """The trimmed cells of a row, and the line of the file where it starts."""

    line: int
    cells: list[str]

    def at(self, column: "Column") -> str:
        """The cell in that column."""
        return self.cells[column.index] if column.index < len(self.cells) else ""


@dataclass(frozen=True)
class Column:
    """A column's place and heading, the role that it states, and its number (`2nd choice`)."""

    index: int
    heading: str
    role: Role
    number: int | None

    def __str__(self) -> str:
        return repr(self.heading) if self.heading else f"column {self.index + 1}"


def listed(columns: Iterable[Column], most: int = 8) -> str:
    """Columns for a message."""
    names = list(map(str, columns))
    return ", ".join(names if len(names) <= most else [*names[: most - 2], "...", names[-1]])


@dataclass
class Table:
    """The rows below the header, none of them empty, and all as wide as `columns`, or less."""

    columns: list[Column]
    rows: list[Row]
    above: list[Row]
    # In a workbook, one date or number may be shown in several formats.
    unformatted: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def _widest_first(self) -> list[list[str]]:
        return sorted((cells for _, cells in self.rows), key=len, reverse=True)

    def filled(self, column: Column) -> list[str]:
        """The column's filled cells, in no order."""
        reaching = takewhile(lambda cells: len(cells) > column.index, self._widest_first)
        return [cells[column.index] for cells in reaching if cells[column.index]]

    def sample(self, column: Column) -> list[str]:
        """Some of them."""
        return self.filled(column)[:_SAMPLE]

    def cells(self, columns: Sequence[Column]) -> list[list[str]]:
        """For each row, its filled cells in those columns."""
        indices = [column.index for column in columns]
        if indices and indices == list(range(indices[0], indices[0] + len(indices))):
            span = slice(indices[0], indices[-1] + 1)
            return [list(filter(None, cells[span])) for _, cells in self.rows]
        if indices == sorted(indices):
            # One long row must not make every row cost as much.
            return [
                [cells[i] for i in indices[: bisect_left(indices, len(cells))] if cells[i]]
                for _, cells in self.rows
            ]
        return [
            [cells[i] for i in indices if i < len(cells) and cells[i]] for _, cells in self.rows
        ]

    def with_overflow(self, columns: Iterable[Column]) -> list[Column]:
        """A list that spills into the next cells has a heading over its first cell only."""
        spread = []
        for column in columns:
            later = map(self.columns.__getitem__, range(column.index + 1, len(self.columns)))
            spread += [column, *takewhile(lambda other: not other.heading, later)]
        return list(dict.fromkeys(spread))

    def other_than(self, used: Container[Column]) -> list[Column]:
        """The remaining columns that have a heading or any content."""
        return [c for c in self.columns if c not in used and (c.heading or self.sample(c))]

    def named(self, headings: Iterable[str], flag: str) -> list[Column]:
        """The columns that a flag names. A form's question stands for all its rows."""
        found: list[Column] = []
        for heading in headings:
            matches = [c for c in self.columns if c.heading == heading] or [
                c for c in self.columns if answers_to(c.heading, folded(heading))
            ]
            if not matches:
                known = listed((c for c in self.columns if c.heading), most=30)
                raise NoTableError(f"{flag} {heading!r} names no column; the headings are {known}")
            numbered = all(column.number is not None for column in matches)
            found += sorted(matches, key=lambda c: c.number or 0) if numbered else matches
        return list(dict.fromkeys(found))


@dataclass(frozen=True)
class Reading(Generic[Content]):
    """What a table holds, and how that was found."""

    content: Content
    account: str
    used: Collection[Column]
    ignored: Sequence[Column]
    warnings: Sequence[str]

    @property
    def notices(self) -> list[str]:
        """One line that accounts for every column, then the warnings."""
        ignored = f"; ignored {', '.join(map(str, self.ignored))}" if self.ignored else ""
        return [self.account + ignored, *(f"warning: {warning}" for warning in self.warnings)]


def answers_to(heading: str, wanted: str) -> bool:
    """Whether a flag's folded value names the heading, or the question before its brackets."""
    return wanted in (folded(heading), folded(heading.partition("[")[0]))
