"""The parts of a picture, and their geometry. `forests` and `columns` say where they go."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from math import dist, hypot
from textwrap import wrap
from typing import TypeAlias
from unicodedata import east_asian_width

from ttc_audit.output.console import printable

Point: TypeAlias = tuple[float, float]
Centres: TypeAlias = Mapping[Hashable, Point]

LINE_HEIGHT = 16
_MARGIN = 4
_HEAD_LENGTH, _HEAD_HALF_WIDTH = 7.5, 3.4
_SMALLEST_NODE = 30
_LINE_LENGTH, _MOST_LINES = 16, 4


@dataclass(frozen=True)
class Node:
    """A label in an ellipse or a box. `style` holds CSS classes."""

    label: str
    style: str
    round: bool = False
    # Nodes of one rank share a column.
    rank: str | None = None
    last_line: str = ""

    @property
    def lines(self) -> list[str]:
        """The label, wrapped, and cut if it is very long."""
        lines = wrap(printable(self.label), _LINE_LENGTH, max_lines=_MOST_LINES, placeholder="…")
        return [*lines, self.last_line] if self.last_line else lines

    @property
    def size(self) -> Point:
        """The width and height that hold the label."""
        width = max(map(_text_width, self.lines), default=0)
        height = LINE_HEIGHT * len(self.lines)
        room = 1.25 if self.round and len(self.label) > 2 else 1
        return max(_SMALLEST_NODE, width * room + 12), max(_SMALLEST_NODE, height * room + 12)


@dataclass(frozen=True)
class Edge:
    """An arrow between the keys of two nodes."""

    tail: Hashable
    head: Hashable
    style: str = ""
    label: str = ""


@dataclass(frozen=True)
class Arrow:
    """An edge as placed: a cubic spline, the corners of its head, and its label's centre."""

    edge: Edge
    spline: Sequence[Point]
    head: Sequence[Point]
    label_at: Point | None


@dataclass(frozen=True)
class Picture:
    """A placed graph, with a sentence for readers who cannot see it."""

    description: str
    width: float
    height: float
    nodes: Sequence[tuple[Node, Point]]
    arrows: Sequence[Arrow]


def _character_width(char: str) -> float:
    if char in "MWmw@%" or east_asian_width(char) in "WF":
        return 15.5
    if char in " ,.:;'-Ifijlrt":
        return 5
    return 8.6 if char.islower() or char.isdigit() else 11


def _text_width(text: str) -> float:
    """An estimate on the wide side, since the font is the reader's."""
    return sum(map(_character_width, text))


def _from(start: Point, towards: Point, on: float, left: float = 0) -> Point:
    """The point so far along the line from `start`, and so far to its left."""
    length = dist(start, towards)
    dx, dy = (towards[0] - start[0]) / length, (towards[1] - start[1]) / length
    return start[0] + dx * on + dy * left, start[1] + dy * on - dx * left


def _border(node: Node, centre: Point, towards: Point) -> Point:
    shares = [abs(towards[axis] - centre[axis]) / (node.size[axis] / 2) for axis in (0, 1)]
    return _from(
        centre, towards, dist(centre, towards) / (hypot(*shares) if node.round else max(shares))
    )


def touches(node: Node, centre: Point, start: Point, end: Point, margin: Point) -> bool:
    """Whether a segment meets the node's box, widened by the margin."""
    enters, leaves = 0.0, 1.0
    for axis in (0, 1):
        reach, run = node.size[axis] / 2 + margin[axis], end[axis] - start[axis] or 1e-9
        near, far = sorted((centre[axis] + side - start[axis]) / run for side in (-reach, reach))
        enters, leaves = max(enters, near), min(leaves, far)
    return enters < leaves


def arrow_along(edge: Edge, spline: Sequence[Point], label_at: Point | None = None) -> Arrow:
    """The spline, with a head in place of its last stretch."""
    *shaft, tip = spline
    base = _from(tip, shaft[-1], _HEAD_LENGTH)
    corners = (_from(base, tip, 0, side * _HEAD_HALF_WIDTH) for side in (1, -1))
    return Arrow(edge, [*shaft, base], [tip, *corners], label_at)


def straight_arrow(
    edge: Edge, nodes: Mapping[Hashable, Node], centres: Centres, bowed: bool = False
) -> Arrow:
    """From border to border. One that is bowed keeps left, clear of the opposite arrow."""
    tail, head = centres[edge.tail], centres[edge.head]
    start, tip = _border(nodes[edge.tail], tail, head), _border(nodes[edge.head], head, tail)
    stations = ((0, 5), (0.3, 12), (0.6, 12), (1, 5))
    spline = [_from(start, tip, on * dist(start, tip), left * bowed) for on, left in stations]
    outward = 1 if head[0] > tail[0] else -1
    x, y = _from(start, tip, dist(start, tip) * 0.4, outward * 7)
    return arrow_along(edge, spline, (x + outward * 6, y) if edge.label else None)


def bounds(
    nodes: Mapping[Hashable, Node], centres: Centres, points: Sequence[Point] = ()
) -> tuple[float, float, float, float]:
    """The left, top, right and bottom of the placed nodes and of some further points."""
    corners = [
        (x + side * nodes[key].size[0] / 2, y + side * nodes[key].size[1] / 2)
        for key, (x, y) in centres.items()
        for side in (-1, 1)
    ]
    across, down = zip(*corners, *points, strict=True)
    return min(across), min(down), max(across), max(down)


def framed(
    description: str, nodes: Mapping[Hashable, Node], centres: Centres, arrows: Sequence[Arrow]
) -> Picture:
    """The picture, moved to lie within its margins."""
    points = [point for arrow in arrows for point in arrow.spline]
    labels = [arrow.label_at for arrow in arrows if arrow.label_at]
    points += [(x + side * 6, y + side * 4) for x, y in labels for side in (-1, 1)]
    left, top, right, bottom = bounds(nodes, {key: centres[key] for key in nodes}, points)

    def moved(point: Point) -> Point:
        return point[0] - left + _MARGIN, point[1] - top + _MARGIN

    return Picture(
        description,
        right - left + 2 * _MARGIN,
        bottom - top + 2 * _MARGIN,
        [(node, moved(centres[key])) for key, node in nodes.items()],
        [
            Arrow(
                x.edge,
                [*map(moved, x.spline)],
                [*map(moved, x.head)],
                x.label_at and moved(x.label_at),
            )
            for x in arrows
        ],
    )
