"""The default audit, run once. Keep this file on one pytest worker."""

import json
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest

from ttc_audit.claims import registry
from ttc_audit.claims.claim import Settings
from ttc_audit.output.audit_json import report_to_json
from ttc_audit.output.findings_page import findings_page
from ttc_audit.output.one_screen import print_summary
from ttc_audit.output.terminal import print_report
from ttc_audit.running.audit import run_audit
from ttc_audit.running.executors import open_executor
from ttc_reference.files.from_json import market_from_dict
from ttc_reference.files.to_json import market_to_dict
from ttc_reference.rules.registry import RULES
from ttc_spec import Violation

pytestmark = pytest.mark.xdist_group("whole audit")

ROOT = Path(__file__).parents[4]
NUMBERED = {"fact": 3, "lemma": 3, "proposition": 5, "theorem": 6, "corollary": 1, "remark": 2}
NUMBERED |= {"example": 10, "table": 3}
PROMISED_IDS = [f"{kind}-{n}" for kind, last in NUMBERED.items() for n in range(1, last + 1)]
PROMISED_IDS += """
    ige-definition domain-inclusions ir-welb-independent acceptable-domain truncation-footnote
    incentive-implications dsp-not-implied ige-pe-lexicographic pe-ir-sp-impossible core-selecting
    corollary-1-footnote housing-ma housing-upper-invariance housing-pair-efficiency
    strong-endowment-bound cl-inclusions lp-tree-bijection conditional-marginal-path welb-tree-form
    cl-drop-unique figure-trees strong-drop limited-gain deferred-attc theorem-6-size
    maximal-domain-footnote
""".split()  # noqa: SIM905


@pytest.fixture(scope="session")
def report():
    with open_executor() as executor:
        return run_audit(settings=Settings(executor=executor))


def test_every_promised_id_is_a_claim():
    assert set(PROMISED_IDS) - set(registry.all_claims()) == set()


def test_every_verdict_is_the_one_on_record(report):
    assert {r.claim.id: (r.verdict, r.errors) for r in report.results if not r.as_recorded} == {}
    assert "undecided" not in {result.verdict for result in report.results}


def test_every_claim_that_does_not_hold_has_a_witness_and_a_finding(report):
    assert [r.claim.id for r in report.results if r.verdict != "holds" and not r.finding] == []
    assert [
        r.claim.id for r in report.results if r.verdict == "qualified" and not r.claim.note
    ] == []


def test_every_witness_embeds_a_market_that_loads_and_replays(report):
    claims = json.loads(json.dumps(report_to_json(report)))["claims"]
    for result, claim in zip(report.results, claims, strict=True):
        for witness, written in zip(result.witnesses, claim["witnesses"], strict=True):
            market = market_from_dict(written["market"])
            assert market_to_dict(market) == written["market"], claim["id"]
            assert written["explanation"], claim["id"]
            if isinstance(witness, Violation):
                assert replace(witness, market=market).replay(), claim["id"]


def test_every_failing_cell_has_a_witness_that_its_rule_commits(report):
    cells = [cell for result in report.results for cell in result.cells]
    assert len(cells) == (6 + 5 + 3) * 7
    for cell in (cell for cell in cells if cell.computed is False):
        rule = cell.row.split(" (")[0].split(" on ")[0].lower().replace(" ", "-")
        assert cell.witness.axiom == cell.column
        assert cell.witness.replay(RULES[rule].function)


def test_the_findings_page_is_what_the_audit_computes(report):
    page = ROOT / "docs" / "findings.md"
    advice = "run: ttc audit --findings docs/findings.md"
    assert page.read_text(encoding="utf-8") == findings_page(report), advice


def test_the_readme_counts_the_verdicts_right(report):
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    count = Counter(result.verdict for result in report.results)
    assert f"Of {count.total()} claims" in readme
    assert f"{count['holds']} hold, {count['qualified']} need" in readme
    assert f"and {count['fails']} fail as printed" in readme


def test_the_summary_fits_one_screen_and_opens_with_the_theorems(report, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    print_summary(report)
    lines = capsys.readouterr().out.splitlines()
    # One line is kept for the notice that Coq is compiling.
    assert len(lines) < 80
    assert [line.split()[0] for line in lines[3:9]] == [f"theorem-{n}" for n in range(1, 7)]
    numbered = [result for result in report.results if result.claim.is_numbered_result]
    assert sum(" checked up to " in line for line in lines) == len(numbered) == 18
    for result in report.results:
        assert not result.finding or f"  {result.claim.id}: {result.finding.summary}" in lines


@pytest.mark.parametrize("width", [80, 120])
def test_the_terminal_report_names_every_claim_within_the_width(report, capsys, monkeypatch, width):
    monkeypatch.setenv("COLUMNS", str(width))
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    print_report(report)
    lines = capsys.readouterr().out.splitlines()
    assert max(map(len, lines)) <= width
    rows = {tuple(line.split()[:2]) for line in lines}
    assert {(result.verdict, result.claim.id) for result in report.results} - rows == set()


@pytest.mark.parametrize(
    ("uses", "finding"),
    [(r"\bIGE\b.* on R\b", "ige-definition"), (r"DSP\b.* on CL\b", "cl-drop-unique")],
)
def test_every_claim_that_uses_a_repaired_definition_is_linked_to_it(report, uses, finding):
    users = [r.claim for r in report.results if any(re.search(uses, e.scope) for e in r.evidence)]
    assert len(users) > 3
    assert [claim.id for claim in users if finding not in claim.rests_on] == []
