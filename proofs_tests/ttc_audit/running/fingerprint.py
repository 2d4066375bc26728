"""A digest of the project's code, to tell whether two runs or two machines have the same."""

from functools import cache
from hashlib import sha256
from importlib import import_module
from pathlib import Path

_PACKAGES = ("ttc_spec", "ttc_reference", "ttc_audit")


def code_fingerprint() -> str:
    """The digest of the three packages' Python and Coq source, as it is on disk now."""
    digest = sha256()
    for package in _PACKAGES:
        root = Path(import_module(package).__path__[0])
        paths = (*root.rglob("*.py"), *root.rglob("*.v"))
        for name in sorted(path.relative_to(root).as_posix() for path in paths):
            source = (root / name).read_bytes().replace(b"\r\n", b"\n")
            digest.update(f"{package}/{name} {len(source)}\n".encode() + source)
    return digest.hexdigest()


@cache
def first_fingerprint() -> str:
    """The digest when first asked: a long-lived worker keeps running the code that it loaded."""
    return code_fingerprint()
