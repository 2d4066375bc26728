"""What every command shares: exit statuses and JSON output."""

import json
import sys
from collections.abc import Iterable
from typing import Any

OK, VIOLATION, BAD_INPUT, UNDECIDED = 0, 1, 2, 3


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
