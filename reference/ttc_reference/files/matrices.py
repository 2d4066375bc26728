"""Markets from matrices: NumPy arrays, data frames, or lists of rows."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from ttc_reference.files.market_reader import MarketReader
from ttc_reference.files.values import STRICT, about, describe, is_number, list_of
from ttc_reference.memory import collector_paused
from ttc_spec.bundles import first_repeat
from ttc_spec.errors import InputError
from ttc_spec.markets import Market


def _is_missing(entry: Any) -> bool:
    """None, NaN, or the NA of pandas."""
    return (
        entry is None or type(entry).__name__ == "NAType" or (is_number(entry) and entry != entry)
    )


def _unpadded(entries: Sequence[Any]) -> Sequence[Any]:
    end = len(entries)
    while end and _is_missing(entries[end - 1]):
        end -= 1
    return entries if end == len(entries) else entries[:end]


def _rows(matrix: Any, role: str, columns_are_objects: bool = False) -> Sequence[Any]:
    """A frame is read by position, so labels that number it otherwise would be misread."""
    if not hasattr(matrix, "to_numpy"):
        return list_of(matrix, role)
    axes = {"rows": getattr(matrix, "index", ()), "columns": getattr(matrix, "columns", ())}
    for axis in ("rows", "columns") if columns_are_objects else ("rows",):
        labels = [str(label) for label in axes[axis]]
        if all(map(str.isdecimal, labels)) and labels != sorted(labels, key=int):
            raise InputError(
                f"the {axis} of {role} are numbered out of order, as {describe(labels)}; sort "
                "them, or pass `frame.to_numpy()` to read them as they stand"
            )
    return list_of(matrix.to_numpy(), role)


def _numbers(entries: Sequence[Any], allowed: range) -> Sequence[int]:
    """The entries as whole numbers of a range. A float passes if it is whole."""
    whole = set(map(type, entries)) == {int}
    if whole and min(entries) in allowed and max(entries) in allowed:
        return entries
    for entry in entries:
        if _is_missing(entry):
            raise InputError(f"{describe(entry)} stands before a number, and may only pad the end")
        if not (is_number(entry) and allowed[0] <= entry <= allowed[-1] and entry == int(entry)):
            raise InputError(
                f"{describe(entry)} is not a whole number from {allowed[0]} to {allowed[-1]}, "
                f"as base={allowed[0]} requires"
            )
    return [int(entry) for entry in entries]


def _best_first(row: Sequence[Any], allowed: range) -> list[int]:
    if len(row) != len(allowed):
        raise InputError(f"her row has {len(row)} ranks for {len(allowed)} objects")
    objects: Sequence[int] = allowed
    if set(map(type, row)) != {int}:
        objects = [obj for obj, rank in zip(allowed, row, strict=True) if not _is_missing(rank)]
        row = [row[obj - allowed.start] for obj in objects]
    ranks = _numbers(row, allowed)
    if len(set(ranks)) < len(ranks):
        shared = first_repeat(ranks)
        tied = [obj for obj, rank in zip(objects, ranks, strict=True) if rank == shared]
        raise InputError(f"objects {describe(tied)} are tied at rank {shared}, and {STRICT}")
    return list(map(dict(zip(ranks, objects, strict=True)).__getitem__, sorted(ranks)))


def _market(rows: Sequence[Any], endowments: Any, base: int, entries: str) -> Market:
    agents = range(base, base + len(rows))
    if endowments is None:
        endowments = {agent: [agent] for agent in agents}
    elif not isinstance(endowments, Mapping):
        endowments = dict(enumerate(_rows(endowments, "the endowments"), start=base))
    owned = {
        i: _unpadded(list_of(x, f"the endowment of agent {i}", ordered=False))
        for i, x in endowments.items()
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
            cells = list_of(row, "her row")
            if entries == "objects":
                ranking = _numbers(_unpadded(cells), objects)
            else:
                ranking = _best_first(cells, objects)
        except InputError as error:
            raise about(name, error) from None
        preferences[name] = reader.preference(ranking, name)
    return reader.market(preferences)


def _fits_transposed(rows: Sequence[Any], endowments: Any, base: int, entries: str) -> bool:
    try:
        _market(list(zip(*rows, strict=True)), endowments, base, entries)
    except (ValueError, TypeError):
        return False
    return True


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
    objects, row by row or by her number; by default, agent k owns object k. NaN pads a short row,
    or stands for an object that she does not rank.
    """
    if base not in (0, 1) or isinstance(base, bool | float):
        raise InputError(f"base is {describe(base)}; say whether numbers start at 0 or at 1")
    if entries not in ("objects", "ranks"):
        raise InputError(f'entries is {describe(entries)}, not "objects" or "ranks"')
    rows = _rows(matrix, "the matrix", columns_are_objects=entries == "ranks")
    if rows and all(isinstance(row, list) and row and not _unpadded(row) for row in rows):
        raise InputError(
            f"{describe(rows[0][0])} is not a whole number, and there is no other entry"
        )
    try:
        return _market(rows, endowments, base, entries)
    except InputError as error:
        if not _fits_transposed(rows, endowments, base, entries):
            raise
        hint = "the matrix makes sense transposed, so if each agent is a column, pass `matrix.T`"
        raise InputError(f"{error}; {hint}", agent=error.agent, obj=error.obj) from None
