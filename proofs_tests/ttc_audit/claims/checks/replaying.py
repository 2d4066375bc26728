"""Holding a worked example's printed steps against computed ones."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeAlias

from ttc_audit.claims.claim import Check, Settings
from ttc_audit.evidence import Evidence, Exhibit
from ttc_reference.rules import examples
from ttc_spec.allocations import Allocation, show_allocation
from ttc_spec.bundles import show_bundle
from ttc_spec.markets import Market
from ttc_spec.preferences.base import Preference

# What is asserted, its computed value, and its printed value.
Assertion: TypeAlias = tuple[str, object, object]


def bundle(letters: str) -> frozenset[str]:
    """`bundle("ac")` is {a, c}."""
    return frozenset(letters)


def shares(*letters: str) -> Allocation:
    """`shares("ac", "b")` gives agent 1 {a, c} and agent 2 {b}."""
    return {str(number): bundle(held) for number, held in enumerate(letters, start=1)}


def market_of(endowment: Allocation, *preferences: Preference | str) -> Market:
    """The market where agents have these preferences in turn; "cab" is the ranking c, a, b."""
    return Market(endowment, dict(zip(endowment, preferences, strict=True)))


# The rankings at which the rule of each example departs from TTC.
SPECIAL_PROFILES = {
    "not-tp": market_of(examples.TWO_AND_ONE, "cab", "abc"),
    "not-bal": market_of(examples.TWO_AND_ONE, "cab", "abc"),
    "not-welb": market_of(examples.TWO_AND_TWO, "cabd", "abcd"),
    "not-mar": market_of(examples.THREE_AND_TWO, "aebcd", "acbde"),
}


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, frozenset):
        return show_bundle(value)
    if isinstance(value, Mapping) and all(isinstance(part, frozenset) for part in value.values()):
        return show_allocation(value)
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_shown, value)) + "]"
    return str(value)


def replay(market: Market, assertions: Callable[[Market], Iterable[Assertion]]) -> Check:
    """A check that each assertion about the market computes to its printed value."""

    def check(settings: Settings) -> Sequence[Evidence]:
        made = list(assertions(market))
        wrong = tuple(
            Exhibit(market, f"{what}: computed {_shown(computed)}, printed {_shown(printed)}.")
            for what, computed, printed in made
            if computed != printed
        )
        return [Evidence("replay", f"{len(made)} printed steps", not wrong, wrong)] if made else []

    return check
