"""The outcome of a rule as text and as JSON."""

from collections.abc import Iterator
from typing import Any

from ttc_reference.files.to_json import allocation_to_dict, to_json
from ttc_reference.rules.outcomes import Outcome
from ttc_spec.bundles import show_bundle


def outcome_lines(outcome: Outcome) -> Iterator[str]:
    """The steps, if they were traced, and the allocation."""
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


def outcome_json(outcome: Outcome) -> dict[str, Any]:
    """The document of `ttc allocate --json`."""
    trace = {} if outcome.steps is None else {"trace": to_json(outcome.steps)}
    allocation = allocation_to_dict(outcome.allocation)
    return {"rule": outcome.rule.name, "allocation": allocation, **trace}
