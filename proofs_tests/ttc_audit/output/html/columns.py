"""Placing labelled edges that run from left to right between columns of nodes."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import accumulate, pairwise
from statistics import fmean

from ttc_audit.output.html.layout import Arrow, Edge, Node, Picture, Point, arrow_along, framed

_LABEL_SIZE, _PASSING_SIZE = (48, 14), (0, 6)
_ACROSS, _DOWN, _BETWEEN_NODES, _SWEEPS = 52, 4, 10, 12


def _stacked(wanted: Sequence[float], heights: Sequence[float]) -> list[float]:
    """Heights in this order that do not overlap: the mean of pushing them all down, and all up."""
    offsets = list(accumulate(((a + b) / 2 + _DOWN for a, b in pairwise(heights)), initial=0.0))
    free = [y - offset for y, offset in zip(wanted, offsets, strict=True)]
    down, up = accumulate(free, max), reversed(list(accumulate(reversed(free), min)))
    return [(a + b) / 2 + offset for a, b, offset in zip(down, up, offsets, strict=True)]


def _levels(
    columns: Sequence[list[Hashable]],
    routes: Sequence[Sequence[Hashable]],
    sizes: Mapping[Hashable, Point],
) -> dict[Hashable, float]:
    """Each stop moves to the mean height of its neighbours, column by column, there and back."""
    level = {key: 60.0 * place for column in columns for place, key in enumerate(column)}
    links = [pair for route in routes for a, b in pairwise(route) for pair in ((a, b), (b, a))]
    neighbours = {key: [b for a, b in links if a == key] or [key] for key in level}
    for column in [*columns, *reversed(columns)] * _SWEEPS:
        wanted = {key: fmean(level[other] for other in neighbours[key]) for key in column}
        column.sort(key=wanted.__getitem__)
        stacked = _stacked([wanted[key] for key in column], [sizes[key][1] for key in column])
        level.update(zip(column, stacked, strict=True))
    return level


def _through(points: Sequence[Point]) -> list[Point]:
    """A spline that is level at each of the points."""
    spline = [points[0]]
    for (x, y), (next_x, next_y) in pairwise(points):
        middle = (x + next_x) / 2
        spline += [(middle, y), (middle, next_y), (next_x, next_y)]
    return spline


def column_layout(
    description: str, nodes: Mapping[Hashable, Node], edges: Sequence[Edge]
) -> Picture:
    """A column for each rank, and between two of them a column of labels."""
    ranks = list(dict.fromkeys(node.rank for node in nodes.values()))
    column_of = {key: 2 * ranks.index(node.rank) for key, node in nodes.items()}
    sizes = {key: (node.size[0], node.size[1] + _BETWEEN_NODES) for key, node in nodes.items()}
    # An edge has a stop of its own in each column that it crosses, and its label is at the first.
    routes: list[list[Hashable]] = []
    for edge in edges:
        stops = [(edge, at) for at in range(column_of[edge.tail] + 1, column_of[edge.head])]
        column_of |= {stop: stop[1] for stop in stops}
        sizes |= {stop: _LABEL_SIZE if stop == stops[0] else _PASSING_SIZE for stop in stops}
        routes.append([edge.tail, *stops, edge.head])
    used = sorted(set(column_of.values()))
    columns = [[key for key in column_of if column_of[key] == at] for at in used]
    level = _levels(columns, routes, sizes)
    half = {at: max(sizes[key][0] for key in x) / 2 for at, x in zip(used, columns, strict=True)}
    middles = accumulate((half[a] + _ACROSS + half[b] for a, b in pairwise(used)), initial=0.0)
    middle = dict(zip(used, middles, strict=True))
    centres = {key: (middle[at], level[key]) for key, at in column_of.items()}

    def port(key: Hashable, neighbour: Hashable) -> float:
        """The edges at one side of a node share that side, in the order of their next stops."""
        side = [b for route in routes for a, b in (route[:2], route[:-3:-1]) if a == key]
        side = sorted(
            (x for x in side if column_of[x] == column_of[neighbour]), key=level.__getitem__
        )
        return level[key] + nodes[key].size[1] * (
            (side.index(neighbour) + 1) / (len(side) + 1) - 0.5
        )

    def arrow(edge: Edge, route: Sequence[Hashable]) -> Arrow:
        tail, *stops, head = route
        heights = [port(tail, stops[0]), *map(level.__getitem__, stops), port(head, stops[-1])]
        points = [
            (centres[key][0] + side * half[column_of[key]], y)
            for key, y in zip(route, heights, strict=True)
            for side in (-1, 1)
        ]
        points[0] = (centres[tail][0] + sizes[tail][0] / 2, heights[0])
        points[-1] = (centres[head][0] - sizes[head][0] / 2, heights[-1])
        points[-2] = (points[-2][0] - _BETWEEN_NODES * 2, heights[-1])
        # Above the line, which would swallow a plus sign.
        x, y = centres[stops[0]]
        return arrow_along(edge, _through(points), (x, y - _LABEL_SIZE[1] / 2))

    return framed(description, nodes, centres, list(map(arrow, edges, routes)))
