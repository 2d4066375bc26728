"""Strict JSON: no key twice, no NaN, and numbers that keep their text."""

import json
import re
from collections.abc import Iterator
from typing import Any, NoReturn

from ttc_reference import limits
from ttc_reference.files.values import Numeral, about
from ttc_spec.bundles import first_repeat
from ttc_spec.errors import InputError

_MARK = re.compile(r"[ \t\n\r]*(.?)[ \t\n\r]*", re.DOTALL)
_SPACE = re.compile(r"[ \t\n\r]*")
_MINUS_ZERO = re.compile(r"-0[\s,\]}]")


def _table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        repeated = first_repeat(key for key, _ in pairs)
        raise InputError(f"the key {repeated!r} appears twice in one JSON object")
    return table


def _no_constant(word: str) -> NoReturn:
    raise InputError(f"not valid JSON: {word} is not a finite number")


def _whole_number(text: str) -> int | Numeral:
    return Numeral(text) if text == "-0" else int(text)


class JsonWalk:
    """A place in a JSON text, from which tables can be read one member at a time."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._at = self._past_space(0)
        self._decode = json.JSONDecoder(
            object_pairs_hook=_table,
            parse_float=Numeral,
            # The one whole number that does not print as it was written. A hook is slow.
            parse_int=_whole_number if "-" in text and _MINUS_ZERO.search(text) else None,
            parse_constant=_no_constant,
        ).raw_decode

    def _past_space(self, start: int) -> int:
        space = _SPACE.match(self._text, start)
        return space.end() if space else start

    def _refuse(self, cause: str, at: int) -> NoReturn:
        place = json.JSONDecodeError(cause, self._text, at)
        raise InputError(
            f"not valid JSON at line {place.lineno}, column {place.colno}: {cause}"
            f"{self._remark(at)}"
        ) from None

    def _remark(self, at: int) -> str:
        found = self._text[at : at + 20].partition("\n")[0]
        if at >= len(self._text):
            return ", but the file ends"
        if found.startswith(("//", "/*", "#")):
            return "; JSON allows no comments"
        if found.startswith(("}", "]")) and self._text[:at].rstrip().endswith(","):
            return "; JSON allows no comma before a closing bracket"
        return f", at {found!r}"

    def _take(self, *marks: str) -> str:
        found = _MARK.match(self._text, self._at)
        if found is None or found[1] not in marks:
            self._refuse(f"Expecting {' or '.join(map(repr, marks))}", self._past_space(self._at))
        self._at = found.end()
        return found[1]

    def at_table(self) -> bool:
        """Whether the next value is a JSON object."""
        return self._text.startswith("{", self._at)

    def value(self, agent: str | None = None) -> Any:
        """The next value, whole. An error names the agent that it belongs to."""
        try:
            value, self._at = self._decode(self._text, self._at)
        except json.JSONDecodeError as error:
            self._refuse(error.msg.removesuffix(" at"), error.pos)
        except InputError as error:
            failure = error
        except ValueError:
            failure = InputError("a number has too many digits")
        except RecursionError:
            failure = InputError(
                f"the JSON is nested too deeply; a tree's depth is limited to {limits.TREE_DEPTH}"
            )
        else:
            return value
        raise failure if agent is None else about(agent, failure)

    def members(self, kind: str) -> Iterator[str]:
        """The keys of the next table. The caller reads each one's value before the next key."""
        self._take("{")
        if self._text.startswith("}", self._at):
            self._take("}")
            return
        seen = set()
        while True:
            if not self._text.startswith('"', self._at):
                self._refuse("Expecting a name in double quotes", self._at)
            start, key = self._at, self.value()
            if key in seen:
                self._refuse(f"{kind} {key!r} appears twice in one JSON object", start)
            seen.add(key)
            self._take(":")
            yield key
            if self._take(",", "}") == "}":
                return

    def finish(self) -> None:
        """Refuse anything after the last value."""
        if (rest := self._past_space(self._at)) < len(self._text):
            self._refuse("Extra data", rest)


def parse_json(text: str) -> Any:
    """The value of a JSON text."""
    walk = JsonWalk(text)
    value = walk.value()
    walk.finish()
    return value
