"""Placing a graph with Graphviz. It is given sizes only, never a name, and draws nothing."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import comb, dist
from textwrap import wrap
from typing import TypeAlias
from unicodedata import east_asian_width

from pygraphviz import AGraph

from ttc_audit.output.console import printable

Point: TypeAlias = tuple[float, float]

LINE_HEIGHT = 16
_POINTS_PER_INCH = 72
_MARGIN = 4
_SMALLEST_NODE = 30
_LINE_LENGTH, _MOST_LINES = 16, 4


@dataclass(frozen=True)
class Node:
    """A label in an ellipse or a box. `style` holds CSS classes."""

    label: str
    style: str
    round: bool = False
    # Nodes of one rank are put level with each other.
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
    # Graphviz puts a label beside its edge, where in a crowd it can seem to be the next edge's.
    label_on_line: bool = False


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


def _label_space(label: str) -> str:
    size = f'WIDTH="{_text_width(label) * 0.85 + 4:.0f}" HEIGHT="{LINE_HEIGHT}"'
    return f'<<TABLE BORDER="0" FIXEDSIZE="TRUE" {size}><TR><TD></TD></TR></TABLE>>'


def _arrowhead(base: Point, tip: Point) -> list[Point]:
    spread = 3.4 / (dist(base, tip) or 1)
    dx, dy = (tip[0] - base[0]) * spread, (tip[1] - base[1]) * spread
    return [tip, (base[0] - dy, base[1] + dx), (base[0] + dy, base[1] - dx)]


def _bowed(start: Point, tip: Point) -> list[Point]:
    """The tip and spline of an arrow that curves to its left, clear of the opposite arrow."""
    length = dist(start, tip)
    dx, dy = (tip[0] - start[0]) / length, (tip[1] - start[1]) / length
    stations = ((length, 5), (0, 5), (length / 3, 12), (length / 2, 12), (length - 7.5, 8))
    return [(start[0] + dx * on + dy * off, start[1] + dy * on - dx * off) for on, off in stations]


def _nearest(spline: Sequence[Point], target: Point) -> Point:
    """The point of a cubic spline that is about the closest to the target."""
    samples = []
    for first, tenth in product(range(0, len(spline) - 3, 3), range(11)):
        t = tenth / 10
        weights = [comb(3, k) * t**k * (1 - t) ** (3 - k) for k in range(4)]
        x, y = (sum(w * spline[first + k][axis] for k, w in enumerate(weights)) for axis in (0, 1))
        samples.append((x, y))
    return min(samples, key=lambda sample: dist(sample, target))


def _graph(nodes: Mapping[Hashable, Node], edges: Sequence[Edge], **options: object) -> AGraph:
    graph = AGraph(directed=True, strict=False, **options)
    numbers = {key: number for number, key in enumerate(nodes)}
    for key, node in nodes.items():
        width, height = (side / _POINTS_PER_INCH for side in node.size)
        shape = "ellipse" if node.round else "box"
        graph.add_node(
            numbers[key], label="", shape=shape, fixedsize="true", width=width, height=height
        )
    for rank in dict.fromkeys(node.rank for node in nodes.values() if node.rank):
        graph.add_subgraph([numbers[key] for key in nodes if nodes[key].rank == rank], rank="same")
    for number, edge in enumerate(edges):
        label = {"label": _label_space(edge.label)} if edge.label else {}
        # The length from centre to centre, which only the spring layout reads.
        length = (
            sum(max(nodes[end].size) for end in (edge.tail, edge.head)) / 2 + 36
        ) / _POINTS_PER_INCH
        tail, head = numbers[edge.tail], numbers[edge.head]
        graph.add_edge(tail, head, str(number), arrowsize=0.75, len=length, **label)
    return graph


def place(
    description: str,
    nodes: Mapping[Hashable, Node],
    edges: Sequence[Edge],
    program: str,
    **options: object,
) -> Picture:
    """Lay a graph out with one of Graphviz's programs, given its graph attributes."""
    with _graph(nodes, edges, **options) as graph:
        graph.layout(program)
        left, bottom, right, top = map(float, graph.graph_attr["bb"].split(","))

        def point(text: str) -> Point:
            x, y = map(float, text.split(",")[-2:])
            return x - left + _MARGIN, top - y + _MARGIN

        arrows = []
        for placed in sorted(graph.edges(), key=lambda placed: int(placed.name)):
            edge = edges[int(placed.name)]
            tip, *spline = map(point, placed.attr["pos"].split())
            if graph.has_edge(placed[1], placed[0]):
                tip, *spline = _bowed(spline[0], tip)
            label_at = point(placed.attr["lp"]) if edge.label else None
            if label_at and edge.label_on_line:
                label_at = _nearest(spline, label_at)
            arrows.append(Arrow(edge, spline, _arrowhead(spline[-1], tip), label_at))
        centres = [point(graph.get_node(number).attr["pos"]) for number in range(len(nodes))]
    width, height = right - left + 2 * _MARGIN, top - bottom + 2 * _MARGIN
    return Picture(
        description, width, height, list(zip(nodes.values(), centres, strict=True)), arrows
    )
