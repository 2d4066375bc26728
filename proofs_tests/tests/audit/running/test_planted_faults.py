from tests.audit.running.source_copy import SourceCopy

SECOND_CHOICE = """

def _best_remaining(preference, remaining, held):
    ranked = sorted(remaining, key=preference.rank)
    return ranked[1] if held and len(ranked) > 1 else ranked[0]
"""
ALWAYS_BALANCED = """

def balance_violation(market, allocation):
    return None
"""


def test_a_fault_in_ttc_turns_the_audit_red_and_names_the_claims(tmp_path):
    copy = SourceCopy(tmp_path)
    copy.append("ttc_reference/rules/stepwise.py", SECOND_CHOICE)
    status, claims = copy.audit("example-1", "example-4", "fact-2", "fact-3", "proposition-1")
    assert status == 1
    red = [name for name, claim in claims.items() if not claim["as_recorded"]]
    assert red == ["example-4", "fact-2", "fact-3", "proposition-1"]
    assert claims["fact-2"]["verdict"] == "fails"
    assert {"PE", "IR", "SDSP"} <= {found.get("axiom") for found in claims["fact-2"]["witnesses"]}
    assert "a contract was broken" in claims["example-4"]["errors"][0]


def test_a_fault_in_an_axiom_turns_the_audit_red_and_names_the_claim(tmp_path):
    copy = SourceCopy(tmp_path)
    copy.append("ttc_spec/axioms/balance.py", ALWAYS_BALANCED)
    page = tmp_path / "findings.md"
    status, out = copy.run("audit", "example-2", "example-8", "--findings", str(page))
    assert status == 1
    assert "NOT AS ON RECORD: example-8." in out
    assert not page.exists()
