"""Every built-in rule by name, with where it is defined."""

from collections.abc import Callable
from dataclasses import dataclass

from ttc_reference.rules import examples, stepwise
from ttc_spec.allocations import Rule
from ttc_spec.errors import InputError
from ttc_spec.markets import Endowment, Market


@dataclass(frozen=True)
class NamedRule:
    """A rule, and what a command must know before calling it."""

    name: str
    function: Rule
    # Names of the domains where it is defined; None for any strict preferences.
    domains: tuple[str, ...] | None = None
    # The one endowment that its example fixes.
    endowment: Endowment | None = None
    steps: Callable[[Market], tuple[stepwise.Step, ...]] | None = None


RULES = {
    rule.name: rule
    for rule in (
        NamedRule("ttc", stepwise.ttc, steps=stepwise.ttc_steps),
        NamedRule("attc", stepwise.attc, ("L", "CL"), steps=stepwise.attc_steps),
        NamedRule(
            "deferred-attc", stepwise.deferred_attc, ("L", "CL"), steps=stepwise.deferred_attc_steps
        ),
        NamedRule("no-trade", examples.no_trade),
        NamedRule("serial-dictatorship", examples.serial_dictatorship),
        NamedRule("not-tp", examples.not_tp, ("L", "R"), examples.TWO_AND_ONE),
        NamedRule("not-bal", examples.not_bal, ("L",), examples.TWO_AND_ONE),
        NamedRule("not-welb", examples.not_welb, ("L",), examples.TWO_AND_TWO),
        NamedRule("not-mar", examples.not_mar, ("L", "R"), examples.THREE_AND_TWO),
    )
}


def rule_named(name: str) -> NamedRule:
    """The built-in rule with this name, in any letter case."""
    rule = RULES.get(name.strip().lower().replace("_", "-"))
    if rule is None:
        raise InputError(f"unknown rule {name!r}; the built-in rules are {', '.join(RULES)}")
    return rule
