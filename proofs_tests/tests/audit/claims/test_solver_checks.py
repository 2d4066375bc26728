"""The audit carries every harness, step and property, and loads no solver until it needs one."""

import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from ttc_audit.claims import formal
from ttc_audit.claims.claim import Settings
from ttc_audit.claims.registry import all_claims
from ttc_audit.sampled.catalog import properties
from ttc_audit.smt.catalog import STEPS
from ttc_audit.symbolic.catalog import ENTRIES


def test_everything_declared_belongs_to_a_claim():
    assert formal.FORMAL_CHECKS.keys() <= all_claims().keys()
    assert {name for names in formal.HARNESSES.values() for name in names} == ENTRIES.keys()
    assert set(formal.PROVED_STEPS) == STEPS.keys()
    assert set(formal.SAMPLED) == {*properties(), "lemma-2"}


def test_lemma_2_gets_all_three_kinds_of_evidence_in_a_worker_process():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        runs = [pool.submit(check, Settings()) for check in formal.FORMAL_CHECKS["lemma-2"]]
        found = {(evidence.method, evidence.holds) for run in runs for evidence in run.result()}
    assert found == {("symbolic", True), ("smt", True), ("sampled", True)}


def test_importing_the_checks_loads_no_solver():
    code = (
        "import sys, ttc_audit.claims.formal;"
        "print(sorted({'crosshair', 'hypothesis', 'z3'} & sys.modules.keys()))"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"[]"
