"""The one place where bytes become text."""

import codecs
import os
import sys
from pathlib import Path
from typing import BinaryIO

from ttc_reference import limits
from ttc_spec.errors import InputError

STANDARD_STREAM = "-"

# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive, or a workbook that is not .xlsx; unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook; save it as .xlsx or CSV",
    b"%PDF-": "a PDF; save the sheet as .xlsx or CSV",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
}
_CHUNK_BYTES = 2**20


def _within_limit(stream: BinaryIO, size: int) -> bytes:
    chunks: list[bytes] = []
    total = 0
    # A pipe has no size, so count as well.
    while max(size, total) <= limits.FILE_BYTES:
        if not (chunk := stream.read(max(size - total, _CHUNK_BYTES))):
            return b"".join(chunks)
        chunks.append(chunk)
        total += len(chunk)
    raise InputError(f"the file is larger than the limit of {limits.FILE_BYTES / 2**20:g} MiB")


def read_bytes(path: str | Path) -> bytes:
    """The bytes of a file, or of standard input."""
    try:
        if path == STANDARD_STREAM:
            if sys.stdin is None:
                raise InputError("cannot be read: it is closed")
            return _within_limit(sys.stdin.buffer, 0)
        with open(path, "rb") as stream:
            return _within_limit(stream, os.fstat(stream.fileno()).st_size)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None


def _encoding_of(data: bytes, stated: str | None) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16, every Latin letter, digit and comma has a zero byte.
    start = data[:200]
    if stated is None and start.count(0) > len(start) / 8:
        return "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    return stated or "utf-8"


def decoded(data: bytes, encoding: str | None = None) -> str:
    """A file's text. A byte-order mark decides, then `encoding`; a code page is never guessed."""
    for signature, kind in _NOT_TEXT.items():
        if data.startswith(signature):
            raise InputError(f"the file is {kind}")
    chosen = _encoding_of(data, encoding)
    try:
        text = data.decode(chosen)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"line {line} is not {chosen.upper()} text (byte 0x{data[error.start]:02x}); save the "
            "file as UTF-8, or name its code page, such as --encoding cp1252 for Western European "
            "Windows"
        ) from None
    except (LookupError, UnicodeError):
        raise InputError(f"unknown text encoding {chosen!r}") from None
    # Old Windows tools end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if not text or text.isspace():
        raise InputError("the file is empty")
    return text
