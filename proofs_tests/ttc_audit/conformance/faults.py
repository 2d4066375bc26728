"""The ways in which a program can fail at one market."""

from typing import Any, Literal, TypeAlias

# A market in the market file's form, and an allocation as `{agent: [objects]}`.
MarketDict: TypeAlias = dict[str, dict[str, Any]]
Answer: TypeAlias = dict[str, list[str]]

Kind: TypeAlias = Literal["wrong", "invalid", "junk", "flood", "crash", "hang"]

_EXCERPT_LENGTH = 200


class FaultError(Exception):
    """A failure. The message goes on from "The program"."""

    def __init__(
        self, kind: Kind, message: str, got: Answer | None = None, parsed: Any = None
    ) -> None:
        super().__init__(message)
        self.kind = kind
        self.got = got
        # Its answer as JSON, even where that is not of the form {agent: [objects]}.
        self.parsed = parsed if got is None else got
        # The end of what the program wrote beside its answer.
        self.printed = ""


def excerpt(output: bytes | str) -> str:
    """The start of some output, quoted."""
    text = (output if isinstance(output, str) else output.decode(errors="replace")).strip()
    return repr(text[:_EXCERPT_LENGTH]) + ("..." if len(text) > _EXCERPT_LENGTH else "")
