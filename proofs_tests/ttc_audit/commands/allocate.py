"""`ttc allocate`: run a rule on a market."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ttc_reference.commands.common import OK, print_json, printable
from ttc_reference.commands.market_flags import add_market_flags, market_of
from ttc_reference.files.atomic import replacing
from ttc_reference.files.text import STANDARD_STREAM
from ttc_reference.files.to_csv import write_allocation
from ttc_reference.files.to_json import allocation_to_dict, to_json
from ttc_reference.memory import collector_paused
from ttc_reference.rules.choosing import choose_rule, trace_of
from ttc_reference.rules.registry import RULES, NamedRule
from ttc_reference.rules.stepwise import Step
from ttc_spec.allocations import Allocation
from ttc_spec.bundles import show_bundle
from ttc_spec.errors import InputError
from ttc_spec.markets import Market


@dataclass(frozen=True)
class Outcome:
    """A market, the rule that ran on it, and the result, with its steps if they were asked for."""

    market: Market
    rule: NamedRule
    allocation: Allocation
    steps: Sequence[Step] | None


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    add_market_flags(parser)
    parser.add_argument(
        "--rule",
        help=f"one of {', '.join(RULES)} (default: ttc if every preference is responsive, "
        "else attc if every one is conditionally lexicographic)",
    )
    parser.add_argument("--trace", action="store_true", help="show the pointers and cycles")
    parser.add_argument(
        "--csv", metavar="FILE", help="write the allocation as CSV, or print it so with -"
    )


def refuse_to_overwrite_input(target: str, arguments: Namespace) -> None:
    """Raise `InputError` if an output file is one of the files being read."""
    for source in filter(None, (arguments.market, arguments.endowments)):
        if os.path.exists(target) and os.path.exists(source) and os.path.samefile(target, source):
            raise InputError(f"writing {target} would overwrite the input")


def outcome_of(arguments: Namespace) -> Outcome:
    """Load the market, choose the rule and run it."""
    if arguments.csv == STANDARD_STREAM:
        if arguments.json or arguments.trace:
            raise InputError("--csv - takes all of standard output; name a file instead")
    elif arguments.csv is not None:
        refuse_to_overwrite_input(arguments.csv, arguments)
    market = market_of(arguments)
    rule = choose_rule(market, arguments.rule)
    steps = trace_of(rule, market) if arguments.trace else None
    return Outcome(market, rule, rule.function(market), steps)


def _lines(outcome: Outcome) -> Iterator[str]:
    for number, step in enumerate(outcome.steps or (), start=1):
        yield f"Step {number}, with {show_bundle(step.remaining)} left"
        yield "  pointers: " + ", ".join(f"{i} -> {obj}" for i, obj in step.pointers.items())
        executed = set(step.executed)
        for cycle in step.cycles:
            trades = ", ".join(f"{i} gets {received}" for i, _, received in cycle.trades())
            yield f"  cycle {cycle}: {trades if cycle in executed else 'deferred'}"
    yield f"Allocation by {outcome.rule.name}"
    for agent, bundle in outcome.allocation.items():
        yield f"  {agent}: {show_bundle(bundle)}"


def report(outcome: Outcome, arguments: Namespace) -> None:
    """Write the CSV file, if there is one, and print the result."""
    if arguments.csv == STANDARD_STREAM:
        write_allocation(outcome.allocation, sys.stdout)
        return
    if arguments.csv is not None:
        with replacing(arguments.csv) as stream:
            write_allocation(outcome.allocation, stream, for_excel=True)
    if arguments.json:
        trace = {} if outcome.steps is None else {"trace": to_json(outcome.steps)}
        allocation = allocation_to_dict(outcome.allocation)
        print_json({"rule": outcome.rule.name, "allocation": allocation, **trace})
    else:
        print("\n".join(map(printable, _lines(outcome))))


@collector_paused()
def run(arguments: Namespace) -> int:
    """Run the command."""
    report(outcome_of(arguments), arguments)
    return OK
