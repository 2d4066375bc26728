"""Objects put in order by the ranks written beside them."""

from collections.abc import Iterable

from ttc_reference.files.sheets.headings import asks_for_scores, asks_worst_first, rank_in
from ttc_reference.files.sheets.roster import Roster
from ttc_reference.files.sheets.table import Column
from ttc_reference.files.values import STRICT
from ttc_spec.errors import InputError


def holds_ranks(roster: Roster, columns: Iterable[Column]) -> bool:
    """Whether at least half of the cells that say anything are ranks."""
    cells = (cell for column in columns for cell in roster.table.sample(column))
    found = [rank_in(cell) is not None for cell in cells if not roster.names.is_blank(cell)]
    return 2 * sum(found) >= len(found) > 0


def refuse_scores(roster: Roster, questions: Iterable[str], layout: str) -> None:
    """Scores look like ranks, and would be read upside down."""
    titles = (" ".join(row.cells) for row in roster.table.above)
    for text in () if roster.options.layout else (*questions, *titles):
        if asks_for_scores(text.casefold()) or asks_worst_first(text):
            raise InputError(
                f"{text.strip()!r} suggests scores, where more is better, and only ranks are read; "
                f"if 1 is the best, give --layout {layout}"
            )


def by_rank(
    roster: Roster, entries: Iterable[tuple[int, str, str]], most: int, layout: str
) -> list[str]:
    """The objects, best first. An entry is a line, an object and the cell with its rank."""
    placed: dict[int, str] = {}
    for line, obj, cell in entries:
        rank = rank_in(cell)
        if not rank:
            raise InputError(
                f"line {line}: the rank of {obj!r} is {cell!r}; ranks count from 1, the best, and "
                "an empty cell means no choice"
            )
        if rank > most and not roster.options.layout:
            raise InputError(
                f"line {line}: the rank of {obj!r} is {cell!r}, with only {most} objects to rank, "
                f"so these may be scores; if the lowest number is the best, give --layout {layout}"
            )
        if placed.setdefault(rank, obj) != obj:
            raise InputError(
                f"line {line}: {placed[rank]!r} and {obj!r} are tied at rank {rank}, and {STRICT}"
            )
    return [placed[rank] for rank in sorted(placed)]
