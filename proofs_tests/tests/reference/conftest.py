import json
import shutil
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[4] / "docs" / "examples"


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
