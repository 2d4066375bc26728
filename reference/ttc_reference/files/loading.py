"""Files by path."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ttc_reference.files.from_json import market_from_dict
from ttc_reference.files.json_text import parse_json
from ttc_reference.files.text import read_text
from ttc_spec.errors import InputError
from ttc_spec.markets import Market


@contextmanager
def _naming(path: str | Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}", agent=error.agent, obj=error.obj) from None


def load_json(path: str | Path) -> Any:
    """The value in a JSON file."""
    with _naming(path):
        return parse_json(read_text(path))


def load_market(path: str | Path) -> Market:
    """The market in a file."""
    with _naming(path):
        return market_from_dict(parse_json(read_text(path)))
