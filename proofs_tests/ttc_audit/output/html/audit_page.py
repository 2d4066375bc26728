"""The page of `ttc audit --html`."""

from collections import Counter
from collections.abc import Sequence
from math import sqrt

from ttc_audit.claims.registry import all_claims
from ttc_audit.output import words
from ttc_audit.output.html.illustrations import illustrations
from ttc_audit.output.html.rendering import render
from ttc_audit.running.results import ClaimResult, Report
from ttc_reference.files.atomic import replacing

# Each kind of finding, the weightiest first, with its heading and what it means.
KINDS = {
    "gap in a proof": (
        "Gaps in proofs",
        "A step of a proof does not follow as printed. The result itself may well be true.",
    ),
    "missing condition": (
        "Missing conditions",
        "A statement is true only under a condition that the paper does not give.",
    ),
    "definition": (
        "Definitions",
        "Read literally, a definition says something other than what the paper goes on to use.",
    ),
    "slip in the wording": ("Slips in the wording", "A sentence says more than is true."),
    "slip in a table": ("Slips in tables", "A cell of a summary table has the wrong mark."),
    None: ("Other counterexamples", "A statement does not hold as printed."),
}
# In percent of the matrix: room for a method's name.
_NARROWEST_COLUMN = 9


def _findings(results: Sequence[ClaimResult]) -> dict[str | None, list[ClaimResult]]:
    groups: dict[str | None, list[ClaimResult]] = {kind: [] for kind in KINDS}
    for result in words.findings_among(results):
        groups[result.finding.kind if result.finding else None].append(result)
    return {kind: found for kind, found in groups.items() if found}


def _column_widths(results: Sequence[ClaimResult]) -> dict[str, float]:
    """Each method's share of the matrix, larger for one with more to say."""
    loads = {
        method: sqrt(sum(len(e.scope) for r in results for e in r.evidence if e.method == method))
        for method in words.METHODS
    }
    total, spare = sum(loads.values()), 100 - _NARROWEST_COLUMN * len(loads)
    return {
        method: _NARROWEST_COLUMN + spare * (load / total if total else 1 / len(loads))
        for method, load in loads.items()
    }


def audit_page(report: Report) -> str:
    """One self-contained HTML document."""
    flags = " --full" * report.full + f" --seed {report.seed}" * (report.seed != 0)
    return render(
        "audit.html",
        report=report,
        declared=len(all_claims()),
        tally=Counter(result.verdict for result in report.results),
        findings=_findings(report.results),
        coverage=Counter(m for r in report.results for m in {e.method for e in r.evidence}),
        kinds=KINDS,
        column_widths=_column_widths,
        command=lambda claim: f"ttc audit {claim.id}{flags}",
        drawn=illustrations(),
        words=words,
    )


def write_audit_page(report: Report, path: str) -> None:
    """Write the page, whole or not at all."""
    page = audit_page(report)
    with replacing(path) as stream:
        stream.write(page)
