"""CSV and TSV as spreadsheets save them: the delimiter, the header, and what each column is."""

import csv
import io
import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple

from ttc_reference import limits
from ttc_spec.errors import InputError

Role = Literal["agent", "bundle", "ranking", "other"]

_DELIMITERS = (",", ";", "\t", "|")
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_HEADER_WITHIN_ROWS = 100
_HEADINGS: dict[Role, re.Pattern[str]] = {
    "agent": re.compile(r"agents?( name| id)?|name|participant|person|voter|owner"),
    "bundle": re.compile(r"owns?|owned( objects?)?|endowments?|objects?|has|gets|allocation"),
    "ranking": re.compile(r"rank(s|ings?)?|pref(s|erences?)?|choices?|wants|wish(es)?|"),
}
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth"
_NUMBER = re.compile(rf"([0-9]{{1,9}})(?:st|nd|rd|th)?|\b({_ORDINALS.replace(' ', '|')})\b")
# Spaces that nobody sees in a cell: two of no width, and two that do not break.
_ODD_SPACES = {"\u200b": "", "\ufeff": "", "\u00a0": " ", "\u202f": " "}


class Row(NamedTuple):
    """The trimmed cells of a row, and the line of the file where it starts."""

    line: int
    cells: list[str]


@dataclass(frozen=True)
class Column:
    """A column's place, heading, meaning, and the number in a heading such as `2nd choice`."""

    index: int
    heading: str
    role: Role
    number: int | None


@dataclass(frozen=True)
class Sheet:
    """The rows below the header, none of them empty, and all as wide as `columns`, or less."""

    columns: list[Column]
    rows: list[Row]

    def with_role(self, role: Role) -> list[Column]:
        """Those columns, in the order of their numbers if each has its own."""
        columns = [column for column in self.columns if column.role == role]
        numbers = [column.number for column in columns if column.number is not None]
        if len(set(numbers)) == len(columns):
            return sorted(columns, key=lambda column: column.number or 0)
        headed = [column for column in columns if column.heading]
        alike = len({column.heading.casefold() for column in headed}) <= 1
        if not alike and (len(numbers) < len(headed) or numbers != sorted(set(numbers))):
            headings = ", ".join(repr(column.heading) for column in headed[:10])
            raise InputError(
                f"it is unclear how the columns {headings} go together; give each its own "
                "number, or rename those that are not meant"
            )
        return columns

    def cells(self, role: Role) -> list[list[str]]:
        """For each row, its filled cells in those columns."""
        indices = [column.index for column in self.with_role(role)]
        if indices == sorted(indices):
            # One long row must not make every row cost as much.
            return [
                [cells[i] for i in indices[: bisect_left(indices, len(cells))] if cells[i]]
                for _, cells in self.rows
            ]
        return [
            [cells[i] for i in indices if i < len(cells) and cells[i]] for _, cells in self.rows
        ]

    def agents(self) -> list[str]:
        """Each row's agent."""
        names = self.cells("agent")
        for row, name in zip(self.rows, names, strict=True):
            if not name:
                raise InputError(f"line {row.line} has no agent's name")
        return [name for (name,) in names]


def _rows(text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for record in reader:
            if any(cells := list(map(str.strip, record))):
                yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {line} has a misplaced or unclosed quote ({error})") from None


def _column(index: int, heading: str) -> Column:
    words = re.sub(r"\(.*\)|[_#:.*-]", " ", heading.casefold())
    number = None
    if found := _NUMBER.search(words):
        number = int(found[1]) if found[1] else _ORDINALS.split().index(found[2]) + 1
    words = " ".join(_NUMBER.sub(" ", words, count=1).split())
    for role, pattern in _HEADINGS.items():
        if pattern.fullmatch(words) and (words or number is not None):
            return Column(index, heading, role, number)
    return Column(index, heading, "other", None)


def _header(text: str) -> tuple[str, Row]:
    declared = _DECLARED_DELIMITER.match(text)
    for delimiter in [declared[1]] if declared else _DELIMITERS:
        for row in islice(_rows(text, delimiter, strict=False), _HEADER_WITHIN_ROWS):
            roles = {_column(0, cell).role for cell in row.cells[:1000] if len(cell) < 80}
            if {"agent", "bundle"} <= roles:
                return delimiter, row
    raise InputError(
        "no row has both the heading `agent` and the heading `owns` or `object`; the header of a "
        "market is `agent,owns,ranking`, and that of an allocation is `agent,object`"
    )


def _columns(header: Row, width: int) -> list[Column]:
    columns: list[Column] = []
    for index, heading in enumerate(header.cells + [""] * (width - len(header.cells))):
        # A list that spills into the next cells has a heading over its first cell only.
        if not heading and columns and columns[-1].role in ("bundle", "ranking"):
            columns.append(Column(index, heading, columns[-1].role, None))
        else:
            columns.append(_column(index, heading))
    names = [column.heading for column in columns if column.role == "agent"]
    if len(names) > 1:
        raise InputError(f"both {names[0]!r} and {names[1]!r} could be the column of agents")
    return columns


def read_sheet(text: str) -> Sheet:
    """The table in a text, without the title above its header."""
    for odd, plain in _ODD_SPACES.items():
        text = text.replace(odd, plain)
    usual_limit = csv.field_size_limit(limits.FILE_BYTES)
    try:
        delimiter, header = _header(text)
        if '" ' in text:
            # The csv module refuses spaces after a closing quote.
            ends = re.escape(delimiter) + r"\r\n"
            quoted = rf'((?:^|[{ends}]) *"(?:[^"]|"")*+")( +(?=[{ends}]|$))?'
            text = re.sub(quoted, r"\1", text)
        # A title may hold any quotes.
        lines = io.StringIO(text, newline="")
        body = "\n" * (header.line - 1) + "".join(islice(lines, header.line - 1, None))
        rows = list(_rows(body, delimiter, strict=True))[1:]
    finally:
        csv.field_size_limit(usual_limit)
    if not rows:
        raise InputError(f"there are no rows below the header on line {header.line}")
    return Sheet(_columns(header, max(len(row.cells) for row in rows)), rows)
