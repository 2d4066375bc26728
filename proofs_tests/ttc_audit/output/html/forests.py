"""Placing trees, and pointing graphs, which are trees that hang from cycles."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from math import cos, pi, sin, tau

from ttc_audit.output.html.layout import (
    Arrow,
    Centres,
    Edge,
    Node,
    Picture,
    Point,
    arrow_along,
    bounds,
    framed,
    straight_arrow,
    touches,
)

_BETWEEN_NODES, _BETWEEN_PARTS, _ARROW_LENGTH = 10, 22, 26
_LEAST_RISE, _GROWTH = 56, 1.12
_WIDEST_FAN = 0.85 * pi
_FARTHEST_RING, _LARGEST_ROUND, _SHELF_WIDTH = 800, 440, 440
_PAGE_WIDTH, _PAGE_HEIGHT = 800, 1000


@dataclass(frozen=True)
class _Forest:
    nodes: Mapping[Hashable, Node]
    parent: Mapping[Hashable, Hashable]
    roots: Sequence[Hashable]

    def below(self, keys: Iterable[Hashable]) -> list[Hashable]:
        return [
            x for key in keys for x, y in self.parent.items() if y == key and x not in self.roots
        ]

    def breadth(self, key: Hashable) -> float:
        """The room that a node and all below it take, side by side."""
        gap = _ARROW_LENGTH if key in self.roots else _BETWEEN_NODES
        return max(self.nodes[key].size[0] + gap, sum(map(self.breadth, self.below([key]))))

    def across(self, keys: Sequence[Hashable], middle: float = 0) -> dict[Hashable, float]:
        """Where each node lies when every subtree has a strip of its own."""
        places: dict[Hashable, float] = {}
        left = middle - sum(map(self.breadth, keys)) / 2
        for key in keys:
            centre, left = left + self.breadth(key) / 2, left + self.breadth(key)
            places |= {key: centre} | self.across(self.below([key]), centre)
        return places

    def _has_room(self, key: Hashable, centres: Centres) -> bool:
        """It is clear of every other node, and so is a long enough arrow to its parent."""
        here, (width, height) = centres[key], self.nodes[key].size
        parent = self.parent.get(key, key)
        for other, there in centres.items():
            node = self.nodes[other]
            gap = _ARROW_LENGTH if other == parent else _BETWEEN_NODES - 1
            if other != key and touches(
                node, there, here, here, (width / 2 + gap, height / 2 + gap)
            ):
                return False
            if other not in (key, parent) and touches(node, there, here, centres[parent], (4, 4)):
                return False
        return True

    def grown(
        self, centres: Centres, at: Callable[[Hashable, float], Point], limit: float
    ) -> Centres | None:
        """Each further level, at the least distance that gives it room."""
        level, distance = self.below(centres) if centres else self.roots, 0.0
        while level:
            for tries in count():
                step = (_LEAST_RISE if centres else _LEAST_RISE / 2) * _GROWTH**tries
                tried = {**centres, **{key: at(key, distance + step) for key in level}}
                if all(self._has_room(key, tried) for key in level):
                    break
                if distance + step > limit:
                    return None
            centres, level, distance = tried, self.below(level), distance + step
        return centres

    def in_rows(self, downward: float) -> Centres:
        across = self.across(self.roots)
        row = {root: (across[root], 0.0) for root in self.roots}
        centres = self.grown(row, lambda key, y: (across[key], y * downward), float("inf"))
        assert centres is not None
        return centres

    def in_rings(self) -> Centres | None:
        share = tau / len(self.roots)
        angles: dict[Hashable, float] = {}
        for place, root in enumerate(self.roots):
            fan = min(share, _WIDEST_FAN) / self.breadth(root)
            angles |= {key: pi + place * share + x * fan for key, x in self.across([root]).items()}
        return self.grown(
            {}, lambda key, r: (r * cos(angles[key]), r * sin(angles[key])), _FARTHEST_RING
        )


def tree_layout(description: str, nodes: Mapping[Hashable, Node], edges: Sequence[Edge]) -> Picture:
    """The first node on top, and each node's children in the order of the edges."""
    forest = _Forest(nodes, {edge.head: edge.tail for edge in edges}, [next(iter(nodes))])
    centres = forest.in_rows(downward=1)
    return framed(description, nodes, centres, [straight_arrow(x, nodes, centres) for x in edges])


def _cycles(target: Mapping[Hashable, Hashable]) -> list[list[Hashable]]:
    cycles, seen = [], set()
    for key in target:
        walk = []
        while key not in seen:
            seen.add(key)
            walk.append(key)
            key = target[key]
        if key in walk:
            cycles.append(walk[walk.index(key) :])
    return cycles


def _extent(nodes: Mapping[Hashable, Node], centres: Centres) -> Point:
    left, top, right, bottom = bounds(nodes, centres)
    return right - left, bottom - top


def _is_better_round(nodes: Mapping[Hashable, Node], rings: Centres, rows: Centres) -> bool:
    """Rings make a cycle round, but spread long chains far. Rows keep those compact."""
    round_size, row_size = (_extent(nodes, centres) for centres in (rings, rows))
    overflow = [max(w / _PAGE_WIDTH, h / _PAGE_HEIGHT, 1) for w, h in (round_size, row_size)]
    return max(round_size) <= _LARGEST_ROUND or overflow[0] < overflow[1]


def _way_back(edge: Edge, nodes: Mapping[Hashable, Node], centres: Centres, dip: float) -> Arrow:
    """From the last node of a row to its first, below the others."""
    start, tip = (
        (centres[end][0], centres[end][1] + nodes[end].size[1] / 2)
        for end in (edge.tail, edge.head)
    )
    y, middle = centres[edge.tail][1] + dip, (start[0] + tip[0]) / 2
    bends = [(start[0], y), (start[0], y), (middle, y), (tip[0], y), (tip[0], y)]
    return arrow_along(edge, [start, *bends, tip])


def pointing_layout(
    description: str, nodes: Mapping[Hashable, Node], edges: Sequence[Edge]
) -> Picture:
    """Every node has one edge out. The parts, one for each cycle, go on shelves."""
    target = {edge.tail: edge.head for edge in edges}
    centres: dict[Hashable, Point] = {}
    dips: dict[Hashable, float] = {}
    x = y = lowest = 0.0
    for cycle in _cycles(target):
        forest = _Forest(nodes, target, cycle)
        part, rings = forest.in_rows(downward=-1), forest.in_rings()
        if rings and _is_better_round(nodes, rings, part):
            part = rings
        elif len(cycle) > 2:
            dips[cycle[-1]] = max(nodes[key].size[1] for key in cycle) / 2 + _ARROW_LENGTH
        left, top, right, bottom = bounds(nodes, part)
        if x and x + right - left > _SHELF_WIDTH:
            x, y = 0, lowest + _BETWEEN_PARTS
        centres |= {
            key: (across - left + x, down - top + y) for key, (across, down) in part.items()
        }
        lowest = max(lowest, y + max(bottom, dips.get(cycle[-1], 0)) - top)
        x += right - left + _BETWEEN_PARTS
    arrows = [
        _way_back(edge, nodes, centres, dips[edge.tail])
        if edge.tail in dips
        else straight_arrow(edge, nodes, centres, bowed=target[edge.head] == edge.tail)
        for edge in edges
    ]
    return framed(description, nodes, centres, arrows)
