"""Only a proof that Coq has checked, of that very statement and with nothing assumed, counts."""

import os
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.audit.proof import tiny
from ttc_audit.proof import programs
from ttc_audit.proof.checking import check_proofs

pytestmark = pytest.mark.usefixtures("coq", "develop")

# For each false statement: how Results.v passes it off, and what Coq's objection says.
FAULTS = {
    "admitted": ("Theorem admitted_proved : admitted. Admitted.", "admitted_proved :"),
    "by_lemma": ("Definition by_lemma_proved : by_lemma := Lemmas.unfinished.", "unfinished"),
    "axiom": ("Axiom cheat : False. Definition axiom_proved : axiom := cheat.", "cheat : False"),
    "parameter": ("Parameter parameter_proved : parameter.", "parameter_proved :"),
    "hypothesis": (
        "Section S. Hypothesis h : False. Definition hypothesis_proved : hypothesis := h. End S.",
        "something else",
    ),
    "given_up": ("Theorem given_up_proved : given_up. Abort.", "no theorem given_up_proved"),
    "missing": ("", "no theorem missing_proved"),
    "weaker": ("Definition weaker_proved : False -> weaker := fun x => x.", "something else"),
    "shadowed": (
        "Definition shadowed := True. Definition shadowed_proved : shadowed := I.",
        "something else",
    ),
    "circular": (
        "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking. "
        "Definition circular_proved : circular := loop 0.",
        "assumed to be guarded",
    ),
    "universes": (
        "Unset Universe Checking. Definition U := Type. Definition u : U := U. "
        "Set Universe Checking. Definition universes_proved : universes := "
        "(fun _ => cheat) u.",
        "unsafe hierarchy",
    ),
    "negative": (
        "Unset Positivity Checking. Inductive liar : Prop := Lie : (liar -> False) -> liar. "
        "Set Positivity Checking. Definition deny (x : liar) := match x with Lie f => f x end. "
        "Definition negative_proved : negative := deny (Lie deny).",
        "assumed to be positive",
    ),
}


def checked(**options):
    """Whether the tiny statement is proved, and whether Coq had to compile for it."""
    compiled = []
    proofs = check_proofs(on_compile=lambda: compiled.append(True), **options)
    return proofs.theorem("sound").proved, bool(compiled)


def entries(tmp_path):
    return set(tmp_path.glob("cache/*/*.json"))


def test_each_fault_leaves_its_theorem_unproved_and_no_other(develop):
    stated = "".join(f"(** False. *)\nDefinition {name} : Prop := False.\n" for name in FAULTS)
    passed_off = "\n".join(text for text, _ in FAULTS.values())
    develop(
        Statements=tiny.STATEMENTS + stated,
        Lemmas="Lemma unfinished : False. Admitted.",
        Results=f"{tiny.RESULTS}From TTC Require Lemmas.\n{passed_off}\n",
    )
    proofs = check_proofs()
    assert [name for name, theorem in proofs.theorems.items() if theorem.proved] == ["sound"]
    for name, (_, objection) in FAULTS.items():
        assert proofs.theorem(name).proved is False
        assert objection in proofs.theorem(name).reason
    assert proofs.theorem("unstated").proved is False


def test_a_proof_that_does_not_compile_is_rejected_with_its_place(develop, tmp_path):
    warns = "Hint Resolve I.\n"
    develop(Results=warns + tiny.RESULTS.replace("reflexivity.", f"exact {'long' * 200}."))
    theorem = check_proofs().theorem("sound")
    assert theorem.proved is False
    assert 'sources. File "./Results.v", line 3' in theorem.reason
    assert entries(tmp_path) == set()


def test_a_rejection_by_an_untested_version_is_no_answer(develop, monkeypatch):
    develop(Results=tiny.RESULTS.replace("reflexivity.", ""))
    monkeypatch.setattr(programs, "coq_version", lambda: "8.20.1")
    proofs = check_proofs()
    assert proofs.theorem("sound").proved is None
    assert proofs.trouble == "The proofs need Coq 8.16; 8.20.1 cannot compile them"
    assert "Results.v" in proofs.rejection


def test_a_stale_or_altered_cache_proves_nothing(develop, tmp_path):
    assert [checked(), checked()] == [(True, True), (True, False)]
    (good,) = entries(tmp_path)
    develop(Results=tiny.ADMITTED)
    assert [checked(), checked()] == [(False, True), (False, False)]
    (bad,) = entries(tmp_path) - {good}
    shutil.copy(good, bad)
    assert checked() == (False, True)
    objection = r"Axioms:\nResults.sound_proved : Statements.sound"
    assert objection in bad.read_text()
    bad.write_text(bad.read_text().replace(objection, "Closed under the global context"))
    assert checked() == (False, True)


def test_coq_is_asked_again_for_a_new_version_a_damaged_cache_or_on_request(tmp_path, monkeypatch):
    checked()
    assert checked(fresh=True) == (True, True)
    (entry,) = entries(tmp_path)
    entry.write_bytes(entry.read_bytes()[:40])
    assert checked() == (True, True)
    monkeypatch.setattr(programs, "coq_version", lambda: "8.99")
    assert checked() == (True, True)


def test_runs_side_by_side_compile_once():
    with ThreadPoolExecutor(3) as pool:
        outcomes = list(pool.map(lambda _: checked(), range(3)))
    assert sorted(outcomes) == [(True, False), (True, False), (True, True)]


def test_an_interrupted_run_keeps_nothing_and_blocks_no_other(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patched:
        patched.setattr(programs, "converse", interrupt)
        with pytest.raises(KeyboardInterrupt):
            checked()
    assert entries(tmp_path) == set()
    assert checked() == (True, True)


def test_nothing_is_written_beside_the_sources_and_no_cache_is_needed(tmp_path):
    (tmp_path / "cache").write_text("a file, where the folder should be")
    assert checked() == (True, True)
    assert sorted(os.listdir(tmp_path / "coq")) == ["Results.v", "Statements.v"]


def test_a_warm_cache_proves_nothing_without_coq(tmp_path, monkeypatch):
    checked()
    monkeypatch.setenv("PATH", str(tmp_path))
    assert checked() == (None, False)
    assert programs.INSTALL in check_proofs().trouble


def test_a_missing_library_is_no_rejection(develop):
    develop(Lemmas="From mathcomp Require Import not_installed.")
    assert checked()[0] is None
    assert programs.INSTALL in check_proofs().trouble


@pytest.mark.parametrize(
    ("program", "script", "proved"),
    [
        ("coqtop", "kill -9 $$", None),
        ("coqtop", "exit 0", False),
        ("coqc", "exit 0", None),
        # What Coq says under two limits on memory.
        ("coqdep", "echo 'Error: Dynlink error: failed to map segment' >&2; exit 1", None),
        ("coqdep", "echo 'Fatal error: not enough memory' >&2; exit 2", None),
    ],
)
def test_a_coq_that_dies_or_says_nothing_proves_nothing(
    tmp_path, monkeypatch, program, script, proved
):
    (tmp_path / program).write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / program).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    assert checked()[0] is proved
