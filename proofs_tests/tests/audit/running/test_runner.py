import os

import pytest

from tests.audit.running.toy_claims import FINDING, registry
from ttc_audit.claims.claim import Settings
from ttc_audit.running.audit import run_audit
from ttc_audit.running.executors import open_executor


def results(*ids, **settings):
    return run_audit(ids, Settings(**settings), registry=registry).results


@pytest.fixture(scope="module")
def executor():
    with open_executor() as opened:
        yield opened


@pytest.mark.parametrize(
    ("name", "error"),
    [
        ("crash", "KeyError: 'lost'"),
        ("exit", "SystemExit"),
        ("contract", "requires the example's own endowment"),
        ("junk", "AttributeError"),
        ("forged", "does not replay"),
        ("closure", "pickle"),
        ("unqualified", "KeyError"),
    ],
)
def test_a_broken_check_turns_its_claim_red_and_the_audit_goes_on(name, error):
    broken, after = results(name, "true")
    assert broken.verdict != "holds"
    assert broken.unexpected
    assert error in broken.errors[0]
    assert broken.finding is None
    assert after.as_recorded


@pytest.mark.parametrize("name", ["slow", "silent", "hungry"])
def test_unfinished_evidence_is_undecided(name):
    (result,) = results(name)
    assert (result.verdict, result.as_recorded, result.unexpected) == ("undecided", False, False)


def test_the_record_is_never_the_source_of_a_verdict():
    surprise, mended = results("surprise", "mended")
    assert (surprise.verdict, surprise.unexpected) == ("fails", True)
    assert (mended.verdict, mended.unexpected) == ("holds", True)


def test_a_finding_needs_a_computed_witness():
    assert [r.finding for r in results("false", "mended", "bare")] == [FINDING, None, None]


def test_a_report_keeps_what_repeats_it():
    report = run_audit(["TRUE", "false", "true"], Settings(True, 7), registry=registry)
    assert [result.claim.id for result in report.results] == ["true", "false"]
    assert (report.full, report.seed) == (True, 7)


def test_a_dying_worker_fails_only_the_claim_that_killed_it(executor, monkeypatch):
    monkeypatch.setattr("ttc_audit.running.tasks.memory_left", lambda: None)
    fatal, mate, other = results("fatal", "mate", "false", executor=executor)
    assert (fatal.verdict, fatal.errors) == ("undecided", ("the process that ran it died",))
    assert mate.as_recorded
    assert other.as_recorded
    monkeypatch.setattr("ttc_audit.running.tasks.memory_left", lambda: 10**9)
    (fatal,) = results("fatal", executor=executor)
    assert (fatal.verdict, fatal.unexpected) == ("undecided", False)


def test_checks_that_ran_apart_come_back_in_the_order_declared(executor):
    (apart,), (together,) = results("split", executor=executor), results("split")
    assert (apart.as_printed, apart.as_qualified) == (together.as_printed, together.as_qualified)
    assert apart.verdict == "undecided"


def test_a_qualification_whose_worker_died_is_not_qualified(executor, monkeypatch):
    monkeypatch.setattr("ttc_audit.running.tasks.memory_left", lambda: 10**9)
    (result,) = results("half-lost", executor=executor)
    assert result.verdict == "undecided"


def test_only_a_full_run_keeps_chunked_claims_here_and_hands_them_the_executor(executor):
    def places(full):
        found = results("whole", "chunked", full=full, executor=executor)
        return [result.evidence[0].scope for result in found]

    whole, chunked = places(full=False)
    assert whole == chunked
    assert whole.split() != [str(os.getpid()), "False"]
    assert whole.endswith("False")
    whole, chunked = places(full=True)
    assert whole.endswith("False")
    assert chunked == f"{os.getpid()} True"
