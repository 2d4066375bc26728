import shlex
import shutil
import sys
from pathlib import Path
from textwrap import dedent

import pytest

EXAMPLES = Path(__file__).parents[4] / "docs" / "examples"
PREAMBLE = "import json, os, sys, time\nfrom adapter import allocate\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A working folder that holds the manual's example programs."""
    for name in ("adapter.py", "adapter.js", "backwards.py"):
        shutil.copy(EXAMPLES / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONHASHSEED", raising=False)
    return tmp_path


@pytest.fixture
def function(folder):
    """Write a module that defines `mine`, and name that function. `allocate` is a right TTC."""

    def write(source):
        (folder / "mine.py").write_text(PREAMBLE + dedent(source))
        return "mine:mine"

    return write


@pytest.fixture
def program(folder):
    """Write a script, and give its command. Each start adds a line to the file `starts`."""

    def write(source):
        counting = "print(os.getpid(), file=open('starts', 'a'), flush=True)\n"
        answer = "def answer(m): print(json.dumps(allocate(m)), flush=True)\n"
        markets = "markets = map(json.loads, sys.stdin)\n"
        (folder / "script.py").write_text(PREAMBLE + counting + answer + markets + dedent(source))
        return shlex.join([sys.executable, "-E", "-S", "script.py"])

    return write
