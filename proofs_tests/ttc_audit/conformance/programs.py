"""The programs under test: a command, a function by name, or a function in hand."""

import json
import os
import shlex
import shutil
import signal
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from time import monotonic
from typing import Any

from ttc_audit.conformance.answers import read_answer
from ttc_audit.conformance.faults import Answer, FaultError, MarketDict, excerpt
from ttc_audit.conformance.pipes import Pipes
from ttc_audit.conformance.worker import serve
from ttc_spec.errors import InputError

DEFAULT_TIMEOUT = 5.0
# A program may have to load or compile, so its very first answer may take this many time-outs.
_START_ALLOWANCE = 3
_SHORTEST_IMPORT_LIMIT = 60.0
HASH_SEEDS = 2**32

_BOOT = (
    "import json, sys; sys.path[:] = json.loads(sys.argv.pop()); "
    "from ttc_audit.conformance.worker import serve; serve(sys.argv.pop())"
)


def _execute(words: Sequence[str], hash_seed: int | None) -> None:
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execvpe(words[0], list(words), os.environ | {"PYTHONHASHSEED": str(hash_seed)})


def _first_hash_seed(seed: int) -> int:
    chosen = os.environ.get("PYTHONHASHSEED", "")
    return (int(chosen) if chosen.isdecimal() else seed + 1) % HASH_SEEDS


class Program(ABC):
    """A process that answers markets. It starts when first asked, and again after it is stopped."""

    # Whether it may be started afresh at will, rather than only after a crash or a hang.
    restartable = False

    def __init__(self, timeout: float, hash_seed: int | None) -> None:
        if not 0 < timeout < float("inf"):
            raise InputError(f"the time-out must be a positive number of seconds, not {timeout}")
        self.timeout = timeout
        # None where the process is a copy of this one, and so shares its hash seed.
        self.hash_seed = hash_seed
        # Processes started, markets that the latest was sent, and the longest wait for any line.
        self.starts = self.asked = 0
        self.slowest = 0.0
        self._pipes: Pipes | None = None

    @abstractmethod
    def _start(self) -> Pipes:
        """A new process, ready for its first market."""

    @abstractmethod
    def _answer(self, pipes: Pipes, seconds: float, linger: float) -> bytes:
        """The JSON text of its answer to the market just sent."""

    def _next_line(self, pipes: Pipes, seconds: float) -> bytes:
        began = monotonic()
        line = pipes.receive(seconds)
        self.slowest = max(self.slowest, monotonic() - began)
        return line

    @contextmanager
    def _stopping_on_breakdown(self, pipes: Pipes) -> Iterator[None]:
        try:
            yield
        except FaultError as fault:
            fault.printed = pipes.printed()
            if pipes.broken:
                self.stop()
            raise

    @property
    def running(self) -> bool:
        """Whether the next market goes to a process that has seen others."""
        return self._pipes is not None

    def _time_allowed(self) -> float:
        if self.asked > 1:
            return self.timeout
        first_ever = self.starts == 1
        return _START_ALLOWANCE * self.timeout if first_ever else self.timeout + 2 * self.slowest

    def ask(self, market: MarketDict, patience: float | None = None, linger: float = 0) -> Answer:
        """Its answer, or `FaultError`. `linger` is how long to listen for a second line."""
        if self._pipes is None:
            self._pipes, self.starts, self.asked = self._start(), self.starts + 1, 0
        pipes = self._pipes
        self.asked += 1
        with self._stopping_on_breakdown(pipes):
            pipes.send(json.dumps(market))
            return read_answer(self._answer(pipes, patience or self._time_allowed(), linger))

    def printed(self) -> str:
        """The end of what it wrote beside its last answer."""
        return self._pipes.printed() if self._pipes else ""

    def expect_silence(self, seconds: float) -> None:
        """Raise `FaultError` if it writes anything more in this time."""
        if self._pipes is not None:
            with self._stopping_on_breakdown(self._pipes):
                if more := self._pipes.surplus(seconds):
                    message = f"wrote more lines than it was sent markets, ending {excerpt(more)}"
                    raise FaultError("junk", message)

    def finish(self) -> None:
        """Give it the chance to exit by itself, then stop it."""
        try:
            if self._pipes is not None:
                self._pipes.close_input()
        finally:
            self.stop()

    def stop(self) -> None:
        """End its processes now."""
        pipes, self._pipes = self._pipes, None
        if pipes is not None:
            pipes.end()


class Command(Program):
    """A program in any language. No shell reads the command."""

    def __init__(self, command: str | Sequence[str], timeout: float, seed: int) -> None:
        super().__init__(timeout, _first_hash_seed(seed))
        try:
            self._words = shlex.split(command) if isinstance(command, str) else [*map(str, command)]
        except ValueError as error:
            raise InputError(f"cannot read the command {command!r}: {error}") from None
        if not self._words:
            raise InputError("the command is empty")
        if shutil.which(self._words[0]) is None:
            cause = "it is not executable" if os.path.exists(self._words[0]) else "no such program"
            raise InputError(f"cannot run {self._words[0]!r}: {cause}")

    def _start(self) -> Pipes:
        return Pipes(partial(_execute, self._words, self.hash_seed))

    def _answer(self, pipes: Pipes, seconds: float, linger: float) -> bytes:
        try:
            line = self._next_line(pipes, seconds)
        except FaultError as fault:
            if fault.kind == "hang" and self.starts == self.asked == 1 and pipes.close_input():
                advice = "it must read line by line, and flush its output after each answer"
                message = f"{fault}, but wrote once its input was closed: {advice}"
                raise FaultError("hang", message) from None
            raise
        if more := pipes.surplus(linger):
            raise FaultError("junk", f"wrote more than one line: {excerpt(line)}, {excerpt(more)}")
        return line


class Function(Program):
    """A Python function. One named `module:function` gets a new interpreter; any other, a fork."""

    restartable = True

    def __init__(self, function: Callable[..., Any] | str, timeout: float, seed: int) -> None:
        super().__init__(timeout, _first_hash_seed(seed) if isinstance(function, str) else None)
        self._function = function

    def _start(self) -> Pipes:
        if isinstance(self._function, str):
            path = json.dumps(list(map(str, sys.path)))
            words = [sys.executable, "-B", "-P", "-c", _BOOT, self._function, path]
            self._pipes = Pipes(partial(_execute, words, self.hash_seed))
        else:
            self._pipes = Pipes(partial(serve, self._function))
        try:
            greeting = self._pipes.receive(max(_SHORTEST_IMPORT_LIMIT, self.timeout))
        except FaultError as fault:
            raise InputError(f"cannot import {self._function!r}: Python {fault}") from None
        if greeting.startswith(b"refused "):
            raise InputError(json.loads(greeting.partition(b" ")[2]))
        return self._pipes

    def _answer(self, pipes: Pipes, seconds: float, linger: float) -> bytes:
        word, _, text = self._next_line(pipes, seconds).partition(b" ")
        if word == b"raised":
            raise FaultError("crash", f"raised {json.loads(text)}")
        return text

    def expect_silence(self, seconds: float) -> None:
        """A function cannot reach the pipe that carries its answers."""
