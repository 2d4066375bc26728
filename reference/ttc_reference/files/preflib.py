"""PrefLib's strict orders (.soc and .soi), in the current layout and the one before 2022."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from random import Random
from typing import NamedTuple

from ttc_reference import limits
from ttc_reference.files.market_reader import MarketReader
from ttc_reference.files.values import STRICT, describe
from ttc_spec.bundles import Agent, Obj
from ttc_spec.errors import InputError
from ttc_spec.markets import Market

DEALS = ("round-robin", "blocks", "random")
_TIE = re.compile(r"\{([^{}]*,[^{}]*)\}")
_ORDER_TYPES = ("soc", "soi", "toc", "toi")


class Order(NamedTuple):
    """A line's ranking and its count of voters. A tie matters only if one of them is kept."""

    line: int
    voters: int
    ranking: list[Obj]
    tie: list[Obj]


@dataclass(frozen=True)
class Election:
    """The alternatives by number, and the orders."""

    alternatives: Mapping[str, Obj]
    orders: Sequence[Order]

    @property
    def voters(self) -> int:
        """How many voters the file has."""
        return sum(order.voters for order in self.orders)


def _count(text: str, what: str) -> int:
    if not re.fullmatch(r"[0-9]{1,15}", text.strip()):
        raise InputError(f"{what} is {describe(text.strip())}, not a whole number")
    return int(text)


def _old_header(lines: Iterator[tuple[int, str]]) -> dict[str, str]:
    """The header of the old layout, under the keys of the current one."""
    _, first = next(lines)
    size = _count(first, "the number of alternatives on the first line")
    header = {"NUMBER ALTERNATIVES": first}
    for _, line in islice(lines, size):
        number, _, name = line.partition(",")
        header[f"ALTERNATIVE NAME {number.strip()}"] = name.strip()
    number_of_line, totals = next(lines, (0, ""))
    if totals.count(",") != 2:
        raise InputError(f"line {number_of_line or 'missing'}: three counts must follow the names")
    return {**header, "NUMBER VOTERS": totals.split(",")[1]}


def _alternatives(header: Mapping[str, str]) -> dict[str, Obj]:
    if "NUMBER ALTERNATIVES" not in header:
        raise InputError("the PrefLib header has no NUMBER ALTERNATIVES")
    size = _count(header["NUMBER ALTERNATIVES"], "the number of alternatives")
    if size > limits.PREFLIB_ALTERNATIVES:
        raise InputError(
            f"{size:,} alternatives are past the limit of {limits.PREFLIB_ALTERNATIVES:,}"
        )
    prefix = "ALTERNATIVE NAME "
    names = {k.removeprefix(prefix): name for k, name in header.items() if k.startswith(prefix)}
    names = names or {str(number): "" for number in range(1, size + 1)}
    if len(names) != size:
        raise InputError(f"the header announces {size} alternatives and names {len(names)}")
    uses = Counter(names.values())
    return {
        number: number if not name else name if uses[name] == 1 else f"{name} ({number})"
        for number, name in names.items()
    }


def _ranking(text: str, alternatives: Mapping[str, Obj], complete: bool = False) -> list[Obj]:
    numbers = text.replace("{", "").replace("}", "").split(",") if text.strip() else []
    try:
        order = list(map(alternatives.__getitem__, map(str.strip, numbers)))
    except KeyError as error:
        raise InputError(f"{describe(error.args[0])} is not an alternative's number") from None
    if complete and len(order) < len(alternatives):
        raise InputError(
            f"an order in a soc file ranks only {len(order)} of {len(alternatives)} alternatives"
        )
    return order


def read_election(text: str) -> Election:
    """The contents of a PrefLib file."""
    numbered = enumerate(map(str.strip, re.split(r"\r\n?|\n", text)), start=1)
    filled = [(number, line) for number, line in numbered if line]
    lines = ((number, line) for number, line in filled if not line.startswith("#"))
    if current := filled[0][1].startswith("#"):
        entries = (line[1:].partition(":") for _, line in filled if line.startswith("#"))
        header = {key.strip().upper(): value.strip() for key, _, value in entries}
    else:
        header = _old_header(lines)
    if (kind := header.get("DATA TYPE", "soi").lower()) not in _ORDER_TYPES:
        raise InputError(f"PrefLib data of type {kind!r} holds no rankings; use soc or soi")
    alternatives = _alternatives(header)
    orders = []
    for number, line in lines:
        count, _, order = line.partition(":" if current else ",")
        try:
            voters = _count(count, "the count of voters")
            ranking, tie = _ranking(order, alternatives, kind == "soc"), _TIE.search(order)
            tied = _ranking(tie[1], alternatives) if tie else []
            orders.append(Order(number, voters, ranking, tied))
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    election = Election(alternatives, orders)
    if "NUMBER VOTERS" in header:
        announced = _count(header["NUMBER VOTERS"], "the number of voters")
        if announced != election.voters:
            raise InputError(
                f"the header announces {announced} voters and the file holds {election.voters}"
            )
    return election


def dealt(
    election: Election, agents: Sequence[Agent], rule: str, seed: int
) -> dict[Agent, list[Obj]]:
    """The alternatives dealt out: in turn, in runs of equal length, or in turn after a shuffle."""
    if rule not in DEALS:
        raise InputError(f"unknown deal {rule!r}; the deals are {', '.join(DEALS)}")
    objects = list(election.alternatives.values())
    if rule == "random":
        # Only `random()` is promised to give the same numbers in every version of Python.
        draw = Random(seed).random
        objects.sort(key=lambda _: draw())
    hands = {agent: objects[seat :: len(agents)] for seat, agent in enumerate(agents)}
    if rule == "blocks":
        pile = iter(objects)
        return {agent: list(islice(pile, len(hand))) for agent, hand in hands.items()}
    return hands


def labels_of(election: Election) -> dict[str, Obj]:
    """What an endowment file may call the alternatives: names, and numbers unless they clash."""
    by_name = {name: name for name in election.alternatives.values()}
    clash = any(number in by_name and number != n for number, n in election.alternatives.items())
    return by_name if clash else {**election.alternatives, **by_name}


def market_from_election(
    election: Election, ballots: Mapping[Agent, Order], endowments: Mapping[Agent, Sequence[str]]
) -> Market:
    """The market where the voters with these ballots own the alternatives."""
    labels = labels_of(election)
    for agent, owned in endowments.items():
        for label in owned:
            if label not in labels:
                cause = f"agent {agent!r} owns {label!r}, which is not an alternative"
                raise InputError(cause, agent=agent, obj=label)
    reader = MarketReader({i: [labels[o] for o in owned] for i, owned in endowments.items()})
    for obj in election.alternatives.values():
        if obj not in reader.objects:
            raise InputError(f"nobody owns the alternative {obj!r}", obj=obj)
    if sum(len(order.ranking) for order in ballots.values()) > limits.RANKING_ENTRIES:
        raise InputError(f"the rankings are past the limit of {limits.RANKING_ENTRIES:,} entries")
    preferences = {}
    for agent, (line, _, ranking, tie) in ballots.items():
        try:
            if tie:
                raise InputError(f"a voter has a tie between {describe(tie)}, and {STRICT}")
            preferences[agent] = reader.preference(ranking, agent)
        except InputError as error:
            raise InputError(f"line {line}: {error}", agent=agent, obj=error.obj) from None
    return reader.market(preferences)
