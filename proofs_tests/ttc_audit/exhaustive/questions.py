"""Every profile at the cost of few runs, for code that reads only part of each preference.

The code runs on stand-ins that note each question put to them. Profiles that give the same answers
give the same run, so one run settles them all. This is exact for deterministic code that uses only
the `Preference` interface, and never asks for a preference's class.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from operator import methodcaller
from typing import Any, TypeVar

import numpy as np

from ttc_audit.grid.outcomes import without_contracts
from ttc_audit.grid.tables import Numbers, Space
from ttc_spec.allocations import Rule
from ttc_spec.bundles import Bundle, Obj
from ttc_spec.markets import Endowment, Market
from ttc_spec.preferences.base import Preference

Result = TypeVar("Result")
# The name of an attribute, or a function of a preference with its other arguments.
Question = str | tuple[Any, ...]


def _answer(question: Question, preference: Preference) -> Any:
    if isinstance(question, str):
        return getattr(preference, question)
    function, *arguments = question
    return function(preference, *arguments)


class _Choices:
    """An agent's possible preferences. A set of them is a bit mask of their positions."""

    def __init__(self, listed: Sequence[Preference]) -> None:
        self.listed = listed
        self._answers: dict[Question, tuple[list[Any], dict[Any, int]]] = {}

    def answer(self, question: Question, position: int) -> tuple[Any, int]:
        """What one of them answers, and all that answer the same."""
        if question not in self._answers:
            answers, alike = [_answer(question, p) for p in self.listed], dict[Any, int]()
            for place, answer in enumerate(answers):
                alike[answer] = alike.get(answer, 0) | 1 << place
            self._answers[question] = answers, alike
        answers, alike = self._answers[question]
        return answers[position], alike[answers[position]]


class _Ranking(Sequence[Obj]):
    """A conditional ranking that is asked for one place at a time, since most runs stop early."""

    def __init__(self, ask: Callable[[Question], Any], held: Bundle, length: int) -> None:
        self._ask, self._held, self._length = ask, held, length

    def __iter__(self) -> Iterator[Obj]:
        return (self._ask((_object_at, self._held, place)) for place in range(self._length))

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, place: Any) -> Any:
        return tuple(self)[place]

    def __eq__(self, other: object) -> bool:
        return tuple(self) == other

    def __hash__(self) -> int:
        return hash(tuple(self))


def _prefers(preference: Preference, first: Bundle, second: Bundle) -> bool:
    return preference.prefers(first, second)


def _identity(preference: Preference) -> Hashable:
    return preference.identity()


def _object_at(preference: Preference, held: Bundle, place: int) -> Obj:
    return preference.ranking_given(held)[place]


class _StandIn(Preference):
    """Answers as the first preference in its part of a box, and sets aside those that differ."""

    def __init__(
        self, choices: _Choices, agent: int, box: list[int], pending: list[list[int]]
    ) -> None:
        self._choices, self._agent, self._box, self._pending = choices, agent, box, pending
        self._first = (box[agent] & -box[agent]).bit_length() - 1
        self.objects = choices.listed[0].objects

    def _ask(self, question: Question) -> Any:
        answer, alike = self._choices.answer(question, self._first)
        box, agent = self._box, self._agent
        if others := box[agent] & ~alike:
            self._pending.append([*box[:agent], others, *box[agent + 1 :]])
            box[agent] &= alike
        return answer

    # Properties that hide the base class's plain attributes, which mypy does not allow for.
    ranking: Any = property(methodcaller("_ask", "ranking"))
    known_responsive: Any = property(methodcaller("_ask", "known_responsive"))
    known_conditionally_lexicographic: Any = property(
        methodcaller("_ask", "known_conditionally_lexicographic")
    )

    def prefers(self, first: Bundle, second: Bundle) -> bool:
        return bool(self._ask((_prefers, frozenset(first), frozenset(second))))

    def ranking_given(self, held: Bundle) -> Any:
        return _Ranking(self._ask, frozenset(held), len(self.objects))

    def identity(self) -> Hashable:
        identity: Hashable = self._ask((_identity,))
        return identity


def _positions(mask: int) -> Numbers:
    packed = np.frombuffer(mask.to_bytes(mask.bit_length() // 8 + 1, "little"), dtype=np.uint8)
    return np.flatnonzero(np.unpackbits(packed, bitorder="little"))


def distinct_runs(
    choices: Sequence[Sequence[Preference]], run: Callable[[Sequence[Preference]], Result]
) -> Iterator[tuple[Result, list[Numbers]]]:
    """Each run's result, and for each agent the positions of the choices that it stands for.

    The products of those positions cover every profile once.
    """
    shared = {id(listed): _Choices(listed) for listed in choices}
    pending = [[(1 << len(listed)) - 1 for listed in choices]]
    while pending:
        box = pending.pop()
        result = run([_StandIn(shared[id(c)], i, box, pending) for i, c in enumerate(choices)])
        yield result, [_positions(mask) for mask in box]


def outcomes_by_questions(rule: Rule, space: Space) -> Numbers:
    """The rule's grid of allocation numbers, as `outcome_table` has it. Not for R."""

    def run(preferences: Sequence[Preference]) -> int:
        return space.number_of(rule(space.market_of(preferences)))

    table = np.empty(space.grid, dtype=np.int16)
    for number, positions in distinct_runs(space.preferences, run):
        table[np.ix_(*positions)] = number
    return table


def prefill_outcomes(rule: Rule, space: Space) -> None:
    """Let `outcome_table`, and so `judge_rule`, find the rule's grid already built this way."""
    space.remember(
        ("outcomes", rule, False), lambda: outcomes_by_questions(without_contracts(rule), space)
    )


def first_objection(
    endowment: Endowment, listed: Sequence[Preference], objection: Callable[[Market], Result | None]
) -> Result | None:
    """An objection to some profile of the listed preferences, made again at a real market."""

    def at(preferences: Sequence[Preference]) -> Result | None:
        return objection(Market(endowment, dict(zip(endowment, preferences, strict=True))))

    for found, positions in distinct_runs([listed] * len(endowment), at):
        if found is not None:
            return at([listed[each[0]] for each in positions]) or found
    return None
