import signal
import sys

import pytest

from tests.audit.running.source_copy import SourceCopy
from tests.audit.running.toy_claims import registry
from ttc_audit.claims.claim import Settings
from ttc_audit.running import checkpoints as module
from ttc_audit.running.audit import run_audit
from ttc_audit.running.checkpoints import Checkpoints

IDS = ["true", "false", "crash", "slow", "step", "mate"]


@pytest.fixture(autouse=True)
def _fixed_code(monkeypatch):
    monkeypatch.setattr(module, "code_fingerprint", lambda: "one version")


def run(root, seed=0, stop_after=None):
    def watch(result):
        if result.claim.id == stop_after:
            raise KeyboardInterrupt

    kept = Checkpoints(seed, root)
    settings = Settings(True, seed)
    return run_audit(IDS, settings, on_result=watch, checkpoints=kept, registry=registry).results


def resumed(results):
    return [result.claim.id for result in results if result.resumed]


@pytest.fixture
def interrupted(tmp_path):
    with pytest.raises(KeyboardInterrupt):
        run(tmp_path, stop_after="step")
    return tmp_path


def test_settled_claims_are_resumed_once_with_their_evidence(interrupted):
    second, third = run(interrupted), run(interrupted)
    assert resumed(second) == ["true", "false", "step"]
    assert resumed(third) == []
    assert [result.evidence for result in second] == [result.evidence for result in third]
    assert list(interrupted.iterdir()) == []


def test_another_seed_starts_afresh(interrupted):
    assert resumed(run(interrupted, seed=1)) == []


def test_a_damaged_file_is_computed_again(interrupted):
    (path,) = interrupted.glob("*/false.*")
    path.write_bytes(path.read_bytes().replace(b"witness", b"wetness"))
    assert resumed(run(interrupted)) == ["true", "step"]


def test_nothing_is_kept_once_the_code_changes_during_a_run(tmp_path, monkeypatch):
    kept = Checkpoints(0, tmp_path)
    (result,) = run_audit(["true"], registry=registry).results
    monkeypatch.setattr(module, "code_fingerprint", lambda: "another version")
    kept.save("true", module.Outcome(result.as_printed))
    assert kept.load("true") is None
    assert "changed" in kept.trouble


def test_a_cache_that_cannot_be_written_does_not_stop_the_run(tmp_path):
    (tmp_path / "file").touch()
    assert len(run(tmp_path / "file")) == len(IDS)


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_the_command_resumes_after_ctrl_c_unless_the_code_has_changed(tmp_path):
    copy = SourceCopy(tmp_path)
    with copy.start("audit", "--full", "example-2", "example-3", "fact-2") as process:
        try:
            assert "example-2: holds" in process.stderr.readline()
            assert "example-3: holds" in process.stderr.readline()
            process.send_signal(signal.SIGINT)
            out, err = process.communicate(timeout=120)
        finally:
            process.kill()
    assert (process.returncode, out) == (130, "")
    assert "will resume" in err
    assert "Traceback" not in err
    assert copy.audit("--full", "example-3")[1]["example-3"]["resumed"]
    copy.append("ttc_reference/rules/stepwise.py", "# edited\n")
    assert not copy.audit("--full", "example-2")[1]["example-2"]["resumed"]
