"""Markets from matrices: NumPy arrays, or anything else that has `tolist` or is a list of rows."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from ttc_reference.files.market_reader import MarketReader
from ttc_reference.files.values import STRICT, about, describe, is_number, list_of
from ttc_reference.memory import collector_paused
from ttc_spec.bundles import first_repeat
from ttc_spec.errors import InputError
from ttc_spec.markets import Market


def _numbers(entries: Sequence[Any], allowed: range) -> Sequence[int]:
    """The entries as whole numbers of a range. A float passes if it is whole."""
    whole = set(map(type, entries)) == {int}
    if whole and min(entries) in allowed and max(entries) in allowed:
        return entries
    for entry in entries:
        if not (is_number(entry) and allowed[0] <= entry <= allowed[-1] and entry == int(entry)):
            raise InputError(
                f"{describe(entry)} is not a whole number from {allowed[0]} to {allowed[-1]}, "
                f"as base={allowed[0]} requires"
            )
    return [int(entry) for entry in entries]


def _best_first(ranks: Sequence[int], objects: range) -> list[int]:
    if len(ranks) != len(objects):
        raise InputError(f"her row has {len(ranks)} ranks for {len(objects)} objects")
    if len(set(ranks)) < len(ranks):
        shared = first_repeat(ranks)
        tied = [obj for obj, rank in zip(objects, ranks, strict=True) if rank == shared]
        raise InputError(f"objects {describe(tied)} are tied at rank {shared}, and {STRICT}")
    return list(map(dict(zip(ranks, objects, strict=True)).__getitem__, objects))


@collector_paused()
def market_from_matrix(
    matrix: Any,
    endowments: Any = None,
    *,
    base: Literal[0, 1],
    entries: Literal["objects", "ranks"],
) -> Market:
    """The market with one agent for each row. Agents, objects and ranks all count from `base`.

    With `entries="objects"` a row lists objects, best first. With `entries="ranks"` it holds the
    rank of each object in turn, the best having rank `base`. `endowments` lists each agent's
    objects, row by row or by her number; by default, agent k owns object k.
    """
    if base not in (0, 1) or isinstance(base, bool | float):
        raise InputError(f"base is {describe(base)}; say whether numbers start at 0 or at 1")
    if entries not in ("objects", "ranks"):
        raise InputError(f'entries is {describe(entries)}, not "objects" or "ranks"')
    rows = list_of(matrix, "the matrix")
    agents = range(base, base + len(rows))
    if endowments is None:
        endowments = {agent: [agent] for agent in agents}
    elif not isinstance(endowments, Mapping):
        endowments = dict(enumerate(list_of(endowments, "the endowments"), start=base))
    owned = {
        i: list_of(x, f"the endowment of agent {i}", ordered=False) for i, x in endowments.items()
    }
    objects = range(base, base + max(1, sum(map(len, owned.values()))))
    for agent, bundle in owned.items():
        try:
            owned[agent] = _numbers(bundle, objects)
        except InputError as error:
            raise about(str(agent), InputError(f"in her endowment, {error}")) from None
    reader = MarketReader(owned)
    preferences = {}
    for name, row in zip(map(str, agents), rows, strict=True):
        try:
            numbers = _numbers(list_of(row, "her row"), objects)
            ranking = numbers if entries == "objects" else _best_first(numbers, objects)
        except InputError as error:
            raise about(name, error) from None
        preferences[name] = reader.preference(ranking, name)
    return reader.market(preferences)
