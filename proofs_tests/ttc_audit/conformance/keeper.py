"""Running a program so that none of its processes outlives the test.

A small process, the keeper, stands between the tester and the program. It ends all its descendants
when the program exits or the tester lets go, which the tester also does by being killed.
"""

import ctypes
import os
import select
import signal
import socket
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

import psutil

from ttc_spec.errors import InputError

_PR_SET_CHILD_SUBREAPER = 36
_POLL_SECONDS = 0.02
_NOT_STARTED = "cannot run "


def _fork() -> int:
    # Python warns whenever there are other threads, as under pytest-xdist. Should the child
    # deadlock, the time-out reports it.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        return os.fork()


def _become_program(main: Callable[[], object], line: socket.socket) -> NoReturn:
    try:
        os.setpgid(0, 0)
        main()
    except OSError as error:
        line.sendall(f"{_NOT_STARTED}the program: {error.strerror}\n".encode())
    finally:
        os._exit(0)


def _describe(status: int) -> str:
    code = os.waitstatus_to_exitcode(status)
    if code >= 0:
        return f"exited with status {code}"
    return f"was killed by signal {-code} ({signal.strsignal(-code)})"


def _watch(program: int, line: socket.socket) -> None:
    # poll, unlike select, takes descriptors of any number.
    released = select.poll()
    released.register(line, select.POLLIN)
    while not released.poll(1000 * _POLL_SECONDS):
        while (ended := os.waitpid(-1, os.WNOHANG))[0]:
            if ended[0] == program:
                line.sendall(f"{_describe(ended[1])}\n".encode())
                return


def _end_descendants(program: int) -> None:
    descendants = psutil.Process().children(recursive=True)
    with suppress(OSError):
        os.killpg(program, signal.SIGKILL)
    while descendants:
        for process in descendants:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        with suppress(ChildProcessError):
            os.waitpid(-1, 0)
        descendants = psutil.Process().children(recursive=True)


def _become_keeper(main: Callable[[], object], streams: list[int], line: socket.socket) -> None:
    # In a session of its own, a signal meant for the tester does not stop it from cleaning up.
    os.setsid()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    if sys.platform == "linux":
        # Orphans, daemons included, become the keeper's children and so can still be found.
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    for standard, stream in enumerate(streams):
        os.dup2(stream, standard)
        os.close(stream)
    program = _fork()
    if program == 0:
        _become_program(main, line)
    try:
        os.closerange(0, 3)
        _watch(program, line)
    finally:
        _end_descendants(program)


class KeptProcess:
    """`main` in a new process, with a pipe to each of its three standard streams."""

    def __init__(self, main: Callable[[], object]) -> None:
        if not hasattr(os, "fork"):
            raise InputError("testing a program needs Linux or macOS; on Windows, use WSL")
        self._line, keepers_line = socket.socketpair()
        its_input, to_input = os.pipe()
        self.stdout, its_output = os.pipe()
        self.stderr, its_errors = os.pipe()
        ours, its = [to_input, self.stdout, self.stderr], [its_input, its_output, its_errors]
        self._keeper = _fork()
        if self._keeper == 0:
            try:
                self._line.close()
                for stream in ours:
                    os.close(stream)
                _become_keeper(main, its, keepers_line)
            finally:
                os._exit(0)
        keepers_line.close()
        for stream in its:
            os.close(stream)
        for stream in ours:
            os.set_blocking(stream, False)
        self.stdin = open(to_input, "wb", buffering=0)  # noqa: SIM115

    def fate(self, seconds: float) -> str | None:
        """How the program ended, such as "exited with status 1"; None if it still runs."""
        self._line.settimeout(seconds)
        try:
            fate = self._line.recv(4096).decode().partition("\n")[0] or "ended"
        except TimeoutError:
            return None
        if fate.startswith(_NOT_STARTED):
            raise InputError(fate)
        return fate

    def end(self) -> None:
        """End the program and all that it started, and wait until they are gone."""
        with suppress(OSError):
            self._line.shutdown(socket.SHUT_WR)
        with suppress(ChildProcessError):
            os.waitpid(self._keeper, 0)
        self._line.close()
        self.stdin.close()
        os.close(self.stdout)
        os.close(self.stderr)
