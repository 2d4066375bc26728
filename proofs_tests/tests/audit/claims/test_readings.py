"""A statement that needs a condition, or a reading, says so and shows why."""

import re

import pytest

from tests.audit.claims.declared import CLAIMS, evidence_of
from ttc_audit.claims.claim import BEYOND_THE_PAPER
from ttc_spec import BundleOrder, Violation


def witness_against(name):
    (evidence,) = evidence_of(CLAIMS[name].checks)
    assert (evidence.holds, CLAIMS[name].recorded) == (False, "qualified")
    return evidence.witnesses[0]


def shape_of(witness):
    return tuple(map(len, witness.market.endowment.values()))


def test_ttc_has_pe_and_ir_on_r_with_two_houses():
    witness = witness_against("pe-ir-marginal-impossible")
    assert shape_of(witness) == (1, 1)
    assert "TTC has PE, IR on R" in witness.explain()


@pytest.mark.parametrize(
    ("name", "axiom", "shape"),
    [("strong-endowment-bound", "WELB", (2, 1)), ("upper-invariance-weaker", "UI", (1, 1, 1))],
)
def test_an_implication_fails_as_the_paper_words_it(name, axiom, shape):
    witness = witness_against(name)
    assert isinstance(witness, Violation)
    assert (witness.axiom, shape_of(witness), witness.replay()) == (axiom, shape, True)


def test_r_is_not_maximal_for_ir_at_a_fixed_endowment():
    market = witness_against("responsive-maximal-ir").market
    assert market.endowment["1"] == frozenset("ab")
    assert market.preferences["1"] == BundleOrder(["abc", "ac", "ab", "bc", "a", "b", "c", ""])


@pytest.mark.parametrize(
    ("name", "finding"),
    [
        ("fact-1", "ttc-guarantees-each-domain"),
        *((name, "ige-definition") for name in ("fact-3", "theorem-3", "theorem-4")),
        *((name, "cl-drop-unique") for name in ("proposition-4", "theorem-6")),
    ],
)
def test_a_result_on_a_repaired_definition_holds_and_names_the_finding(name, finding):
    claim = CLAIMS[name]
    assert (claim.recorded, claim.rests_on) == ("holds", (finding,))
    assert finding in claim.note


def test_every_link_leads_to_a_qualified_claim_with_a_finding():
    for linked in (CLAIMS[name] for claim in CLAIMS.values() for name in claim.rests_on):
        assert (linked.recorded, linked.finding is None) == ("qualified", False)


def test_what_is_not_in_the_paper_is_filed_beyond_it():
    ours = {c.id for c in CLAIMS.values() if re.search("not in the paper", c.note, re.IGNORECASE)}
    assert ours >= {"theorem-5-independence", "corollary-1-conjecture", "theorem-6-size-repaired"}
    assert {CLAIMS[name].section for name in ours} == {BEYOND_THE_PAPER}
    for claim in CLAIMS.values():
        assert claim.place.startswith(BEYOND_THE_PAPER) == (claim.section == BEYOND_THE_PAPER)
