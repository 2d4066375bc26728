"""Writing to standard output and standard error."""

import json
import sys
from typing import Any
from unicodedata import category

_REORDERING = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"


def print_json(document: Any) -> None:
    """The one JSON document of a `--json` run."""
    print(json.dumps(document))


def notice(message: str) -> None:
    """Progress or a remark, kept off standard output."""
    print(message, file=sys.stderr, flush=True)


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
