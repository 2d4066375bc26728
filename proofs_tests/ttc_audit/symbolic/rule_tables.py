"""One agent's side of an arbitrary rule on L: a bundle for each ranking that she may report.

The others' reports are fixed, and none of DSP, WELB and SDSP compares two different ones.
"""

from collections.abc import Sequence
from functools import cache
from itertools import combinations, permutations, takewhile

from crosshair.tracers import NoTracing, is_tracing

from ttc_audit.smt.logic import Term
from ttc_audit.symbolic.formulas import branch_free
from ttc_audit.symbolic.inputs import all_rankings, bundle_of
from ttc_spec.axioms.incentives import DSP, SDSP
from ttc_spec.axioms.kinds import IncentiveAxiom
from ttc_spec.axioms.participation import below_worst_endowment
from ttc_spec.bundles import Bundle
from ttc_spec.domains import L
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.strategies import drop

Table = Sequence[Sequence[bool]]


@cache
def _links(objects: int, own: Bundle, most: int) -> list[tuple[int, int]]:
    """The rows (truth, report) where the report drops at most that many of the others' objects."""
    row = {ranking: number for number, ranking in enumerate(all_rankings(objects))}
    others = [obj for obj in all_rankings(objects)[0] if obj not in own]
    sets = [set(dropped) for size in range(most) for dropped in combinations(others, size + 1)]
    links = {(row[truth], row[drop(truth, dropped)]) for truth in row for dropped in sets}
    return sorted((truth, report) for truth, report in links if truth != report)


def _worst_first(objects: int) -> list[tuple[int, ...]]:
    return [order[::-1] for order in permutations(range(objects))]


@branch_free
def _within_bound(own: Bundle, table: Table) -> Term:
    owns = [obj in own for obj in all_rankings(len(table[0]))[0]]
    holds = True
    for order, bundle in zip(_worst_first(len(owns)), table, strict=True):
        for obj in takewhile(lambda o: not owns[o], order):
            holds = holds & (bundle[obj] ^ True)
    return holds


@branch_free
def _no_drop_pays(own: Bundle, table: Table, most: int) -> Term:
    objects = len(table[0])
    orders, lacks = _worst_first(objects), [[flag ^ True for flag in bundle] for bundle in table]
    holds = True
    for truth, report in _links(objects, own, most):
        # Going up her ranking, each difference overrules those below it.
        has, report_lacks, no_worse = table[truth], lacks[report], True
        for obj in orders[truth]:
            wins, keeps_up = has[obj] & report_lacks[obj], has[obj] | report_lacks[obj]
            no_worse = wins | (keeps_up & no_worse)
        holds = holds & no_worse
    return holds


class BranchFreeTable:
    """The three axioms by `&`, `|` and `^` alone, so that one path covers all rules."""

    def __init__(self, own: Sequence[bool], table: Table) -> None:
        self.table = table
        with NoTracing():
            # The one place where CrossHair forks: a path for each endowment.
            self.own = bundle_of(own)

    def has_welb(self) -> Term:
        return _within_bound(self.own, self.table)

    def has_dsp(self) -> Term:
        return _no_drop_pays(self.own, self.table, 1)

    def has_sdsp(self) -> Term:
        return _no_drop_pays(self.own, self.table, len(self.table[0]) - 1)


class TableInSpec:
    """The same three axioms by the plain spec."""

    def __init__(self, own: Sequence[bool], table: Table) -> None:
        self.own = bundle_of(own)
        rows = zip(all_rankings(len(own)), table, strict=True)
        self.gets = {Lexicographic(r): bundle_of(bundle) for r, bundle in rows}

    def has_welb(self) -> bool:
        return not any(below_worst_endowment(p, self.own, got) for p, got in self.gets.items())

    def _has(self, axiom: IncentiveAxiom) -> bool:
        return not any(
            axiom.is_breach(truth, report, got, self.gets[Lexicographic(report.ranking)])
            for truth, got in self.gets.items()
            for report in axiom.reports(L, truth, self.own)
        )

    def has_dsp(self) -> bool:
        return self._has(DSP)

    def has_sdsp(self) -> bool:
        return self._has(SDSP)


def side(own: Sequence[bool], table: Table) -> BranchFreeTable | TableInSpec:
    """Branch-free under CrossHair, and the plain spec otherwise."""
    return BranchFreeTable(own, table) if is_tracing() else TableInSpec(own, table)
