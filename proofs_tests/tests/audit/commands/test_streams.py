import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = [
    pytest.mark.usefixtures("write"),
    pytest.mark.skipif(sys.platform == "win32", reason="needs /dev/stdout and named pipes"),
]
NAMES = {
    "endowments": {"Đorđe": ["é"], "Zoë": ["房"]},
    "preferences": {"Đorđe": ["房"], "Zoë": ["é"]},
}
ROWS = "agent,object\nĐorđe,房\nZoë,é\n"


def ttc(*words, stdout=subprocess.PIPE, **options):
    command = [sys.executable, "-m", "ttc_audit", *words]
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    return subprocess.run(
        command, stdout=stdout, stderr=subprocess.PIPE, env=environment, check=False, **options
    )


def test_standard_output_and_input_are_utf_8_whatever_the_code_page(write):
    printed = ttc("allocate", write("m.json", NAMES), "--csv", "-").stdout
    assert printed.decode() == ROWS
    judged = ttc("check", "m.json", "--allocation", "-", "--axioms", "PE", input=printed)
    assert judged.returncode == 0


def test_a_file_sent_down_a_pipe_has_the_pipe_to_itself():
    asked = ("--shape", "1,1", "--axioms", "PE,IR,SP")
    found = ttc("search", *asked, "--certificate", "/dev/stdout")
    assert json.loads(found.stdout)["format"] == "ttc-certificate"
    assert found.stderr.startswith(b"unique")


def test_a_stream_that_appends_to_a_file_keeps_what_is_there(write):
    with open(write("log", "before\n"), "a") as log:
        done = ttc("vectors", "--shape", "1,1", "--output", "/dev/stdout", stdout=log)
    first, *cases = Path("log").read_text().splitlines()
    assert (done.returncode, first, len(cases)) == (0, "before", 4)


@pytest.mark.parametrize(
    ("words", "start"),
    [
        (["allocate", "m.json", "--csv"], ROWS),
        (["allocate", "m.json", "--html"], "<!doctype html"),
        (["vectors", "--shape", "1,1", "--output"], '{"version"'),
        (["search", "--shape", "1,1", "--axioms", "PE", "--save"], '{"format"'),
    ],
    ids=lambda words: words[-1],
)
def test_every_output_flag_writes_to_a_pipe_and_to_a_device(cli, write, words, start):
    write("m.json", NAMES)
    os.mkfifo("named")
    ends = os.pipe()
    with open(ends[0], "rb") as plain, open(os.open("named", os.O_NONBLOCK), "rb") as named:
        for target in (f"/dev/fd/{ends[1]}", "named", os.devnull):
            assert cli(*words, target).status == 0
        os.close(ends[1])
        for pipe in (plain, named):
            assert pipe.read().decode().lower().startswith(start.lower())
    assert Path("named").is_fifo()


def test_a_reader_that_leaves_ends_the_command_quietly():
    gone, end = os.pipe()
    os.close(gone)
    done = ttc("vectors", "--shape", "1,1", "--output", "/dev/stdout", stdout=end)
    os.close(end)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_no_violation():
    with open("/dev/full", "w") as full:
        done = ttc("allocate", "market.json", stdout=full)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert b"cannot write" in done.stderr
