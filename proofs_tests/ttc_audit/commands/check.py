"""`ttc check`: judge an allocation against the axioms."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Mapping
from typing import Any

from ttc_reference.commands.common import notice, print_json, printable, status_of
from ttc_reference.commands.market_flags import add_market_flags, market_of
from ttc_reference.deciding import Judgement, allocation_axioms
from ttc_reference.deciding.judging import judge_valid
from ttc_reference.files.loading import load_allocation
from ttc_reference.files.text import STANDARD_STREAM
from ttc_reference.files.to_json import to_json
from ttc_reference.memory import collector_paused
from ttc_spec.axioms.registry import AXIOMS
from ttc_spec.errors import InputError

_VERDICTS = {True: "holds", False: "fails", None: "undecided"}
_LONGEST_EXPLANATION = 600
_COMPLETION = (
    "rests on the order in which the endowments list the objects that short rankings leave out"
)


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    add_market_flags(parser)
    parser.add_argument(
        "--allocation",
        required=True,
        metavar="FILE",
        help="{agent: [objects]}, or what allocate wrote as JSON or CSV; - for standard input",
    )
    names = ",".join(axiom.name for axiom in allocation_axioms())
    parser.add_argument("--axioms", help=f"a comma-separated choice (default: {names})")


def _note(judgement: Judgement) -> str:
    return judgement.note + (f"; this {_COMPLETION}" if judgement.rests_on_completion else "")


def _entry(judgement: Judgement) -> dict[str, Any]:
    return {
        "holds": judgement.holds,
        "witness": to_json(judgement.witness),
        "note": _note(judgement),
        "rests_on_completion": judgement.rests_on_completion,
    }


def _lines(judgements: Mapping[str, Judgement]) -> Iterator[str]:
    for name, judgement in judgements.items():
        method = f" ({judgement.note})" if judgement.holds else ""
        yield f"{name:<5} {_VERDICTS[judgement.holds]:<10} {AXIOMS[name].title}{method}"
        if judgement.witness is not None:
            explanation = judgement.witness.explain()
            if len(explanation) > _LONGEST_EXPLANATION:
                explanation = f"{explanation[:_LONGEST_EXPLANATION]}... (--json has the rest)"
            yield f"      {explanation}"
        elif judgement.holds is None:
            yield f"      Undecided: {judgement.note}."
        if judgement.rests_on_completion:
            yield f"      This {_COMPLETION}."


@collector_paused()
def run(arguments: Namespace) -> int:
    """Run the command."""
    axioms = allocation_axioms(arguments.axioms)
    if arguments.market == arguments.allocation == STANDARD_STREAM:
        raise InputError("the market and the allocation cannot both come from standard input")
    market = market_of(arguments)
    allocation = load_allocation(arguments.allocation, market, arguments.encoding)
    judgements = judge_valid(market, allocation, axioms)
    if arguments.json:
        if resting := [name for name, found in judgements.items() if found.rests_on_completion]:
            notice(f"note: the verdict on {', '.join(resting)} {_COMPLETION}")
        print_json({"axioms": {name: _entry(found) for name, found in judgements.items()}})
    else:
        print("\n".join(map(printable, _lines(judgements))))
    return status_of(judgement.holds for judgement in judgements.values())
