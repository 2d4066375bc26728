"""Coq's answers, kept in the user's cache folder under a digest of all that they depend on."""

import json
from collections.abc import Callable
from contextlib import ExitStack, suppress
from hashlib import sha256
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path

from ttc_reference.files.atomic import replacing
from ttc_spec.errors import InputError

Answers = dict[str, str]


def _digest(*parts: object) -> str:
    return sha256(json.dumps(parts).encode()).hexdigest()


def _load(path: Path, key: str) -> Answers | None:
    """The kept answers, unless they are missing, altered, or were given to another question."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        kept = json.loads(path.read_bytes())
        if kept["seal"] == _digest(key, kept["answers"]):
            return dict(kept["answers"])
    return None


def cached(question: object, ask: Callable[[], Answers], fresh: bool = False) -> Answers:
    """The answers kept for this question, or else new ones. A cache that fails only costs time."""
    key, folder = _digest(question), user_cache_path("ttc-axioms") / "proofs-v1"
    path = folder / f"{key[:32]}.json"
    with ExitStack() as held:
        # A second run waits for the first one's answers, rather than compile beside it.
        with suppress(OSError, NotImplementedError):
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            held.enter_context(FileLock(path.with_suffix(".lock")))
        if not fresh and (answers := _load(path, key)) is not None:
            return answers
        with suppress(OSError):
            path.unlink()
        answers = ask()
        with suppress(InputError, OSError), replacing(path) as stream:
            json.dump({"answers": answers, "seal": _digest(key, answers)}, stream, indent=1)
        return answers
