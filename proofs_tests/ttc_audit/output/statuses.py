"""The exit statuses that every command shares."""

from collections.abc import Iterable

OK, VIOLATION, BAD_INPUT, UNDECIDED = 0, 1, 2, 3


def status_of(outcomes: Iterable[bool | None]) -> int:
    """The exit status for axioms that hold (True), fail (False) or are undecided (None)."""
    seen = set(outcomes)
    return VIOLATION if False in seen else UNDECIDED if None in seen else OK
