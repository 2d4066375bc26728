"""Progress of a search: one line on a terminal, with the seconds spent and the present stage."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

from ttc_audit.grid.budget import Clock

QUIET_SECONDS, _SECONDS_BETWEEN_LINES = 1.0, 0.25
_ERASE_LINE, _WIDTH = "\r\x1b[K", 78


def _show(clock: Clock, done: Event) -> None:
    if done.wait(QUIET_SECONDS):
        return
    while not done.is_set():
        line = f"{time.monotonic() - clock.started:.0f} s: {clock.stage or 'searching'}"
        print(_ERASE_LINE + line[:_WIDTH], end="", file=sys.stderr, flush=True)
        done.wait(_SECONDS_BETWEEN_LINES)
    print(_ERASE_LINE, end="", file=sys.stderr, flush=True)


@contextmanager
def showing_stages(clock: Clock) -> Iterator[None]:
    """Show the line while the block runs, unless it is quick or standard error is no terminal."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield
        return
    done = Event()
    thread = Thread(target=_show, args=(clock, done), daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
