"""Objects put in order by the ranks, or the scores, written beside them."""

from collections.abc import Iterable

from ttc_reference.files.sheets.headings import asks_for_scores, rank_in, score_in
from ttc_reference.files.sheets.roster import Roster
from ttc_reference.files.sheets.table import Column
from ttc_reference.files.values import STRICT
from ttc_spec.errors import InputError

_WHICH_END = "give --best highest if more is better, or --best lowest"


def holds_numbers(roster: Roster, columns: Iterable[Column]) -> bool:
    """Whether at least half of the cells that say anything are ranks or scores."""
    cells = (cell for column in columns for cell in roster.table.sample(column))
    found = [score_in(cell) is not None for cell in cells if not roster.names.is_blank(cell)]
    return 2 * sum(found) >= len(found) > 0


def direction(roster: Roster, questions: Iterable[str]) -> str:
    """Which number is the best, in words. Scores look like ranks, and would be read upside down."""
    if roster.options.best:
        return f"{roster.options.best} is best"
    for text in (*questions, *(" ".join(row.cells) for row in roster.table.above)):
        if asks_for_scores(text):
            raise InputError(f"{text.strip()!r} suggests scores, and not ranks; {_WHICH_END}")
    return "1 is best"


def _place(roster: Roster, line: int, obj: str, cell: str, most: int) -> float:
    """A number by which the best comes first."""
    best, rank, score = roster.options.best, rank_in(cell), score_in(cell)
    if best and score is not None:
        return score if best == "lowest" else -score
    if rank and (rank <= most or roster.options.layout):
        return rank
    advice = f", so these may be scores; {_WHICH_END}"
    if score is None:
        advice = ", and an empty cell means no choice"
    raise InputError(
        f"line {line}: the rank of {obj!r} is {cell!r}; ranks count from 1 to {most}{advice}"
    )


def by_rank(roster: Roster, entries: Iterable[tuple[int, str, str]], most: int) -> list[str]:
    """The objects, best first. An entry is a line, an object and the cell with its rank."""
    placed: dict[float, str] = {}
    for line, obj, cell in entries:
        if (rival := placed.setdefault(_place(roster, line, obj, cell, most), obj)) != obj:
            raise InputError(f"line {line}: {rival!r} and {obj!r} are tied at {cell}, and {STRICT}")
    return [placed[place] for place in sorted(placed)]
