"""The paper's three tables, cell by cell."""

from collections.abc import Sequence
from dataclasses import dataclass

from ttc_audit.claims.checks import endowments_for, judge_everywhere, shapes_of
from ttc_audit.claims.claim import Check, Claim, Finding, Settings
from ttc_audit.claims.given_rules.example_rules import SPECIAL_PROFILES
from ttc_audit.evidence import Cell, Evidence, Exhibit, Witness
from ttc_reference.rules.registry import rule_named
from ttc_spec.axioms.registry import axiom_named
from ttc_spec.domains import CL, Domain, L, R
from ttc_spec.extensions import concrete_market

_MARKS = {"+": True, ".": False, "-": None}


@dataclass(frozen=True)
class Row:
    """A row as printed: `+` is a tick, `.` a blank and `-` a dash."""

    label: str
    rule: str
    domain: Domain
    marks: str
    # The column whose printed mark is known to be wrong.
    erratum: str = ""


def _wrong_blank(row: Row, column: str, scope: str, settings: Settings) -> Witness:
    """No profile can show that an axiom holds, so this shows the one where it was most in doubt."""
    rule = rule_named(row.rule)
    first = next(row.domain.profiles(endowments_for(rule, row.domain, settings)[0]))
    market = SPECIAL_PROFILES.get(row.rule, concrete_market(first))
    return Exhibit(
        market,
        f"The row {row.label} leaves {column} blank, but the rule has {column} at this profile "
        f"and at {scope.replace('every', 'every other', 1)}.",
        {"rule": row.rule, "axiom": column, "allocation": rule.function(market)},
    )


def _cell(row: Row, column: str, mark: str, settings: Settings) -> Cell:
    printed = _MARKS[mark]
    if printed is None:
        return Cell(row.label, column, None, None, None, f"not defined on {row.domain.name}")
    found = judge_everywhere(rule_named(row.rule), axiom_named(column), row.domain, settings)
    witness: Witness | None = found.witness
    if found.holds and not printed:
        witness = _wrong_blank(row, column, found.scope, settings)
    recorded = printed != (column == row.erratum)
    return Cell(row.label, column, printed, found.holds, recorded, found.scope, witness)


def _evidence(cells: Sequence[Cell], scope: str) -> Evidence:
    wrong = [cell for cell in cells if cell.computed not in (cell.printed, None)]
    undecided = any(cell.computed is None and cell.printed is not None for cell in cells)
    witnesses = tuple(cell.witness for cell in wrong or cells if cell.witness)
    holds = False if wrong else None if undecided else True
    return Evidence("exhaustive", scope, holds, witnesses, tuple(cells))


def _table(columns: str, *rows: Row) -> Check:
    def check(settings: Settings) -> Sequence[Evidence]:
        evidence = []
        for row in rows:
            marked = zip(columns.split(), row.marks.split(), strict=True)
            cells = [_cell(row, column, mark, settings) for column, mark in marked]
            shapes = shapes_of(endowments_for(rule_named(row.rule), row.domain, settings))
            evidence.append(_evidence(cells, f"{row.label}: every profile at {shapes}"))
        return evidence

    return check


_OWN_MARKET = "A rule that its example defines on one market is judged on that market."

CLAIMS = (
    Claim(
        "table-1",
        "Table 1",
        "On L, six rules have exactly the properties ticked.",
        (
            _table(
                "BAL PE WELB TP DSP IR SP",
                Row("TTC", "ttc", L, "+ + + + + + ."),
                Row("No-trade", "no-trade", L, "+ . + + + + +"),
                Row("Serial dictatorship", "serial-dictatorship", L, "+ + . + + . +"),
                Row("not-TP (Example 7)", "not-tp", L, "+ + + . . + ."),
                Row("not-BAL (Example 8)", "not-bal", L, ". + + + + . .", erratum="IR"),
                Row("not-WELB (Example 9)", "not-welb", L, "+ + . + + + ."),
            ),
        ),
        recorded="fails",
        note=_OWN_MARKET,
        finding=Finding(
            "slip in a table",
            "The rule of Example 8 has IR, as the example itself says, but its cell is blank.",
            "None: the rule still shows that BAL cannot be left out.",
            "Tick the cell.",
        ),
    ),
    Claim(
        "table-2",
        "Table 2",
        "On R, five rules have exactly the properties ticked.",
        (
            _table(
                "BAL IGE WELB TP DSP IR MAR",
                Row("TTC", "ttc", R, "+ + + + . + +"),
                Row("No-trade", "no-trade", R, "+ . + + + + +"),
                Row("Serial dictatorship", "serial-dictatorship", R, "+ + . + + . +"),
                Row("not-TP (Example 7)", "not-tp", R, "+ + + . . + +"),
                Row("not-MAR (Example 10)", "not-mar", R, "+ + + + . + .", erratum="DSP"),
            ),
        ),
        recorded="fails",
        note=_OWN_MARKET,
        finding=Finding(
            "slip in a table",
            "The rule of Example 10 has DSP on its market of two agents, but its cell is blank. "
            "The drop that pays in Example 4 uses a third agent.",
            "None: the rule still shows that marginality cannot be left out.",
            "Tick the cell, or say that a blank is about markets in general: TTC, too, has DSP on "
            "that market.",
        ),
    ),
    Claim(
        "table-3",
        "Table 3",
        "TTC on L and R, and ATTC on CL, have exactly the properties ticked.",
        (
            _table(
                "BAL WELB IR PE IGE TP DSP",
                Row("TTC on L", "ttc", L, "+ + + + + + +"),
                Row("TTC on R", "ttc", R, "+ + + . + + ."),
                Row("ATTC on CL", "attc", CL, "+ + + + + - +"),
            ),
        ),
    ),
)
