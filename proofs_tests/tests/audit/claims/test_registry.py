"""Claims are filed by the parts of the paper, and load no solver until one is needed."""

import subprocess
import sys
from itertools import groupby
from pathlib import Path

from tests.audit.claims.declared import CLAIMS
from ttc_audit.claims import registry
from ttc_audit.claims.claim import BEYOND_THE_PAPER, Claim, Settings
from ttc_spec import L


def test_every_module_that_declares_claims_is_registered():
    files = Path(registry.__file__).parent.glob("*/*.py")
    declaring = {(f.parent.name, f.stem) for f in files if "\nCLAIMS" in f.read_text("utf-8")}
    assert declaring == {(part, name) for part, names in registry.PARTS.items() for name in names}


def test_the_sections_come_in_the_order_of_the_paper():
    sections = [title.split(":")[0] for title, _ in groupby(c.section for c in CLAIMS.values())]
    numbered = [f"Section {number}" for number in range(1, 8)]
    assert sections == [*numbered, "Appendix A", "Appendix C", BEYOND_THE_PAPER]


def test_the_steps_of_a_proof_stand_after_its_result():
    ids = list(CLAIMS)
    for step in CLAIMS.values():
        result = "-".join(step.id.split("-")[:2])
        if step.proof_step and result != step.id and result in CLAIMS and "repaired" not in step.id:
            assert CLAIMS[result].section == step.section
            assert ids.index(result) < ids.index(step.id)


def test_each_finding_has_a_summary_that_fits_a_line_beside_its_id():
    for claim in CLAIMS.values():
        if claim.finding is not None:
            assert 0 < len(claim.finding.summary) <= 76 - len(claim.id), claim.id


def test_declaring_the_claims_loads_no_solver():
    code = (
        "import sys; from ttc_audit.claims.registry import all_claims; all_claims();"
        "print(sorted({'crosshair', 'hypothesis', 'z3', 'pysat', 'numba'} & sys.modules.keys()))"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"[]"


def test_the_imports_of_the_first_release_still_declare_a_claim():
    from ttc_audit.claims.all_rules.checks import characterize
    from ttc_audit.claims.all_rules.shapes import SMALLEST

    check = characterize("CORE, BAL, WELB, TP", L, SMALLEST)
    claim = Claim("core-and-tp", "Section 3", "Only TTC has these four axioms.", (check,))
    assert [evidence.holds for evidence in claim.checks[0](Settings())] == [True]
