"""A diagnosis in words, with the lines of the adapter to change."""

import re
from collections.abc import Iterator
from typing import Any

from ttc_audit.conformance.diagnosis import RIGHT, Diagnosis, Numbering
from ttc_audit.conformance.faults import FaultError

# As Python, NumPy, Go, Java, Rust, R and Julia say it.
_BAD_INDEX = re.compile(r"IndexError|out.?of.?(range|bounds)|BoundsError", re.IGNORECASE)


def _plus(number: str, offset: int) -> str:
    return f"{number} {'+' if offset > 0 else '-'} 1" if offset else number


def _findings(diagnosis: Diagnosis) -> Iterator[tuple[str, str]]:
    slip = diagnosis.slip
    if slip.inverse == "keys":
        yield "inverse", "The answer is the inverse map: it lists each object with its agent."
    if slip.inverse == "cycles":
        yield "inverse", "The answer is the inverse map: each cycle of trades runs backwards."
    for what, numbering in (("agents", slip.agents), ("objects", slip.objects)):
        if numbering.is_shifted:
            side = "after" if numbering.offset > 0 else "before"
            yield "off-by-one", f"The {what} are off by one: it names the one {side} the right one."
        elif (what, numbering) == ("agents", Numbering(0, bare=True)):
            yield "off-by-one", "The agents are off by one: it numbers them from 0."
        elif numbering != RIGHT:
            yield "numbers", f"It gives the {what}' numbers, from {numbering.offset}, not names."
    if slip.rankings:
        side = "after" if slip.rankings > 0 else "before"
        yield "off-by-one", f"The rankings are off by one: it reads each object as the one {side}."


def _change(old: str, new: str) -> list[str]:
    return [] if old == new else [f"- {old}", f"+ {new}"]


def _fix(diagnosis: Diagnosis) -> list[str]:
    slip = diagnosis.slip
    agent_now = "i" if slip.agents.bare else "agents[i]"
    object_now = "k" if slip.objects.bare else "objects[k]"
    i, k = _plus("i", -slip.agents.offset), _plus("k", -slip.objects.offset)
    agent, obj = f"agents[{i}]", f"objects[{k}]"
    if slip.inverse == "keys":
        agent_now, object_now = object_now, agent_now
    elif slip.inverse == "cycles" and diagnosis.housing:
        agent, obj = f"agents[{k}]", f"objects[{i}]"
    elif slip.inverse == "cycles":
        # Here i numbers the object that she gives up, since an agent may trade several times.
        agent_now, agent, obj = "owner[objects[i]]", f"owner[{obj}]", "objects[i]"
    sent = "numbers = [{} for o in ranking]".format
    return [
        *_change(sent("objects.index(o)"), sent(_plus("objects.index(o)", -slip.rankings))),
        *_change(f"answer[{agent_now}].append({object_now})", f"answer[{agent}].append({obj})"),
    ]


def diagnosis_to_dict(diagnosis: Diagnosis) -> dict[str, Any]:
    """The `diagnosis` of a counterexample."""
    findings = list(_findings(diagnosis))
    return {
        "faults": list(dict.fromkeys(kind for kind, _ in findings)),
        "message": " ".join(sentence for _, sentence in findings),
        "answers": diagnosis.answers,
        "fix": "\n".join(_fix(diagnosis)),
    }


def diagnosis_lines(found: dict[str, Any]) -> list[str]:
    """The same for a reader."""
    return [
        found["message"],
        f"That explains all {found['answers']:,} answers seen. "
        "The adapter's fix, with i and k for the numbers that it uses now:",
        *(f"  {line}" for line in found["fix"].splitlines()),
    ]


def numbering_hints(fault: FaultError) -> list[str]:
    """A crash leaves no answer to diagnose, so this is only a guess from its message."""
    if fault.kind != "crash" or not _BAD_INDEX.search(f"{fault}\n{fault.printed}"):
        return []
    return [
        "An index is out of range at the very first market, as when the numbering is off by one. "
        "If the program counts from 1, the adapter's fix is to send objects.index(o) + 1 and to "
        "read answer[agents[i - 1]].append(objects[k - 1]). If it counts from 0, add and subtract "
        "nothing."
    ]
