"""A Dask cluster as an executor. Dask is imported only when one is opened."""

import logging
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, InvalidStateError
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from ttc_audit.running.fingerprint import code_fingerprint, first_fingerprint
from ttc_spec.errors import InputError

CONNECT_SECONDS = 5
WORKER_WAIT_SECONDS = 30


class SchedulerLostError(InputError):
    """The scheduler went away, so no more work can be done. That is no claim's fault."""


def _connect(scheduler: str) -> Any:
    try:
        import distributed
        from distributed.comm.addressing import get_address_host_port
    except ImportError:
        raise InputError("--scheduler needs Dask: install this package's extra `dask`") from None
    if not scheduler.strip():
        raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    client: Any = distributed.Client
    try:
        # A client that fails on its address is left half open, and stalls when it is collected.
        get_address_host_port(scheduler)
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


class _Cluster(Executor):
    """Dask's own executor, except that its futures fail when the scheduler is lost, not hang."""

    def __init__(self, client: Any, scheduler: str) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)
        self._lost = partial(SchedulerLostError, f"lost the Dask scheduler at {scheduler}")
        self._waiting: set[Future[Any]] = set()
        self._closed = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def _watch(self) -> None:
        while not self._closed.wait(0.5):
            if self._client.status != "running":
                for future in self._waiting.copy():
                    with suppress(InvalidStateError):
                        future.set_exception(self._lost())

    def _relay(self, future: Future[Any], remote: Future[Any]) -> None:
        with suppress(InvalidStateError):
            if remote.cancelled() or self._client.status != "running":
                future.set_exception(self._lost())
            elif (error := remote.exception()) is not None:
                future.set_exception(error)
            else:
                future.set_result(remote.result())

    def _release(self, remote: Future[Any], future: Future[Any]) -> None:
        self._waiting.discard(future)
        if future.cancelled():
            remote.cancel()

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        if self._client.status != "running":
            raise self._lost()
        future, remote = Future[Any](), self._executor.submit(fn, *args, **kwargs)
        self._waiting.add(future)
        future.add_done_callback(partial(self._release, remote))
        remote.add_done_callback(partial(self._relay, future))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._closed.set()


@contextmanager
def open_cluster(scheduler: str) -> Iterator[Executor]:
    """The cluster at an address, once it has a worker and every worker has this code."""
    client = _connect(scheduler)
    try:
        _refuse_unfit_workers(client, scheduler)
        with _Cluster(client, scheduler) as executor:
            yield executor
    finally:
        # Closed while it tries to reconnect, the client logs a traceback that helps nobody.
        silenced = logging.root.manager.disable
        logging.disable(logging.ERROR)
        try:
            client.close()
        finally:
            logging.disable(silenced)
