"""Printing styled text."""

from collections.abc import Iterable

from rich.console import Console, Group, RenderableType
from rich.segment import Segment, Segments


def print_trimmed(console: Console, parts: Iterable[RenderableType]) -> None:
    """Print without the spaces that pad a table's lines, which clutter a saved report."""
    segments: list[Segment] = []
    for line in console.render_lines(Group(*parts), pad=False):
        length = len("".join(segment.text for segment in line).rstrip())
        segments += [*Segment.adjust_line_length(line, length), Segment.line()]
    with console.capture() as captured:
        console.print(Segments(segments))
    # Left to write, rich would answer a closed pipe with an exit status of its own.
    print(captured.get(), end="")
