"""Where chunks of work run: on this machine's cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import Any, ParamSpec, TypeVar

import psutil

from ttc_audit.fingerprint import code_fingerprint, first_fingerprint
from ttc_spec.errors import InputError

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# Every worker builds its own tables, so very many cost more memory than they save time.
MOST_WORKERS = 16
CONNECT_SECONDS = 5
WORKER_WAIT_SECONDS = 30


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _kill_with_children(pid: int) -> None:
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(pid)
        for member in (*process.children(recursive=True), process):
            with suppress(psutil.NoSuchProcess):
                member.kill()


def _die_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    _kill_with_children(os.getpid())


def _start_worker() -> None:
    # The parent answers Ctrl-C, and owns standard output.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.dup2(2, 1)
    threading.Thread(target=_die_with_parent, daemon=True).start()


class _LocalProcesses(Executor):
    """A process pool that starts on first use, and afresh after one of its workers has died."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None

    def submit(
        self, fn: Callable[Arguments, Result], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Future[Result]:
        if self._pool is not None:
            with suppress(BrokenExecutor):
                return self._pool.submit(fn, *args, **kwargs)
        # Forking would copy the locks of the solvers' and the progress bar's threads.
        context = multiprocessing.get_context("spawn")
        self._pool = ProcessPoolExecutor(min(_cores(), MOST_WORKERS), context, _start_worker)
        return self._pool.submit(fn, *args, **kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        if self._pool is not None:
            self._pool.shutdown(wait, cancel_futures=cancel_futures)

    def kill(self) -> None:
        """Stop the chunks that are running too. Python has no public way before 3.14."""
        for pid in list(getattr(self._pool, "_processes", None) or ()):
            _kill_with_children(pid)


@contextmanager
def _local() -> Iterator[Executor]:
    executor = _LocalProcesses()
    try:
        yield executor
    except BaseException:
        executor.kill()
        raise
    finally:
        executor.shutdown(cancel_futures=True)


def _connect(scheduler: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: install this package's extra `dask`") from None
    if not scheduler.strip():
        raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    client: Any = distributed.Client
    try:
        return client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except OSError:
        cause = f"no Dask scheduler answered at {scheduler} within {CONNECT_SECONDS} s"
        raise InputError(cause) from None
    except (ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"cannot use {scheduler!r} as a scheduler's address: {error}") from None


def _refuse_unfit_workers(client: Any, scheduler: str) -> None:
    try:
        client.wait_for_workers(1, timeout=WORKER_WAIT_SECONDS)
    except TimeoutError:
        cause = f"the Dask scheduler at {scheduler} had no worker within {WORKER_WAIT_SECONDS} s"
        raise InputError(cause) from None
    try:
        theirs = client.run(first_fingerprint)
    except Exception as error:
        raise InputError(f"a Dask worker cannot load ttc-axioms: {error}") from None
    ours = code_fingerprint()
    if strangers := sorted(worker for worker in theirs if theirs[worker] != ours):
        raise InputError(
            f"the Dask worker at {strangers[0]} runs other code than this command; "
            "install the same ttc-axioms there and restart it"
        )


@contextmanager
def _dask(scheduler: str) -> Iterator[Executor]:
    client = _connect(scheduler)
    try:
        _refuse_unfit_workers(client, scheduler)
        yield client.get_executor(pure=False)
    finally:
        client.close()


def open_executor(scheduler: str | None = None) -> AbstractContextManager[Executor]:
    """Local processes, or the Dask cluster at an address. Tasks and results must pickle."""
    return _local() if scheduler is None else _dask(scheduler)
