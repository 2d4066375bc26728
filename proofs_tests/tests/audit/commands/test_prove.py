"""`ttc prove`, and the proofs in `ttc audit`, on toy claims and a tiny development."""

from contextlib import nullcontext
from functools import partial

import pytest

from tests.audit.proof import tiny
from tests.audit.running.toy_claims import FINDING, WITNESS, claim, says
from ttc_audit.commands import audit, prove
from ttc_audit.proof.programs import INSTALL
from ttc_audit.running.audit import run_audit

SOUND = ("sound",)
CLAIMS = {
    each.id: each
    for each in (
        claim("theorem-1", says(True), theorems=SOUND),
        claim("bounded", says(True)),
        claim(
            "narrowed",
            says(False, WITNESS),
            qualified_by=(says(True),),
            recorded="qualified",
            finding=FINDING,
            theorems=SOUND,
        ),
    )
}


@pytest.fixture(autouse=True)
def claims(monkeypatch, develop):
    listed = dict(CLAIMS)
    monkeypatch.setattr(prove, "all_claims", lambda: listed)
    monkeypatch.setattr(audit, "all_claims", lambda: listed)
    monkeypatch.setattr(audit, "run_audit", partial(run_audit, registry=lambda: listed))
    monkeypatch.setattr(audit, "open_executor", nullcontext)
    return listed


def standings(run):
    return {c["id"]: (c["verdict"], c["proved"]) for c in run.json["claims"]}


@pytest.mark.usefixtures("coq")
def test_a_checked_proof_is_printed_and_makes_its_claims_proved(cli):
    run = cli("prove", "THEOREM-1")
    assert run.status == 0
    assert run.out.splitlines()[:4] == [
        "theorem-1: proved",
        "  Claim 1. Adding nothing changes nothing.",
        "    Definition sound : Prop :=",
        "      forall n, 0 + n = n.",
    ]
    assert "Coq is checking" in run.err
    run = cli("prove", "--json")
    listed = [(t["claim"], t["name"], t["proved"]) for t in run.json["theorems"]]
    assert (listed, run.err) == ([("theorem-1", "sound", True), ("narrowed", "sound", True)], "")
    assert [theorem["reading"] for theorem in run.json["theorems"]] == ["printed", "qualified"]
    assert cli("prove").out.splitlines()[-4:] == [
        "narrowed: proved as qualified, not as printed",
        "  It uses sound, above.",
        "",
        f"Coq {run.json['coq']} proves 1 of 1 statement, with nothing assumed.",
    ]
    run = cli("audit", "--json")
    assert standings(run) == {
        "theorem-1": ("holds", True),
        "bounded": ("holds", False),
        "narrowed": ("qualified", True),
    }
    proofs = [e for c in run.json["claims"] for e in c["evidence"] if e["method"] == "proof"]
    assert [evidence["reading"] for evidence in proofs] == ["printed", "qualified"]
    assert "theorem-1  holds, proved for every size" in cli("audit").out


@pytest.mark.usefixtures("coq")
def test_a_claim_is_not_proved_in_part_or_against_a_witness(cli, claims):
    claims["half"] = claim("half", says(True), theorems=("sound", "unstated"))
    claims["refuted"] = claim("refuted", says(False, WITNESS), theorems=SOUND)
    run = cli("audit", "half", "refuted", "--json")
    assert run.status == 1
    assert standings(run) == {"half": ("undecided", False), "refuted": ("fails", False)}
    run = cli("prove", "half")
    assert run.status == 1
    assert [line for line in run.out.splitlines() if line.startswith("half")] == [
        "half: NOT PROVED"
    ]
    assert "NOT PROVED: unstated." in run.out


@pytest.mark.usefixtures("coq")
def test_sources_that_do_not_compile_are_reported_once_at_the_end(cli, develop):
    develop(Results=tiny.RESULTS.replace("reflexivity.", ""))
    run = cli("prove")
    assert (run.status, run.out.count("Results.v")) == (1, 1)
    assert "Results.v" in run.out.split("\n\n")[-1]


@pytest.mark.usefixtures("coq")
def test_a_rejected_proof_is_loud(cli, develop):
    develop(Results=tiny.ADMITTED)
    run = cli("prove")
    assert run.status == 1
    assert "theorem-1: NOT PROVED" in run.out
    run = cli("audit")
    assert run.status == 1
    assert "NOT AS ON RECORD: theorem-1, narrowed." in run.out
    assert "sound is not proved" in run.out
    assert "for every size" not in run.out


@pytest.mark.usefixtures("coq")
def test_a_statement_without_a_claim_must_be_proved_too(cli, develop):
    develop(Statements=f"{tiny.STATEMENTS}(** More. *)\nDefinition more : Prop := True.\n")
    run = cli("prove", "--json")
    assert (run.status, run.json["theorems"][-1]["claim"]) == (1, None)
    assert cli("prove", "theorem-1").status == 0


def test_without_coq_the_audit_passes_and_nothing_is_proved(cli, monkeypatch, tmp_path):
    monkeypatch.delenv("TTC_COQ")
    monkeypatch.setenv("PATH", str(tmp_path))
    run = cli("audit", "--json")
    assert run.status == 0
    assert set(standings(run).values()) == {("holds", False), ("qualified", False)}
    run = cli("audit")
    assert sum(INSTALL in line for line in (run.out + run.err).splitlines()) == 1
    assert "for every size" not in run.out
    run = cli("prove", "--json")
    assert (run.status, {t["proved"] for t in run.json["theorems"]}) == (3, {False})
    assert INSTALL in run.err


@pytest.mark.parametrize(
    ("name", "message"), [("bounded", "has no statement in Coq"), ("theorem", "unknown claim")]
)
def test_a_claim_with_nothing_to_prove_is_refused(cli, name, message):
    run = cli("prove", name)
    assert (run.status, run.out) == (2, "")
    assert message in run.err
