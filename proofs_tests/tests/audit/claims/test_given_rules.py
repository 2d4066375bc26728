"""Each kind of check of a given rule can fail. The whole audit shows that they pass."""

from dataclasses import replace

import pytest

from tests.audit.claims.declared import CLAIMS, plant
from ttc_audit.claims.checks import given_rule
from ttc_audit.claims.claim import Settings
from ttc_audit.running.audit import run_audit
from ttc_reference.rules import examples, stepwise
from ttc_reference.rules.registry import RULES
from ttc_spec import CL, L, R, strategies


@pytest.fixture
def _small_shapes(monkeypatch):
    monkeypatch.setattr(given_rule, "_DEFAULT", ((1, 1), (2, 1)))
    monkeypatch.setattr(given_rule, "_DEFAULT_ON_TREES", ((1, 1), (2, 1)))


def refutation(check):
    (evidence,) = check(Settings())
    assert evidence.holds is False
    return evidence.witnesses[0].explain()


def test_full_runs_cover_the_shapes_that_the_manual_promises():
    def shapes(domain):
        endowments = given_rule.standard_endowments(domain, Settings(full=True))
        return {tuple(map(len, endowment.values())) for endowment in endowments}

    on_trees = {(1, 1), (2, 1), (1, 2), (1, 1, 1), (3, 1), (2, 2), (1, 3)}
    assert shapes(CL) == on_trees
    assert shapes(L) == shapes(R) >= on_trees | {(2, 1, 1), (1, 2, 1), (1, 1, 2), (1, 1, 1, 1)}


@pytest.mark.usefixtures("_small_shapes")
def test_rule_has_tells_the_axioms_that_hold_from_those_that_fail():
    held, broken = given_rule.rule_has("ttc", "BAL,SP,IR", "L")(Settings())
    assert (held.holds, held.scope) == (True, "BAL, IR of ttc on L: every profile at 1,1 / 2,1")
    assert (broken.holds, broken.scope) == (False, "SP of ttc on L: a violation at 2,1")
    assert broken.witnesses[0].replay(stepwise.ttc)


@pytest.mark.usefixtures("_small_shapes")
def test_a_missing_violation_refutes_only_a_rule_defined_on_one_market():
    assert [e.holds for e in given_rule.rule_lacks("ttc", "DSP", "R")(Settings())] == [None]
    assert [e.holds for e in given_rule.rule_lacks("not-tp", "IR", "L")(Settings())] == [False]


@pytest.mark.usefixtures("_small_shapes")
def test_a_table_that_fails_in_another_cell_is_not_as_recorded(monkeypatch):
    monkeypatch.setitem(RULES, "not-tp", replace(RULES["not-tp"], function=stepwise.ttc))
    (result,) = run_audit(["table-1"]).results
    wrong = [(cell.row, cell.column) for cell in result.cells if cell.computed != cell.recorded]
    assert wrong == [("not-TP (Example 7)", "TP"), ("not-TP (Example 7)", "DSP")]
    assert (result.verdict, result.unexpected, result.finding) == ("fails", True, None)


@pytest.mark.parametrize(
    ("claim", "module", "name", "wrong"),
    [
        ("example-1", None, "_by_single_drops", lambda *given: False),
        ("example-2", None, "ttc_steps", lambda m: stepwise.ttc_steps(m)[::-1]),
        ("example-3", None, "rationality_violation", lambda *given: None),
        ("example-4", None, "ttc", examples.no_trade),
        ("example-7", examples, "not_tp", stepwise.ttc),
        ("example-8", strategies, "drops", lambda truth, own: strategies.strong_drops(truth)),
        ("example-9", strategies, "subset_drops", strategies.drops),
        ("example-10", examples, "not_mar", stepwise.ttc),
    ],
)
def test_a_replay_names_the_step_that_differs(monkeypatch, claim, module, name, wrong):
    monkeypatch.setattr(module, name, wrong) if module else plant(monkeypatch, name, wrong)
    assert ", printed " in refutation(CLAIMS[claim].checks[0])


def _worst_first(market):
    return stepwise.ttc(market.with_reports({"1": market.preferences["1"].ranking[::-1]}))


@pytest.mark.usefixtures("_small_shapes")
def test_an_unlimited_gain_is_found(monkeypatch):
    plant(monkeypatch, "attc", _worst_first)
    assert "gets {b} by the truth" in refutation(CLAIMS["limited-gain"].checks[0])


@pytest.mark.usefixtures("_small_shapes")
def test_a_deferral_that_changes_the_outcome_is_found(monkeypatch):
    def deferred(market, agent):
        return stepwise.ttc(market) if agent == "2" else stepwise.attc(market)

    plant(monkeypatch, "deferred_attc", deferred)
    assert "deferring agent 2's" in refutation(CLAIMS["deferred-attc"].checks[0])


def _reads_a_bundle(market):
    wants_c = market.preferences["1"].prefers(frozenset("c"), frozenset())
    return stepwise.ttc_steps(market)[-1].allocation if wants_c else market.endowment


@pytest.mark.parametrize(
    ("rule", "axiom"), [(_reads_a_bundle, "MAR"), (_worst_first, "the marginal WELB")]
)
def test_fact_1_is_refuted_for_a_wrong_ttc(monkeypatch, rule, axiom):
    plant(monkeypatch, "ttc", rule)
    assert f"breaks {axiom}" in refutation(CLAIMS["fact-1"].checks[0])


@pytest.mark.usefixtures("_small_shapes")
def test_an_order_of_cycles_that_changes_the_outcome_is_found(monkeypatch):
    def stops_early_if_a_cycle_waits(market, point, select):
        steps = list(stepwise.trading_steps(market, point, select))
        return steps if all(s.executed == s.cycles for s in steps) else steps[:-1]

    plant(monkeypatch, "trading_steps", stops_early_if_a_cycle_waits)
    assert "but the order" in refutation(CLAIMS["deferred-attc"].checks[1])


def test_group_strategy_proofness_is_refuted_for_a_wrong_ttc(monkeypatch):
    monkeypatch.setitem(RULES, "ttc", replace(RULES["ttc"], function=_worst_first))
    refutation(CLAIMS["housing-gsp"].checks[0])
