"""Files by path: which format each is, and errors that name it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ttc_reference.files import preflib
from ttc_reference.files.from_csv import bundles_from_csv, market_from_csv
from ttc_reference.files.from_json import allocation_from_dict, market_from_json
from ttc_reference.files.json_text import parse_json
from ttc_reference.files.text import STANDARD_STREAM, read_text
from ttc_reference.files.values import bundles_from_json
from ttc_reference.memory import collector_paused
from ttc_spec.allocations import Allocation
from ttc_spec.errors import InputError
from ttc_spec.markets import Market

_BY_SUFFIX = {
    ".json": "JSON",
    **dict.fromkeys((".csv", ".tsv"), "CSV"),
    **dict.fromkeys((".soc", ".soi", ".toc", ".toi"), "PrefLib"),
}
_JSON_START = re.compile(r"\s*[{\[]")
_PREFLIB_START = re.compile(r"\s*(#\s*(FILE NAME|DATA TYPE|NUMBER ALTERNATIVES):|[0-9]+\s+[01],)")


@contextmanager
def _naming(path: str | Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        name = "standard input" if path == STANDARD_STREAM else path
        raise InputError(f"{name}: {error}", agent=error.agent, obj=error.obj) from None


def _format_of(path: str | Path, text: str) -> str:
    if known := _BY_SUFFIX.get(Path(path).suffix.lower()):
        return known
    return "JSON" if _JSON_START.match(text) else "PrefLib" if _PREFLIB_START.match(text) else "CSV"


def load_json(path: str | Path) -> Any:
    """The value in a JSON file."""
    with _naming(path):
        return parse_json(read_text(path))


def _load_endowments(
    path: str | Path, agents: Collection[str], objects: Collection[str], encoding: str | None
) -> Mapping[str, Sequence[str]]:
    with _naming(path):
        text = read_text(path, encoding)
        if _format_of(path, text) == "CSV":
            return bundles_from_csv(text, agents, objects)
        document = parse_json(text)
        if isinstance(document, dict) and isinstance(document.get("endowments"), dict):
            document = document["endowments"]
        return bundles_from_json(document, "the endowments")


@collector_paused()
def load_market(
    path: str | Path,
    *,
    encoding: str | None = None,
    separator: str | None = None,
    endowments: str | Path | None = None,
    deal: str | None = None,
    voters: int | None = None,
    seed: int = 0,
) -> Market:
    """The market in a JSON, CSV, TSV or PrefLib file. The keywords are the commands' flags."""
    with _naming(path):
        text = read_text(path, encoding)
        kind = _format_of(path, text)
        for flag, value, applies_to in (
            ("separator", separator, "CSV"),
            ("endowments", endowments, "PrefLib"),
            ("deal", deal, "PrefLib"),
            ("voters", voters, "PrefLib"),
        ):
            if value is not None and kind != applies_to:
                raise InputError(f"--{flag} is for {applies_to} files, and this one is {kind}")
        if kind == "JSON":
            return market_from_json(text)
        if kind == "CSV":
            return market_from_csv(text, separator)
        election = preflib.read_election(text)
        if (endowments is None) == (deal is None):
            raise InputError(
                "a PrefLib file does not say who owns what: give either --endowments FILE or "
                f"--deal {'|'.join(preflib.DEALS)}"
            )
        agents = preflib.agents_of(election, voters)
    if endowments is not None:
        owned = _load_endowments(endowments, agents, preflib.labels_of(election), encoding)
    else:
        owned = preflib.dealt(election, agents, str(deal), seed)
    with _naming(path):
        return preflib.market_from_election(election, agents, owned)


@collector_paused()
def load_allocation(path: str | Path, market: Market, encoding: str | None = None) -> Allocation:
    """The allocation of a market in a JSON, CSV or TSV file."""
    with _naming(path):
        text = read_text(path, encoding)
        if _format_of(path, text) == "CSV":
            bundles = bundles_from_csv(text, market.endowment, market.objects)
            return allocation_from_dict(bundles, market)
        return allocation_from_dict(parse_json(text), market)
