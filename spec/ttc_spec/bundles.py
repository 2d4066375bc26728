"""Agents, objects and bundles (Section 2)."""

from collections.abc import Collection, Iterable
from itertools import combinations
from typing import TypeAlias, TypeVar

from ttc_spec.contracts import ensure

Agent: TypeAlias = str
Obj: TypeAlias = str
Bundle: TypeAlias = frozenset[Obj]
Ranking: TypeAlias = tuple[Obj, ...]

Item = TypeVar("Item")


@ensure(
    lambda objects, result: len(set(result)) == len(result) == 2 ** len(objects),
    "every bundle once",
)
def bundles(objects: Collection[Obj]) -> tuple[Bundle, ...]:
    """Every subset of the objects, smallest first (Section 2)."""
    listed = sorted(objects)
    sizes = range(len(listed) + 1)
    return tuple(frozenset(chosen) for size in sizes for chosen in combinations(listed, size))


def first_repeat(items: Iterable[Item]) -> Item | None:
    """The first item that occurs a second time."""
    seen: set[Item] = set()
    for item in items:
        if item in seen:
            return item
        seen.add(item)
    return None


def show_bundle(bundle: Iterable[Obj]) -> str:
    """A bundle as text, such as `{a, c}`."""
    return "{" + ", ".join(sorted(bundle)) + "}"
