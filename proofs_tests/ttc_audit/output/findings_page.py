"""The findings as a Markdown page. It holds nothing that varies between runs."""

import re
from collections.abc import Iterable, Iterator
from textwrap import fill

from ttc_audit.output import words
from ttc_audit.running.results import ClaimResult, Report


def _escaped(text: str) -> str:
    return re.sub(r"([\\`*_<\[|$])", r"\\\1", text)


def _paragraph(text: str) -> str:
    return fill(text, 100, break_long_words=False, break_on_hyphens=False)


def _parts(parts: Iterable[tuple[str, str]]) -> Iterator[str]:
    return (_paragraph(f"**{label}.** {_escaped(text)}") for label, text in parts)


def _row(result: ClaimResult) -> str:
    claim, kind = result.claim, result.finding.kind if result.finding else ""
    return f"| [{claim.id}](#{claim.id}) | {_escaped(claim.place)} | {kind} | {result.verdict} |"


def _section(result: ClaimResult) -> Iterator[str]:
    before, after = words.finding_parts(result)
    witness = result.counterexamples[0]
    yield f"## {result.claim.id}"
    yield from _parts([*before, ("Witness", witness.explain())])
    yield "\n".join(["```text", *words.witness_lines(witness), "```"])
    yield from _parts(after)


def findings_page(report: Report) -> str:
    """Every finding of a report, each with its first witness."""
    found = words.findings_among(report.results)
    sections = [block for result in found for block in _section(result)]
    terms = "; ".join(f"{term}: {meaning}" for term, meaning in words.terms_in(sections).items())
    blocks = [
        "# Findings",
        _paragraph(
            f"Where {words.PAPER}, is not right as printed. Its statements are given in our words. "
            "`ttc audit ID` computes a finding "
            "again and says how far it was checked; with `--json` it gives the witness as a "
            "market file. `ttc audit --findings FILE` writes this page."
        ),
        "\n".join(["| Claim | Place | Kind | Verdict |", "|---|---|---|---|", *map(_row, found)]),
        _paragraph(f"A verdict of `qualified` means that {words.VERDICTS['qualified']}."),
        _paragraph(_escaped(f"{words.SHAPE_NOTATION} {words.MARKET_NOTATION}")),
        *([_paragraph(_escaped(f"{terms}."))] if terms else []),
        *sections,
    ]
    return "\n\n".join(blocks) + "\n"
