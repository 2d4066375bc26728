import json
from dataclasses import replace

import pytest

from ttc_audit.claims.claim import Claim, Finding
from ttc_audit.evidence import Cell, Evidence, Exhibit
from ttc_audit.output.html.audit_page import audit_page
from ttc_audit.output.html.illustrations import EXAMPLE_2
from ttc_audit.proof.checking import Theorem
from ttc_audit.running.results import ClaimResult, Report
from ttc_spec.axioms.efficiency import individual_good_violation


@pytest.fixture(scope="session")
def results():
    """One result of every sort that the page must tell apart, by id."""
    swap = individual_good_violation(EXAMPLE_2, EXAMPLE_2.endowment)
    exhibit = Exhibit(EXAMPLE_2, "First <b>witness</b>.", {"steps": ["1. Suppose.", "1.1. Then."]})
    cells = (
        Cell("Keep", "BAL", True, True, True, "2,1"),
        Cell("Keep", "IGE", False, False, False, "2,1", swap),
        Cell("Keep", "IR", False, True, True, "2,1", exhibit),
        Cell("Keep", "TP", None, None, None, "not defined"),
    )
    unfinished = Cell("Keep", "SP", True, None, True, "out of time")

    def result(name, *evidence, kind=None, errors=(), qualified=(), **declared):
        finding = kind and Finding(kind, f"{name} problem.", f"{name} effect.", f"{name} repair.")
        if kind == "gap in a proof":
            finding = replace(finding, gravity="serious", summary=f"{name} in <i>short</i>")
        claim = Claim(name, name.title(), f"{name} statement.", (), finding=finding, **declared)
        return ClaimResult(claim=claim, as_printed=evidence, as_qualified=qualified, errors=errors)

    refuted = Evidence("exhaustive", "shape 2,1,1", False, (exhibit, swap))
    proved = result(
        "theorem-1", Evidence("proof", "every size", True), section="Section 3", rests_on=("step",)
    )
    formal = Theorem("one", "One <b>sentence</b>.", "Definition one :=\n  a <-> b.", "", True)
    listed = (
        replace(proved, theorems=(formal,)),
        result("fine", Evidence("search", "shape 2,2", True), Evidence("smt", "any size", True)),
        result(
            "table",
            Evidence("exhaustive", "every row", False, (exhibit,), cells),
            kind="slip in a table",
            recorded="fails",
        ),
        result(
            "step",
            refuted,
            qualified=(Evidence("sampled", "20 markets", True),),
            kind="gap in a proof",
            recorded="qualified",
            proof_step=True,
        ),
        result("late", Evidence("symbolic", "3 objects", None, cells=(unfinished,))),
        result("surprise", refuted, kind="definition"),
        result("crash", errors=("KeyError: '<x>'",)),
    )
    return {each.claim.id: each for each in listed}


@pytest.fixture(scope="session")
def mixed_page(results):
    return audit_page(Report(tuple(results.values()), "9.8.7", 41, True, 1.0))


@pytest.fixture
def market_file(tmp_path):
    def write(endowments, preferences):
        path = tmp_path / "market.json"
        path.write_text(json.dumps({"endowments": endowments, "preferences": preferences}))
        return path

    return write
