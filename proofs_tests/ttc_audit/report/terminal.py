"""The audit for a terminal. Text from claims is never read as markup."""

from collections.abc import Iterable

from ttc_audit.claims.claim import Claim
from ttc_audit.report.words import witness_lines
from ttc_audit.runner.results import Report


def print_claims(claims: Iterable[Claim]) -> None:
    for claim in claims:
        print(claim.id, claim.statement)


def print_report(report: Report) -> None:
    for r in report.results:
        print(
            f"{r.claim.id}: {r.verdict}{'' if r.as_recorded else ' UNEXPECTED'} cpu {r.cpu_seconds:.1f}"
        )
        for e in r.evidence:
            print("   ", e.method, e.holds, e.scope)
        for error in r.errors:
            print("    ERROR", error)
        for w in r.counterexamples[:1]:
            print("   ", *witness_lines(w), w.explain(), sep="\n      ")
