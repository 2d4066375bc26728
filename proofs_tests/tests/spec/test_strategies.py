from itertools import permutations

import pytest

from tests.spec.builders import SMALLER_FIRST, bundle
from ttc_spec import Lexicographic, strategies
from ttc_spec.bundles import bundles

# Renaming the objects gives every other truth.
TRUTH = Lexicographic("abcd")
REPORTS = [Lexicographic(ranking) for ranking in permutations("abcd")]
every_endowment = pytest.mark.parametrize(
    "own", bundles("abcd")[1:-1], ids=lambda own: "".join(sorted(own))
)


def passing(predicate, *arguments):
    return sorted(report.ranking for report in REPORTS if predicate(TRUTH, report, *arguments))


def test_example_1():
    truth, own = Lexicographic("abxcdye"), bundle("xy")
    first, second, third = map(Lexicographic, ["bxcdyea", "abxcyde", "axybcde"])
    assert [strategies.is_drop(truth, p, own) for p in (first, second, third)] == [1, 0, 0]
    assert [strategies.is_truncation(truth, p, own) for p in (first, second, third)] == [0, 1, 1]
    assert strategies.tail_subset(truth, own, "d") == set("de")
    assert strategies.truncation_at(truth, own, "c") == second.ranking
    assert strategies.truncation_at(truth, own, "a") == third.ranking


def test_a_subset_drop_keeps_the_order_of_what_it_drops_and_drops_nothing_of_her_own():
    truth, own = Lexicographic("abxcdye"), bundle("xy")
    assert strategies.is_obtained_by_dropping(truth, Lexicographic("abxcyde"), bundle("de"))
    assert not strategies.is_obtained_by_dropping(truth, Lexicographic("abxcyed"), bundle("de"))
    assert not strategies.is_subset_drop(truth, Lexicographic("abcdyex"), own)


def test_the_strategies_of_one_agent_by_hand():
    def listed(rankings):
        return {"".join(ranking) for ranking in rankings}

    own = bundle("c")
    assert listed(strategies.drops(TRUTH, own)) == {"bcda", "acdb", "abcd"}
    assert listed(strategies.strong_drops(TRUTH)) == {"bcda", "acdb", "abdc", "abcd"}
    assert listed(strategies.truncations(TRUTH, own)) == {"cabd", "acbd", "abcd"}
    assert listed(strategies.subset_drops(TRUTH, bundle("bd"))) == {"abcd", "bcda", "abdc", "bdac"}


@every_endowment
def test_each_predicate_equals_its_generator(own):
    assert passing(strategies.is_drop, own) == sorted(strategies.drops(TRUTH, own))
    assert passing(strategies.is_truncation, own) == sorted(strategies.truncations(TRUTH, own))
    assert passing(strategies.is_subset_drop, own) == sorted(strategies.subset_drops(TRUTH, own))
    for cutoff in "abcd":
        expected = [strategies.truncation_at(TRUTH, own, cutoff)]
        assert passing(strategies.is_truncation_at, own, cutoff) == expected


def test_the_strong_drop_predicate_equals_its_generator():
    assert passing(strategies.is_strong_drop) == sorted(strategies.strong_drops(TRUTH))


def test_a_strategy_reads_only_the_marginal_preference():
    assert strategies.is_drop(Lexicographic("cab"), SMALLER_FIRST, bundle("a"))


def test_the_footnotes_conditions_admit_more_than_the_truncation():
    meeting = passing(strategies.meets_truncation_footnote, bundle("bd"), "a")
    assert ["".join(ranking) for ranking in meeting] == ["abdc", "badc", "bdac"]
    assert strategies.truncation_at(TRUTH, bundle("bd"), "a") == tuple("abdc")
