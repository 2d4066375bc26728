"""Axioms that link profiles, as arrays: whose reports are linked, and which outcomes clash."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from operator import itemgetter

import numpy as np

from ttc_audit.grid.budget import Budget
from ttc_audit.grid.candidates import is_built_in
from ttc_audit.grid.tables import Flags, Numbers, Space
from ttc_spec.axioms.kinds import Axiom, IncentiveAxiom, gains
from ttc_spec.axioms.literature.group_incentives import GSP
from ttc_spec.axioms.literature.monotonicity import MON
from ttc_spec.axioms.literature.non_bossiness import NB
from ttc_spec.axioms.marginality import MAR
from ttc_spec.axioms.obviousness import NOM
from ttc_spec.bundles import Bundle, Ranking
from ttc_spec.domains import Domain
from ttc_spec.preferences.base import Preference


def _keeps_her_bundle(space: Space, agent: int, truth: int, report: int) -> Flags:
    held = space.shares[agent]
    return np.asarray(held == held[:, None])


def _does_not_hurt_her(space: Space, agent: int, truth: int, report: int) -> Flags:
    """If she keeps her bundle, whoever else is affected gains in one of the two directions."""
    held = space.shares[agent]
    return np.asarray(space.prefers(agent)[truth][held, held[:, None]] | (held == held[:, None]))


def _nothing_rises(space: Space, agent: int, truth: int, report: int) -> Flags:
    """A bundle rises if it must lie below hers by the truth, and above hers by the report."""
    prefers = space.prefers(agent)
    rises = ~prefers[truth].T & ~prefers[report]
    np.fill_diagonal(rises, False)
    return np.asarray(~rises.any(axis=1)[space.shares[agent], None])


# What the pair axioms ask when one agent changes her report, which for NB and MON is all they ask.
# [allocation by the truth, by the report]: whether the two must then be the same.
ONE_REPORT_FORMS: dict[Axiom, Callable[[Space, int, int, int], Flags]] = {
    NB: _keeps_her_bundle,
    GSP: _does_not_hurt_her,
    MON: _nothing_rises,
}


def has_relations(axiom: Axiom) -> bool:
    """Whether the axiom links an agent's truth to a report of hers."""
    return isinstance(axiom, IncentiveAxiom) or axiom in (MAR, NOM, *ONE_REPORT_FORMS)


@dataclass(frozen=True, eq=False)
class Relation:
    """One axiom, for one agent. It sees an allocation as her bundle, or else as a whole."""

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
    def sees_whole_allocation(self) -> bool:
        return self.axiom == MAR or self.axiom in ONE_REPORT_FORMS

    @cached_property
    def view(self) -> Numbers:
        """[allocation]: the outcome that the axiom sees."""
        if self.sees_whole_allocation:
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
            return self._changed
        if self.sees_whole_allocation:
            return self._changed & self._must_stay(self.space, self.agent, truth, report)
        return self.space.remember((self, truth, report), lambda: self._ask(truth, report))

    @cached_property
    def _changed(self) -> Flags:
        return ~np.eye(len(self.view), dtype=bool)

    @cached_property
    def _must_stay(self) -> Callable[[Space, int, int, int], Flags]:
        return ONE_REPORT_FORMS[self.axiom]

    def _ask(self, truth: int, report: int) -> Flags:
        assert isinstance(self.axiom, IncentiveAxiom)
        listed, bundles = self.space.preferences[self.agent], self.space.bundles
        table = np.zeros((len(bundles), len(bundles)), dtype=bool)
        for x, y in product(set(self.view.tolist()), repeat=2):
            table[x, y] = self.axiom.is_breach(
                listed[truth], listed[report], bundles[x], bundles[y]
            )
        return table


def _linked(domain: Domain, axiom: Axiom, truth: Preference, own: Bundle) -> list[Preference]:
    if isinstance(axiom, IncentiveAxiom):
        return axiom.reports(domain, truth, own)
    if axiom == MAR:
        # Equal outcomes within each agent's group give equal outcomes across them, one at a time.
        return [p for p in domain.with_ranking(truth.ranking, own) if p != truth]
    if has_relations(axiom):
        return [p for p in domain.preferences(truth.objects, own) if p != truth]
    raise TypeError(f"{axiom.name} is of no known kind")


def _reports_asked(space: Space, axiom: Axiom, agent: int) -> Iterator[list[int]]:
    position, own = space.positions(agent), space.own(agent)
    for truth in space.preferences[agent]:
        yield [position[report] for report in _linked(space.domain, axiom, truth, own)]


def _reports_renamed(space: Space, axiom: Axiom, agent: int) -> Iterator[list[int]]:
    """The same on all rankings, for an axiom that ignores names: the model's reports, renamed."""
    position = {truth.ranking: k for k, truth in enumerate(space.preferences[agent])}

    def reorderings(model: Preference, own: Bundle) -> list[Callable[[Ranking], Ranking]]:
        reports = _linked(space.domain, axiom, model, own)
        return [itemgetter(*map(model.ranking.index, report.ranking)) for report in reports]

    for ranking, (model, own, _) in zip(position, space.models(agent), strict=True):
        found = space.remember(("reorderings", axiom, own), partial(reorderings, model, own))
        yield [position[reorder(ranking)] for reorder in found]


def relation_of(space: Space, axiom: Axiom, agent: int, budget: Budget | None = None) -> Relation:
    """The links of an axiom that `has_relations`, for one agent."""

    def build() -> Relation:
        every_ranking = space.domain.member_with is not None and space.domain.rankings is None
        neutral, reports = every_ranking and is_built_in(axiom), []
        for linked in (_reports_renamed if neutral else _reports_asked)(space, axiom, agent):
            if budget is not None:
                budget.check()
            reports.append(tuple(sorted(set(linked))))
        return Relation(space, axiom, agent, tuple(reports))

    return space.remember(("relation", axiom, agent), build)
