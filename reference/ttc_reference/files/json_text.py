"""Strict JSON: no key twice, no NaN, and numbers that keep their text."""

import json
from typing import Any, NoReturn

from ttc_reference import limits
from ttc_reference.files.values import Numeral
from ttc_spec.bundles import first_repeat
from ttc_spec.errors import InputError


def _table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        repeated = first_repeat(key for key, _ in pairs)
        raise InputError(f"the key {repeated!r} appears twice in one JSON object")
    return table


def _no_constant(word: str) -> NoReturn:
    raise InputError(f"not valid JSON: {word} is not a finite number")


def parse_json(text: str) -> Any:
    """The value of a JSON text."""
    try:
        return json.loads(
            text, object_pairs_hook=_table, parse_float=Numeral, parse_constant=_no_constant
        )
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(
            f"not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}"
        ) from None
    except ValueError:
        raise InputError("a number has too many digits") from None
    except RecursionError:
        raise InputError(
            f"the JSON is nested too deeply; the limit for a tree's depth is {limits.TREE_DEPTH}"
        ) from None
