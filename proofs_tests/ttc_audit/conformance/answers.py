"""Reading a program's line, and comparing it with the right answer."""

import json
from typing import Any

from ttc_audit.conformance.faults import Answer, FaultError, MarketDict, excerpt
from ttc_reference.files.from_json import allocation_from_dict, market_from_dict
from ttc_reference.files.to_json import allocation_to_dict
from ttc_spec.bundles import first_repeat
from ttc_spec.errors import InputError


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if (repeated := first_repeat([key for key, _ in pairs])) is not None:
        raise FaultError("invalid", f"answered for agent {excerpt(repeated)} twice")
    return dict(pairs)


def read_answer(line: bytes) -> Answer:
    """The `{agent: [objects]}` on this line. A number used as a name means its text."""
    try:
        answer = json.loads(
            line, parse_int=str, parse_float=str, object_pairs_hook=_without_repeats
        )
    except (ValueError, RecursionError):
        raise FaultError("junk", f"wrote a line that is not JSON: {excerpt(line)}") from None
    if not isinstance(answer, dict) or not all(
        isinstance(bundle, list) and all(isinstance(obj, str) for obj in bundle)
        for bundle in answer.values()
    ):
        message = f"answered {excerpt(line)}, not {{agent: [objects]}}"
        raise FaultError("invalid", message, parsed=answer)
    return answer


def require_right(got: Answer, expected: Answer, market: MarketDict, rule: str) -> None:
    """Raise `FaultError` unless the answer is the expected one, with bundles in any order."""
    if {agent: sorted(bundle) for agent, bundle in got.items()} == expected:
        return
    try:
        allocation = allocation_from_dict(got, market_from_dict(market))
    except InputError as error:
        raise FaultError("invalid", f"gave an invalid answer: {error}", got) from None
    message = f"gave an allocation that is not {rule.upper()}'s"
    raise FaultError("wrong", message, allocation_to_dict(allocation))
