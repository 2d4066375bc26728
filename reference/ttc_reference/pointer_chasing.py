"""Trading cycles in linear time: follow pointers, and keep the path that led to each cycle.

An agent on the path points to an object of the next one, who cannot lose it without being on a
cycle herself. So after a cycle only the agent at the end of the path may have to point anew, and
nobody reads an entry of her ranking twice.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain

from ttc_spec.bundles import Agent, Obj


def chase_pointers(
    holder: Mapping[Obj, Agent],
    head: Callable[[Agent], Iterable[Obj]],
    tail: Iterable[Obj],
) -> Iterator[tuple[list[Agent], list[Obj]]]:
    """Each cycle as its agents and the objects that they point to, until no object is left.

    An agent points to the first remaining object of her `head`, and after those to the first
    remaining one of the common `tail`. A head is read on only when its last object is gone.
    """
    remaining = dict(holder)
    is_left = remaining.__contains__
    common = _FirstRemaining(filter(is_left, tail), is_left)
    choices: dict[Agent, Iterator[Obj]] = {}
    pointers: dict[Agent, Obj] = {}
    path: list[Agent] = []
    depth: dict[Agent, int] = {}
    for start, first in holder.items():
        while path or start in remaining:
            if not path:
                depth[first] = 0
                path.append(first)
            agent = path[-1]
            if pointers.get(agent) not in remaining:
                if agent not in choices:
                    choices[agent] = chain(filter(is_left, head(agent)), common)
                pointers[agent] = next(choices[agent])
            following = remaining[pointers[agent]]
            if following not in depth:
                depth[following] = len(path)
                path.append(following)
                continue
            agents = path[depth[following] :]
            del path[depth[following] :]
            received = [pointers[member] for member in agents]
            for member, obj in zip(agents, received, strict=True):
                del depth[member], remaining[obj]
            yield agents, received


class _FirstRemaining(Iterator[Obj]):
    """Gives the same object to all who ask, until it is gone."""

    def __init__(self, objects: Iterator[Obj], is_left: Callable[[Obj], bool]) -> None:
        self._objects, self._is_left = objects, is_left
        self._current: Obj | None = None

    def __next__(self) -> Obj:
        if self._current is None or not self._is_left(self._current):
            self._current = next(self._objects)
        return self._current
