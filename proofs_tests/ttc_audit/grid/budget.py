"""Limits of time and memory, so that a question too large ends as "undecided"."""

import time
from dataclasses import dataclass, field

import psutil

from ttc_audit.grid.ceilings import memory_left

GIGABYTE = 10**9


class UndecidedError(Exception):
    """Time or memory ran out, or would. The message says which."""


class EngineError(RuntimeError):
    """An engine and the plain spec disagree. That is a fault in this package, never a verdict."""


def free_memory() -> int:
    """The bytes that may be used without swapping, and within the process's own limits."""
    available = psutil.virtual_memory().available
    if (left := memory_left()) is not None:
        available = min(available, left)
    return int(0.7 * available)


def show_count(count: int) -> str:
    """A count with separators, or as a power of ten when it is too long to read."""
    if count < 10**15:
        return f"{count:,}"
    return f"about 10^{round(count.bit_length() * 0.30103)}"


@dataclass
class Budget:
    """Long loops call `check`; large arrays are announced to `reserve` before they are made."""

    seconds: float | None = None
    memory: int = field(default_factory=free_memory)
    started: float = field(default_factory=time.monotonic)

    def __post_init__(self) -> None:
        self._resident_at_start = psutil.Process().memory_info().rss
        self._memory_checked = self.started

    def check(self) -> None:
        now = time.monotonic()
        if self.seconds is not None and now - self.started > self.seconds:
            raise UndecidedError(f"the time limit of {self.seconds:g} s ran out")
        if now - self._memory_checked > 0.5:
            self._memory_checked = now
            self.reserve(psutil.Process().memory_info().rss - self._resident_at_start)

    def reserve(self, size: int) -> None:
        if size > self.memory:
            raise UndecidedError(
                f"it needs {show_count(size // GIGABYTE + 1)} GB of memory, "
                f"and {self.memory / GIGABYTE:.1f} GB may be used"
            )
