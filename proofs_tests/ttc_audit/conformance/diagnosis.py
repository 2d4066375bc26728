"""Recognising a right program behind a wrong adapter: an inverse map, or numbering off by one."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Any, Literal, TypeAlias

from ttc_audit.conformance.faults import MarketDict
from ttc_audit.conformance.plan import Plan
from ttc_audit.conformance.shrinking import with_rankings_renamed

Order: TypeAlias = Literal["as listed", "by sorted agents", "all sorted"]
# An agent, the object that she gives up, and the one that she receives.
Trades: TypeAlias = list[tuple[str, str, str]]


@dataclass(frozen=True)
class Numbering:
    """Where place k of a list is meant, the answer has place k + offset, or that bare number."""

    offset: int = 0
    bare: bool = False

    @property
    def is_shifted(self) -> bool:
        return self.offset != 0 and not self.bare

    def label(self, names: list[str], meant: str) -> str | None:
        """None past either end, where an adapter may wrap round, lose the entry or invent one."""
        place = names.index(meant) + self.offset
        if self.bare:
            return str(place)
        return names[place] if 0 <= place < len(names) else None


RIGHT = Numbering()
_NUMBERINGS = (RIGHT, Numbering(0, True), Numbering(1, True), Numbering(1), Numbering(-1))


def _names(market: MarketDict, order: Order) -> tuple[list[str], list[str]]:
    owned = market["endowments"]
    agents = list(owned) if order == "as listed" else sorted(owned)
    objects = [obj for agent in agents for obj in owned[agent]]
    return agents, sorted(objects) if order == "all sorted" else objects


def _entries(answer: dict[str, Any], keyed_by_object: bool) -> list[tuple[Any, Any]]:
    listed = {key: value if isinstance(value, list) else [value] for key, value in answer.items()}
    entries = [(key, item) for key, items in listed.items() for item in items]
    return [entry[::-1] for entry in entries] if keyed_by_object else entries


@dataclass(frozen=True)
class Slip:
    """One way to mistranslate between a market and a program that numbers agents and objects."""

    # "keys": the answer is {object: agent}. "cycles": it is the inverse permutation of objects.
    inverse: Literal["keys", "cycles"] | None
    agents: Numbering
    objects: Numbering
    # The program takes object k of a ranking for object k + this.
    rankings: int
    order: Order

    @property
    def faults(self) -> int:
        return sum(
            map(bool, (self.inverse, self.agents != RIGHT, self.objects != RIGHT, self.rankings))
        )

    def explains(self, market: MarketDict, trades: Trades, answer: dict[str, Any]) -> bool:
        """Whether a program that makes these trades would, with this slip, give this answer."""
        agents, objects = _names(market, self.order)
        meant = [(agent, received) for agent, _, received in trades]
        if self.inverse == "cycles":
            if self.agents != RIGHT and len(agents) < len(objects):
                return False
            owner = {given: agent for agent, given, _ in trades}
            meant = [(owner[received], given) for _, given, received in trades]
        due = [(self.agents.label(agents, i), self.objects.label(objects, o)) for i, o in meant]
        got = _entries(answer, self.inverse == "keys")
        return len(got) <= len(due) and all(entry in got for entry in due if None not in entry)

    def shows_at(self, agents: int, objects: int) -> bool:
        """Among fewer than three names, a shift has no direction and too much could pass for it."""
        shifts_objects = self.objects.is_shifted or self.rankings != 0
        return (agents > 2 or not self.agents.is_shifted) and (objects > 2 or not shifts_objects)


@dataclass(frozen=True)
class Diagnosis:
    """A slip that explains every answer seen."""

    slip: Slip
    answers: int
    housing: bool


def _every_slip() -> list[Slip]:
    inverses: tuple[Literal["keys", "cycles"] | None, ...] = (None, "keys", "cycles")
    orders: tuple[Order, ...] = ("as listed", "by sorted agents", "all sorted")
    slips = (Slip(*x) for x in product(inverses, _NUMBERINGS, _NUMBERINGS, (0, 1, -1), orders))
    return sorted((slip for slip in slips if slip.faults), key=lambda slip: slip.faults)


def _trades_with(plan: Plan, market: MarketDict) -> Callable[[int, Order], Trades]:
    @cache
    def trades(shift: int, order: Order) -> Trades:
        _, objects = _names(market, order)
        misread = dict(zip(objects, objects[shift:] + objects[:shift], strict=True))
        steps = plan.steps(with_rankings_renamed(market, misread))
        return [trade for step in steps for cycle in step.executed for trade in cycle.trades()]

    return trades


def diagnose(plan: Plan, answers: Iterable[tuple[MarketDict, Any]]) -> Diagnosis | None:
    """The simplest slip that explains all the answers. It reads on only while some slip does."""
    slips, sizes = _every_slip(), []
    for market, answer in answers:
        trades = _trades_with(plan, market)
        if not isinstance(answer, dict):
            return None
        slips = [x for x in slips if x.explains(market, trades(x.rankings, x.order), answer)]
        if not slips:
            return None
        sizes.append(tuple(map(len, _names(market, "as listed"))))
    housing = all(agents == objects for agents, objects in sizes)
    shown: Iterator[Slip] = (x for x in slips if any(x.shows_at(*size) for size in sizes))
    return next((Diagnosis(slip, len(sizes), housing) for slip in shown), None)
