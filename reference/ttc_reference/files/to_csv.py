"""An allocation as CSV that a spreadsheet opens safely."""

import csv
from typing import TextIO

from ttc_spec.allocations import Allocation

TEXT_MARK = "'"
# The mark itself is here so that reading a name back is unambiguous.
_FORMULA_STARTS = ("=", "+", "-", "@", "\uff1d", "\uff0b", "\uff0d", "\uff20", TEXT_MARK)


def as_text(name: str) -> str:
    """A name that no spreadsheet will take for a formula."""
    return TEXT_MARK + name if name.startswith(_FORMULA_STARTS) or name[:1].isspace() else name


def write_allocation(allocation: Allocation, stream: TextIO, for_excel: bool = False) -> None:
    """One row for each object. Excel reads UTF-8 only after a byte-order mark."""
    rows = [(as_text(i), as_text(obj)) for i, held in allocation.items() for obj in sorted(held)]
    if for_excel and not all(agent.isascii() and obj.isascii() for agent, obj in rows):
        stream.write("\ufeff")
    # A spreadsheet set to semicolons or tabs would start a new cell, and a formula, inside a name.
    risky = any(mark in name for row in rows for name in row for mark in ";\t\r")
    writer = csv.writer(
        stream, lineterminator="\n", quoting=csv.QUOTE_ALL if risky else csv.QUOTE_MINIMAL
    )
    writer.writerows([("agent", "object"), *rows])
