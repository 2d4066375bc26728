"""One run of a built-in rule on a user's market."""

from collections.abc import Sequence
from dataclasses import dataclass

from ttc_reference.rules.choosing import choose_rule, trace_of
from ttc_reference.rules.registry import NamedRule
from ttc_reference.rules.stepwise import Step
from ttc_spec.allocations import Allocation
from ttc_spec.markets import Market


@dataclass(frozen=True)
class Outcome:
    """A market, the rule that ran on it, and the result, with its steps if they were asked for."""

    market: Market
    rule: NamedRule
    allocation: Allocation
    steps: Sequence[Step] | None


def outcome_of(market: Market, rule_name: str | None = None, trace: bool = False) -> Outcome:
    """Choose the rule and run it."""
    rule = choose_rule(market, rule_name)
    steps = trace_of(rule, market) if trace else None
    return Outcome(market, rule, rule.function(market), steps)
