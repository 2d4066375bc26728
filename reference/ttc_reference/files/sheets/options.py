"""What a user may say about a sheet, where its headings and cells leave a doubt."""

from collections.abc import Sequence
from dataclasses import dataclass

from ttc_spec.errors import InputError

LAYOUTS = ("lists", "grid", "long")


@dataclass(frozen=True)
class Options:
    """The flags. Columns go by their headings."""

    separator: str | None = None
    agent_column: str | None = None
    owns_columns: tuple[str, ...] = ()
    ranking_columns: tuple[str, ...] = ()
    layout: str | None = None

    @property
    def headings(self) -> list[str]:
        """All that the flags name."""
        agent = [] if self.agent_column is None else [self.agent_column]
        return [*agent, *self.owns_columns, *self.ranking_columns]


def _headings(given: str | Sequence[str] | None, keyword: str) -> tuple[str, ...]:
    headings = () if given is None else (given,) if isinstance(given, str) else given
    if not isinstance(headings, Sequence) or not all(isinstance(x, str) and x for x in headings):
        raise InputError(f"{keyword} takes the text of a heading, not {given!r}")
    return tuple(headings)


def options_of(
    separator: str | None,
    agent_column: str | None,
    owns_column: str | Sequence[str] | None,
    ranking_column: str | Sequence[str] | None,
    layout: str | None,
) -> Options:
    """The options, checked."""
    if layout not in (None, *LAYOUTS):
        raise InputError(f"unknown layout {layout!r}; the layouts are {', '.join(LAYOUTS)}")
    if len(agent := _headings(agent_column, "--agent-column")) > 1:
        raise InputError("--agent-column takes one heading")
    owns = _headings(owns_column, "--owns-column")
    ranking = _headings(ranking_column, "--ranking-column")
    return Options(separator or None, agent[0] if agent else None, owns, ranking, layout)
