"""Simple rules that a found rule can start from instead of TTC, and that need no table."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ttc_audit.grid.outcomes import without_contracts
from ttc_reference.rules.examples import serial_dictatorship
from ttc_spec.allocations import Allocation
from ttc_spec.bundles import Agent, Obj
from ttc_spec.errors import InputError
from ttc_spec.markets import Endowment, Market, owners

NO_TRADE, DICTATORSHIP, SWAP = "no-trade", "serial-dictatorship", "swap"


@dataclass(frozen=True)
class KnownRule:
    """No trade; a serial dictatorship in some order; or one swap, made if both owners gain."""

    name: str
    order: tuple[Agent, ...] = ()
    objects: tuple[Obj, ...] = ()

    def swapped(self, endowment: Endowment) -> Allocation:
        """The new bundles of the agents who own the objects of the swap."""
        exchanged = frozenset(self.objects)
        return {i: own ^ exchanged for i, own in endowment.items() if own & exchanged}

    def __call__(self, market: Market) -> Allocation:
        owned, preferences = market.endowment, market.preferences
        if self.name == DICTATORSHIP:
            queue = Market({i: owned[i] for i in self.order}, preferences)
            chosen = without_contracts(serial_dictatorship)(queue)
            return {i: chosen[i] for i in owned}
        new = self.swapped(owned)
        agreed = all(preferences[i].prefers(new[i], owned[i]) for i in new)
        return {**owned, **new} if agreed else dict(owned)

    def __str__(self) -> str:
        if self.name == DICTATORSHIP:
            return f"the serial dictatorship in the order {', '.join(self.order)}"
        if self.name == SWAP:
            return f"the swap of {' and '.join(self.objects)} whenever both owners gain by it"
        return self.name

    def to_dict(self) -> dict[str, Any]:
        """What a rule file holds besides the name."""
        parts = {"order": list(self.order), "objects": list(self.objects)}
        return {key: part for key, part in parts.items() if part}


def _names(document: Mapping[str, Any], key: str) -> tuple[str, ...]:
    listed = document.get(key)
    if not isinstance(listed, list) or not all(isinstance(name, str) for name in listed):
        raise InputError(f'the rule file\'s "{key}" is missing or not a list of names')
    return tuple(listed)


def known_rule_from(document: Mapping[str, Any], endowment: Endowment) -> KnownRule | None:
    """The rule that a file names as its base, if it is one of these."""
    if document.get("base") == DICTATORSHIP:
        if sorted(order := _names(document, "order")) != sorted(endowment):
            raise InputError('the "order" must list every agent once')
        return KnownRule(DICTATORSHIP, order=order)
    if document.get("base") == SWAP:
        objects = _names(document, "objects")
        if len(objects) != 2 or len(set(map(owners(endowment).get, objects)) - {None}) != 2:
            raise InputError('the "objects" must be two objects with different owners')
        return KnownRule(SWAP, objects=objects)
    return KnownRule(NO_TRADE) if document.get("base") == NO_TRADE else None
