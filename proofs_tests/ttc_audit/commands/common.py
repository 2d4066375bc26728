"""What every command shares: exit statuses and JSON output."""

import json
import sys
from collections.abc import Iterable
from typing import Any
from unicodedata import category

OK, VIOLATION, BAD_INPUT, UNDECIDED = 0, 1, 2, 3
_REORDERING = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"


def print_json(document: Any) -> None:
    """The one JSON document of a `--json` run."""
    print(json.dumps(document))


def notice(message: str) -> None:
    """Progress or a remark, kept off standard output."""
    print(message, file=sys.stderr, flush=True)


def status_of(outcomes: Iterable[bool | None]) -> int:
    """The exit status for axioms that hold (True), fail (False) or are undecided (None)."""
    seen = set(outcomes)
    return VIOLATION if False in seen else UNDECIDED if None in seen else OK


def printable(text: str) -> str:
    """A line with its control characters escaped, so that a name cannot act on a terminal."""
    if text.isprintable():
        return text
    return "".join(
        repr(char)[1:-1]
        if category(char) in ("Cc", "Cs", "Zl", "Zp") or char in _REORDERING
        else char
        for char in text
    )
