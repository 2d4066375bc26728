from contextlib import nullcontext
from functools import partial

import pytest

from tests.audit.running import toy_claims
from ttc_audit.commands import audit as command
from ttc_audit.running.audit import run_audit


@pytest.fixture
def audit(cli, monkeypatch):
    """`ttc audit` on the toy claims, in this process."""
    monkeypatch.setattr(command, "all_claims", toy_claims.registry)
    monkeypatch.setattr(command, "run_audit", partial(run_audit, registry=toy_claims.registry))
    monkeypatch.setattr(command, "open_executor", nullcontext)
    monkeypatch.setenv("COLUMNS", "200")
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    return partial(cli, "audit")


@pytest.mark.parametrize(
    ("ids", "status", "last_line"),
    [
        (["true", "false"], 0, "Every verdict is the one on record."),
        (["true", "slow"], 3, "Undecided: slow."),
        (["surprise", "crash", "true"], 1, "NOT AS ON RECORD: surprise, crash."),
        (["slow", "mended"], 1, "Undecided: slow."),
    ],
)
def test_exit_status_and_summary(audit, ids, status, last_line):
    run = audit(*ids)
    assert (run.status, run.out.splitlines()[-1]) == (status, last_line)


def test_json_is_alone_on_standard_output(audit):
    run = audit("false", "--json", "--seed", "5")
    (claim,) = run.json["claims"]
    assert (run.json["seed"], claim["id"], claim["verdict"]) == (5, "false", "fails")
    assert claim["evidence"][0]["method"] == "replay"
    assert claim["witnesses"][0]["market"]["endowments"] == {"[red]1": ["a"], "2": ["b"]}
    assert run.err.startswith("[1/1] false: fails")


def test_text_is_never_read_as_markup(audit):
    out = audit("false", "surprise").out
    for text in (
        "The [bold]statement",
        "one [/case]",
        "Agent [red]1",
        toy_claims.WITNESS.explain(),
    ):
        assert text in out


@pytest.mark.parametrize("width", [40, 80, 120])
def test_the_report_fits_the_width_and_loses_no_word(audit, monkeypatch, width):
    monkeypatch.setenv("COLUMNS", str(width))
    out = audit("step", "false", "crash").out
    assert all(len(line) <= width and line == line.rstrip() for line in out.splitlines())
    assert "\x1b" not in out
    assert "…" not in out
    order = ["Statements", "Steps of the proofs", "Findings", "Count again.", "Not as on record"]
    assert sorted(order, key=out.index) == order


def test_a_finding_is_not_told_without_its_witness(audit):
    assert toy_claims.FINDING.problem not in audit("mended", "bare", "unqualified").out


def test_the_findings_page_keeps_text_as_text(audit, tmp_path):
    assert audit("true", "false", "--findings", tmp_path / "page.md").status == 0
    page = (tmp_path / "page.md").read_text()
    assert "## false" in page
    assert "## true" not in page
    assert r"A \[/bold] witness \<b>here" in page


def test_an_unknown_id_is_refused_with_a_suggestion(cli):
    run = cli("audit", "example-1", "exampel-2")
    assert (run.status, run.out) == (2, "")
    assert "unknown claim 'exampel-2' (did you mean example-2" in run.err


def test_listing_names_the_claims_in_the_order_of_the_paper(cli):
    ids = [line.split()[0] for line in cli("audit", "--list").out.splitlines()]
    assert ids == [claim["id"] for claim in cli("audit", "--list", "--json").json["claims"]]
    order = ["example-1", "fact-1", "table-1", "proposition-1", "proposition-4", "example-10"]
    assert sorted(order, key=ids.index) == order


def test_with_no_ids_only_verbose_gives_a_line_to_each_claim(audit, monkeypatch):
    claims = {name: toy_claims.registry()[name] for name in ("true", "false", "step")}
    monkeypatch.setattr(command, "all_claims", lambda: claims)
    brief, verbose = audit(), audit("--verbose")
    assert (brief.status, brief.err) == (0, "")
    assert "statement of" not in brief.out
    assert verbose.out.count("statement of step") == 1
    assert len(verbose.err.splitlines()) == 3
