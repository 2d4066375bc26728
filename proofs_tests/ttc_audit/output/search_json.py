"""The search's answers as JSON documents."""

from dataclasses import fields
from typing import Any

from ttc_audit.search.answers import SearchResult
from ttc_audit.search.explaining.narration import Explanation
from ttc_audit.search.forcing import Forcing
from ttc_audit.search.found_rule import FoundRule
from ttc_audit.search.implication import Implication
from ttc_audit.search.question import Question
from ttc_audit.search.subsets import Lattice
from ttc_reference.files.to_json import market_to_dict, to_json


def _value(part: Any) -> Any:
    if isinstance(part, FoundRule):
        return part.to_dict()
    if isinstance(part, tuple):
        return list(map(_value, part))
    if isinstance(part, Explanation):
        profiles = [{"name": x, "market": market_to_dict(m)} for x, m in part.profiles.items()]
        return {"profiles": profiles, "constraints": part.constraints, "steps": part.steps}
    return to_json(part)


def _lattice(answer: Lattice) -> dict[str, Any]:
    whole = frozenset(answer.axioms)
    return {
        "verdict": "undecided" if answer.undecided else answer.verdicts[whole],
        "equals": answer.equals.get(whole),
        "recognized": answer.recognized.get(whole),
        "scope": answer.scope,
        "characterizations": list(map(answer.in_order, answer.characterizations)),
        "clashes": list(map(answer.in_order, answer.clashes)),
        "subsets": [
            {
                "axioms": answer.in_order(x),
                "verdict": verdict,
                "equals": answer.equals.get(x),
                "recognized": answer.recognized.get(x),
            }
            for x, verdict in answer.verdicts.items()
        ],
        "note": answer.note,
    }


def answer_to_dict(
    answer: SearchResult | Implication | Forcing | Lattice, question: Question
) -> dict[str, Any]:
    if isinstance(answer, Lattice):
        document = _lattice(answer)
    else:
        names = (field.name for field in fields(answer) if field.name != "certificate")
        document = {name: _value(getattr(answer, name)) for name in names}
    if isinstance(answer, SearchResult | Implication):
        document["recognized"] = answer.recognized
    if isinstance(answer, SearchResult):
        document["other_recognized"] = answer.other_rule and answer.other_rule.recognized
        for written, rule in zip(document["rules"], answer.rules, strict=True):
            written["recognized"] = rule.recognized
    if isinstance(answer, Implication) and answer.implied is None:
        document["verdict"] = "undecided"
    return {
        **document,
        "decided": document.get("verdict") != "undecided",
        "domain": question.domain.name,
        **question.domain.restrictions(question.endowment),
        "shape": [len(owned) for owned in question.endowment.values()],
        "axioms": [axiom.name for axiom in question.axioms],
        "assumed": ["MAR"] if question.domain.stand_ins else [],
    }
