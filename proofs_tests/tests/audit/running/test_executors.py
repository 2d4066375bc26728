import os
import socket
import sys
import time

import psutil
import pytest

from ttc_audit.running import cluster
from ttc_audit.running.executors import open_executor


def test_an_interruption_leaves_no_worker_behind():
    workers = []

    def interrupted():
        with open_executor() as executor:
            workers.append(executor.submit(os.getpid).result())
            executor.submit(time.sleep, 3600)
            executor.submit(time.sleep, 3600)
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        interrupted()
    assert not psutil.pid_exists(workers[0])


def test_a_worker_prints_to_standard_error(capfd):
    with open_executor() as executor:
        executor.submit(print, "noise", flush=True).result()
    assert tuple(capfd.readouterr()) == ("", "noise\n")


def test_an_unreachable_scheduler_is_a_clear_error(cli, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        run = cli("audit", "example-1", "--scheduler", address)
    assert (run.status, run.out) == (2, "")
    assert run.err == f"ttc audit: no Dask scheduler answered at {address} within 1 s\n"


@pytest.mark.parametrize("address", ["", "nonsense://127.0.0.1:1", "tcp://127.0.0.1:port"])
def test_a_malformed_address_is_a_clear_error(cli, address):
    pytest.importorskip("distributed")
    run = cli("audit", "example-1", "--scheduler", address)
    assert run.status == 2
    assert "address" in run.err


def test_without_dask_the_error_names_the_extra(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    run = cli("audit", "example-1", "--scheduler", "tcp://127.0.0.1:1")
    assert run.status == 2
    assert "extra `dask`" in run.err
