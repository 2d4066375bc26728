"""The Coq sources as they are on disk, and the statements in them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

FOLDER = Path(__file__).with_name("coq")

# The text of each file, by its path in the folder.
Sources: TypeAlias = Mapping[str, str]

_STATEMENT = re.compile(
    r"^\(\*\* (?P<sentence>(?:(?!\*\)).)*)\*\)\s*"
    r"(?P<text>Definition (?P<name>\w+) : Prop :=.*?\.)(?=\s|\Z)",
    re.MULTILINE | re.DOTALL,
)


@dataclass(frozen=True)
class Statement:
    """A proposition in Coq's words, with the plain sentence that stands above it."""

    name: str
    sentence: str
    text: str
    # Its file, without the ending.
    module: str


def read_sources() -> Sources:
    """Every `.v` file. Coq is given this copy, so a later edit cannot slip in."""
    return {
        path.relative_to(FOLDER).as_posix(): path.read_text(encoding="utf-8", errors="replace")
        for path in sorted(FOLDER.rglob("[!.]*.v"))
    }


def statements_in(sources: Sources) -> dict[str, Statement]:
    """The statements of the files `Statements*.v`, by name, in the order written."""
    statements = {}
    for path, source in sources.items():
        if module := re.fullmatch(r"(Statements\w*)\.v", path):
            for sentence, text, name in _STATEMENT.findall(source):
                statements[name] = Statement(name, " ".join(sentence.split()), text, module[1])
    return statements
