"""Which format a file is in, and what to say of one that is not read."""

import re
from pathlib import Path

from ttc_spec.errors import InputError

JSON, CSV, PREFLIB, WORKBOOK = "JSON", "CSV", "PrefLib", "a workbook"

_BY_SUFFIX = {
    ".json": JSON,
    **dict.fromkeys((".csv", ".tsv"), CSV),
    **dict.fromkeys((".soc", ".soi", ".toc", ".toi"), PREFLIB),
}
_JSON_START = re.compile(r"\s*[{\[]")
_PREFLIB_START = re.compile(r"\s*(#\s*(FILE NAME|DATA TYPE|NUMBER ALTERNATIVES):|[0-9]+\s+[01],)")
_WITHOUT_RANKINGS = {
    ".wmd": "weighted matching data",
    ".cat": "categorical preferences",
    **dict.fromkeys((".tog", ".mjg", ".wmg", ".pwg"), "a graph of majorities"),
}
_OTHER_TEXTS = {
    r"(?m)^\([^()\n]+\) *[^\s:]+ *:|^#! *[A-Z-]+": (
        "a want list for a math trade, which lists wants for each item; a market needs one "
        "ranking for each agent"
    ),
    r"\A\s*<": "a web page or XML; download or save the sheet as CSV or .xlsx",
}


def is_workbook(data: bytes) -> bool:
    """Whether the bytes are those of an .xlsx file, whatever it is called."""
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def format_of(path: str | Path, text: str) -> str:
    """The format of a text, by the file's suffix or else by how it starts."""
    suffix = Path(path).suffix.lower()
    if suffix in _WITHOUT_RANKINGS:
        raise InputError(
            f"a {suffix} file is PrefLib's format for {_WITHOUT_RANKINGS[suffix]}, and holds no "
            "rankings; use soc or soi"
        )
    if known := _BY_SUFFIX.get(suffix):
        return known
    return JSON if _JSON_START.match(text) else PREFLIB if _PREFLIB_START.match(text) else CSV


def not_a_sheet(path: str | Path, text: str, cause: InputError) -> InputError:
    """The error for a text in which no table was found."""
    for pattern, kind in _OTHER_TEXTS.items():
        if re.search(pattern, text[:10_000]):
            return InputError(f"the file looks like {kind}")
    if Path(path).suffix.lower() in _BY_SUFFIX:
        return cause
    return InputError(f"its format is unknown: it is not JSON or PrefLib, and as a sheet, {cause}")
