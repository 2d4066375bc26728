"""The finished claims of a full run, kept on disk until the run ends."""

import pickle
import sys
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256
from importlib.metadata import distributions
from pathlib import Path

from platformdirs import user_cache_path

from ttc_audit.running.fingerprint import code_fingerprint
from ttc_audit.running.results import Outcome
from ttc_reference.files.atomic import replacing
from ttc_spec.errors import InputError

FORMAT_VERSION = 1


class Checkpoints:
    """Outcomes by claim id, valid only for this code, seed, Python and installed libraries."""

    def __init__(self, seed: int, root: Path | None = None) -> None:
        self._code = code_fingerprint()
        libraries = sorted({f"{d.name} {d.version}" for d in distributions()})
        key = repr((self._code, seed, sys.version, sys.flags.optimize, libraries))
        name = f"full-v{FORMAT_VERSION}-{sha256(key.encode()).hexdigest()[:32]}"
        self.folder = (root or user_cache_path("ttc-axioms")) / name
        # Why the last outcome was not kept. The run goes on without.
        self.trouble: str | None = None

    def _path(self, claim_id: str) -> Path:
        return self.folder / f"{claim_id}.pickle"

    def load(self, claim_id: str) -> Outcome | None:
        """The kept outcome, unless there is none or its file is damaged."""
        try:
            digest, _, body = self._path(claim_id).read_bytes().partition(b"\n")
        except OSError:
            return None
        if digest != sha256(body).hexdigest().encode():
            return None
        outcome: Outcome = pickle.loads(body)
        return outcome

    def save(self, claim_id: str, outcome: Outcome) -> None:
        """Keep an outcome, unless the code on disk has changed since the run began."""
        body = pickle.dumps(outcome)
        try:
            if code_fingerprint() != self._code:
                raise InputError("the code has changed since this run began")
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with replacing(self._path(claim_id)) as stream:
                stream.buffer.write(sha256(body).hexdigest().encode() + b"\n" + body)
        except (OSError, InputError) as error:
            self.trouble = str(error)

    def discard(self, claim_ids: Iterable[str]) -> None:
        """Forget these claims, so that the next run computes them."""
        for claim_id in claim_ids:
            with suppress(OSError):
                self._path(claim_id).unlink()
        with suppress(OSError):
            self.folder.rmdir()
