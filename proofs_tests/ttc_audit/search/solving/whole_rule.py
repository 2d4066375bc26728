"""Rules as whole tables: for the literature's axioms, and for listing one rule after another.

The solver proposes a table, the arrays find the constraints that it breaks, and the solver is given
those. So a rule is returned only once every constraint has been seen to hold, and "no rule" rests
on some of them. Nothing is assumed about the domain, and no reduction is used.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice

import numpy as np

from ttc_audit.grid.breaches import breaches_along, never_chosen
from ttc_audit.grid.budget import UndecidedError
from ttc_audit.grid.relations import Relation
from ttc_audit.grid.tables import Flags, Numbers, Profile
from ttc_audit.search.solving.encoding import Encoding
from ttc_audit.search.solving.far_links import Occurrence, PairLink
from ttc_audit.search.solving.network import AnyLink, Link, Network
from ttc_audit.search.solving.problem import Problem
from ttc_spec.axioms.literature.ontoness import ONTO

_LINKS_PER_ROUND, _PROFILES_PER_ROUND = 200, 8
_LONGEST_ARGUMENT = 2_000
# The solver's memory for a variable, with its share of the clauses.
_BYTES_PER_VARIABLE = 2_000


def mask_at(problem: Problem, candidates: Flags) -> Callable[[Profile], int]:
    """The candidates at a profile, as bits."""
    numbers = problem.live.tolist()
    return lambda profile: sum(
        1 << numbers[row] for row in np.flatnonzero(candidates.T[profile[::-1]]).tolist()
    )


def within(problem: Problem, candidates: Flags, table: Numbers) -> Numbers:
    """The table, with the first candidate wherever its own allocation is none."""
    fitted: Numbers = problem.live[candidates.argmax(axis=0)].astype(table.dtype)
    for number, row in zip(problem.live.tolist(), candidates, strict=True):
        fitted[row & (table == number)] = number
    return fitted


class WholeRule:
    """Finds rules among some candidates. Where nothing has broken yet, it keeps to `usual`.

    A `thrifty` one takes few constraints, from low profiles, so that its arguments are short.
    It gives up on one that nobody would read.
    """

    def __init__(
        self, network: Network, candidates: Flags, usual: Numbers, thrifty: bool = False
    ) -> None:
        self.network, self.problem, self._thrifty = network, network.problem, thrifty
        self._candidates, self._usual = candidates, within(self.problem, candidates, usual)
        self.encoding = Encoding(network, mask_at(self.problem, candidates), self._usual.item)
        self.links: dict[AnyLink, None] = {}
        self._loaded: set[Profile] = set()
        self._open: list[Profile] | None = None

    def _along(self, relation: Relation, table: Numbers) -> Iterator[AnyLink]:
        i = relation.agent
        for breach in breaches_along(relation, table, self.problem.budget):
            others = breach.profile[:i] + breach.profile[i + 1 :]
            yield Link(
                relation,
                breach.profile[i],
                breach.report,
                None if relation.spans_others else others,
            )

    def _broken(self, table: Numbers) -> list[AnyLink]:
        """Broken constraints of the first kind that has any. The kinds that reach far come last."""
        problem = self.problem
        kinds: list[Iterable[Iterable[AnyLink]]] = [
            (self._along(x, table) for x in problem.relations if not x.spans_others),
            (
                (PairLink(x, *pair) for pair in x.breaches(table, problem.budget))
                for x in problem.pairings
            ),
            (self._along(x, table) for x in problem.relations if x.spans_others),
        ]
        for kind in kinds:
            if broken := [link for links in kind for link in islice(links, _LINKS_PER_ROUND)]:
                return broken
        missing = never_chosen(problem.space, table) if ONTO in problem.axioms else []
        return list(map(Occurrence, missing))

    def _worth_adding(self, broken: list[AnyLink]) -> Iterable[AnyLink]:
        if self._thrifty:
            if len(self.links) > _LONGEST_ARGUMENT:
                raise UndecidedError(f"the argument grew past {_LONGEST_ARGUMENT:,} constraints")
            broken.sort(key=lambda link: sum(map(self.problem.level, link.profiles()[:2])))
            return broken[: 1 + len(self.links) // 8]
        # The solver's next try tends to break another link at the same profile.
        touched = (p for link in broken for p in link.profiles()[:2] if p not in self._loaded)
        fresh = list(dict.fromkeys(touched))[:_PROFILES_PER_ROUND]
        self._loaded.update(fresh)
        return chain(broken, *map(self.network.links_at, fresh))

    def _add(self, links: Iterable[AnyLink]) -> None:
        for link in links:
            self.problem.budget.check()
            if link not in self.links:
                self.links[link] = None
                self.encoding.solver.append_formula(self.encoding.clauses_of(link))

    def solve(self, assumptions: Sequence[int] = ()) -> Numbers | None:
        """A rule with the axioms that meets the assumptions, or None if there is none."""
        while self.encoding.solve(assumptions):
            table = self._usual.copy()
            for profile, number in self.encoding.picked().items():
                table[profile] = number
            if not (broken := self._broken(table)):
                return table
            self._add(self._worth_adding(broken))
        return None

    def exclude(self, table: Numbers) -> None:
        """From now on, find only rules that differ from this one somewhere."""
        if self._open is None:
            counts = self._candidates.sum(axis=0, dtype=np.int16)
            self.problem.budget.reserve(_BYTES_PER_VARIABLE * int(counts[counts > 1].sum()))
            self._open = list(map(tuple, np.argwhere(counts > 1).tolist()))
        self.encoding.require_one(-self.encoding.picks(p, table.item(p)) for p in self._open)
