"""What the audit says in one screen. The terminal and the report both open with it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ttc_audit.claims.claim import GRAVITIES, Gravity
from ttc_audit.output import words
from ttc_audit.running.results import ClaimResult, Report


@dataclass(frozen=True)
class Summary:
    """The results that a reader asks about first."""

    theorems: list[ClaimResult]
    other_numbered: list[ClaimResult]
    # Gravest first.
    findings: dict[Gravity, list[ClaimResult]]
    unexpected: list[ClaimResult]
    undecided: list[ClaimResult]
    tally: dict[str, int]
    proved: int


def standing(result: ClaimResult) -> str:
    """In a few words: proved for every size, or checked how far."""
    if result.unexpected:
        return "NOT AS ON RECORD"
    if result.proved:
        return "proved as such for every size" if result.as_qualified else "proved for every size"
    if not result.as_recorded:
        return "a check did not finish"
    if result.verdict == "fails":
        return "refuted by a witness"
    evidence = result.as_qualified or result.as_printed
    # The halves of a statement may be checked to different sizes. The whole is to the least.
    sizes = [e.objects or 0 for e in evidence if e.method in ("exhaustive", "search")]
    if least := min(sizes, default=0):
        return f"checked up to {least} objects"
    if all(e.method == "replay" for e in evidence):
        return "example replayed"
    return "checked at small sizes"


def finding_line(result: ClaimResult) -> str:
    """A finding in one line."""
    finding = result.finding
    return (finding.summary or finding.kind) if finding else "there is a counterexample"


def _by_gravity(results: Sequence[ClaimResult]) -> dict[Gravity, list[ClaimResult]]:
    groups: dict[Gravity, list[ClaimResult]] = {gravity: [] for gravity in GRAVITIES}
    for result in words.findings_among(results):
        groups[result.finding.gravity if result.finding else "slight"].append(result)
    return {gravity: found for gravity, found in groups.items() if found}


def summarize(report: Report) -> Summary:
    """Sort a report's results for the summary."""
    results = report.results
    numbered = [result for result in results if result.claim.is_numbered_result]
    numbered.sort(key=lambda result: result.claim.id)
    counts = Counter[str](result.verdict for result in results)
    return Summary(
        theorems=[result for result in numbered if result.claim.is_theorem],
        other_numbered=[result for result in numbered if not result.claim.is_theorem],
        findings=_by_gravity(results),
        unexpected=[result for result in results if result.unexpected],
        undecided=[r for r in results if not (r.as_recorded or r.unexpected)],
        tally={verdict: counts[verdict] for verdict in words.VERDICTS if counts[verdict]},
        proved=sum(result.proved for result in results),
    )
