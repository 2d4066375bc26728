"""What `ttc prove` prints."""

from collections.abc import Sequence
from textwrap import fill, indent
from typing import Any, TypeAlias

from ttc_audit.output import words
from ttc_audit.output.console import printable
from ttc_audit.proof.checking import Proofs, Theorem

# Each theorem with the id of its claim, if it has one.
Listed: TypeAlias = Sequence[tuple[str | None, Theorem]]

_WORDS = {True: "proved", False: "NOT PROVED", None: "not checked"}


def theorem_to_json(theorem: Theorem) -> dict[str, Any]:
    """A Coq statement, with whether it is proved and, if not, why."""
    return {
        "name": theorem.name,
        "sentence": theorem.sentence,
        "statement": theorem.text,
        "proved": theorem.proved is True,
        "reason": theorem.reason,
    }


def theorems_to_json(listed: Listed, proofs: Proofs) -> dict[str, Any]:
    """The document that `ttc prove --json` prints."""
    theorems = [{"claim": claim} | theorem_to_json(theorem) for claim, theorem in listed]
    return {"coq": proofs.version, "theorems": theorems}


def _paragraph(text: str) -> str:
    return fill(printable(text), 80, initial_indent="  ", subsequent_indent="  ")


def print_theorems(listed: Listed, proofs: Proofs) -> None:
    """Each statement under its plain sentence, then how many are proved."""
    for claim, theorem in listed:
        print(f"{claim or theorem.name}: {_WORDS[theorem.proved]}")
        if theorem.text:
            print(_paragraph(theorem.sentence), indent(theorem.text, "    "), sep="\n")
        if theorem.proved is False:
            print(_paragraph(f"Why not: {theorem.reason}"))
        print()
    if proofs.trouble:
        print(words.nothing_proved(proofs.trouble))
        return
    proved = sum(theorem.proved is True for _, theorem in listed)
    statements = words.counted(len(listed), "statement")
    print(f"Coq {proofs.version} proves {proved} of {statements}, with nothing assumed.")
