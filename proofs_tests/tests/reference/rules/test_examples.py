"""The rules of Examples 5 to 10."""

import pytest

from tests.spec.builders import SMALL_TREE, market, shares
from ttc_reference.rules.examples import no_trade, not_mar, serial_dictatorship
from ttc_reference.rules.registry import RULES
from ttc_reference.rules.stepwise import ttc
from ttc_spec import Additive, L, axiom_named, rule_violation
from ttc_spec.axioms.marginality import marginality_violation

R_STAR = market("abd ce", "aebcd", "acbde")
# {b, c, e} beats {a, d, e}. The second agent, being lexicographic, has {a, d} above {b, c}.
WILLING = R_STAR.with_reports({"1": Additive({"a": 9, "e": 8, "b": 7, "c": 6, "d": 1})})


def test_no_trade():
    assert no_trade(market("ab c", "cab", "abc")) == shares("ab c")


def test_serial_dictatorship_serves_the_agents_in_turn():
    assert serial_dictatorship(market("a bc d", "dcba", "dabc", "abcd")) == shares("d ab c")
    assert serial_dictatorship(market("ab c", SMALL_TREE, "abc")) == shares("ab c")


@pytest.mark.parametrize(
    ("name", "special", "outcome"),
    [
        ("not-tp", market("ab c", "cab", "abc"), "ac b"),
        ("not-bal", market("ab c", "cab", "abc"), "c ab"),
        ("not-welb", market("ab cd", "cabd", "abcd"), "cd ab"),
    ],
)
def test_examples_7_to_9_leave_ttc_at_one_profile(name, special, outcome):
    rule = RULES[name].function
    assert rule(special) == shares(outcome) != ttc(special)
    assert RULES[name].endowment == special.endowment
    for agent, own in special.endowment.items():
        for report in L.preferences(special.objects, own):
            other = special.with_reports({agent: report})
            assert other == special or rule(other) == ttc(other)


def test_example_10_swaps_only_at_its_rankings_and_only_if_both_gain():
    assert not_mar(R_STAR) == ttc(R_STAR) == shares("ade bc")
    assert not_mar(WILLING) == shares("bce ad")
    assert marginality_violation(not_mar, R_STAR, WILLING).replay(not_mar)
    unwilling = WILLING.with_reports({"2": Additive({"a": 9, "c": 8, "b": 7, "d": 2, "e": 1})})
    assert not_mar(unwilling) == shares("ade bc")
    elsewhere = WILLING.with_reports({"2": "acbed"})
    assert not_mar(elsewhere) == ttc(elsewhere)


@pytest.mark.parametrize(
    ("name", "failing"),
    [
        ("ttc", "SP"),
        ("no-trade", "PE"),
        ("serial-dictatorship", "WELB IR"),
        ("not-tp", "TP DSP SP"),
        ("not-bal", "BAL SP"),
    ],
)
def test_what_each_rule_gives_up_on_l(name, failing):
    columns = map(axiom_named, ["BAL", "PE", "WELB", "TP", "DSP", "IR", "SP"])
    rule = RULES[name].function.__wrapped__
    assert [
        x.name for x in columns if rule_violation(x, rule, L, shares("ab c"))
    ] == failing.split()
