import json
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest

from ttc_audit.cli import main

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Run `ttc` in this process."""

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Work in a copy of the examples, and write bytes, text or JSON there."""
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def write_file(name, content):
        if not isinstance(content, str | bytes):
            content = json.dumps(content)
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return write_file
