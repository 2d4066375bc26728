"""Axioms that link profiles, as arrays: whose reports are linked, and which outcomes clash."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from ttc_audit.engines.budget import Budget
from ttc_audit.engines.tables import Flags, Numbers, Space
from ttc_spec.axioms.kinds import Axiom, IncentiveAxiom, gains
from ttc_spec.axioms.marginality import MAR
from ttc_spec.axioms.obviousness import NOM
from ttc_spec.preferences.base import Preference


@dataclass(frozen=True, eq=False)
class Relation:
    """One axiom, for one agent. It sees an allocation as her bundle, or under MAR as a whole."""

    space: Space
    axiom: Axiom
    agent: int
    # For each true preference, the positions of the reports that the axiom speaks of.
    reports: tuple[tuple[int, ...], ...]

    @cached_property
    def spans_others(self) -> bool:
        """NOM compares outcomes across all reports of the others; the rest hold those fixed."""
        return self.axiom == NOM

    @cached_property
    def forbids_gains(self) -> bool:
        """Whether a clash is simply a bundle that the true preference likes better."""
        if isinstance(self.axiom, IncentiveAxiom):
            return self.axiom.is_breach is gains
        return self.spans_others

    @cached_property
    def view(self) -> Numbers:
        """[allocation]: the outcome that the axiom sees."""
        if self.axiom == MAR:
            return np.arange(len(self.space.allocations))
        return np.asarray(self.space.shares[self.agent])

    @cached_property
    def truths(self) -> list[list[int]]:
        """For each report, the true preferences that may make it."""
        inverse: list[list[int]] = [[] for _ in self.reports]
        for truth, report in self.pairs():
            inverse[report].append(truth)
        return inverse

    def pairs(self) -> Iterator[tuple[int, int]]:
        return ((truth, report) for truth, linked in enumerate(self.reports) for report in linked)

    def clashes(self, truth: int, report: int) -> Flags:
        """[truthful outcome, outcome of the report]: whether the two break the axiom."""
        if self.forbids_gains:
            return np.asarray(self.space.prefers(self.agent)[truth].T)
        if self.axiom == MAR:
            return ~np.eye(len(self.view), dtype=bool)
        return self.space.remember((self, truth, report), lambda: self._ask(truth, report))

    def _ask(self, truth: int, report: int) -> Flags:
        assert isinstance(self.axiom, IncentiveAxiom)
        listed, bundles = self.space.preferences[self.agent], self.space.bundles
        table = np.zeros((len(bundles), len(bundles)), dtype=bool)
        for x, y in product(set(self.view.tolist()), repeat=2):
            table[x, y] = self.axiom.is_breach(
                listed[truth], listed[report], bundles[x], bundles[y]
            )
        return table


def _linked(space: Space, axiom: Axiom, agent: int, truth: Preference) -> list[Preference]:
    if isinstance(axiom, IncentiveAxiom):
        return axiom.reports(space.domain, truth, space.own(agent))
    if axiom == MAR:
        # Equal outcomes within each agent's group give equal outcomes across them, one at a time.
        return [p for p in space.domain.with_ranking(truth.ranking, space.own(agent)) if p != truth]
    if axiom == NOM:
        return [p for p in space.preferences[agent] if p != truth]
    raise TypeError(f"{axiom.name} is of no known kind")


def relation_of(space: Space, axiom: Axiom, agent: int, budget: Budget | None = None) -> Relation:
    """The links of MAR, NOM or an incentive axiom, for one agent."""

    def build() -> Relation:
        position, reports = space.positions(agent), []
        for truth in space.preferences[agent]:
            if budget is not None:
                budget.check()
            reports.append(
                tuple(sorted({position[p] for p in _linked(space, axiom, agent, truth)}))
            )
        return Relation(space, axiom, agent, tuple(reports))

    return space.remember(("relation", axiom, agent), build)
