"""The file that `--html` names. This module loads no template engine."""

import os
from pathlib import Path
from tempfile import TemporaryFile

from ttc_reference.files.atomic import is_stream
from ttc_reference.files.text import STANDARD_STREAM
from ttc_spec.errors import InputError


def refuse_unwritable(path: str, other_output: str | None = None) -> None:
    """Raise `InputError` now if the page could not be written once the work is done."""
    if path in ("", STANDARD_STREAM):
        raise InputError("--html needs the name of a file")
    target = Path(os.path.realpath(path))
    if is_stream(path) and not target.is_dir():
        return
    if other_output is not None and target == Path(os.path.realpath(other_output)):
        raise InputError(f"{path} is named for two outputs")
    try:
        if target.is_dir() or path.endswith(("/", os.sep)):
            raise InputError(f"cannot write {path}: it names a folder")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"cannot write {path}: it is read-only")
        TemporaryFile(dir=target.parent).close()
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
