"""The engine that tries cases, and the reductions that keep the lists of cases short."""

from itertools import permutations

import pytest

from ttc_audit.claims.checks.departures import departures
from ttc_audit.claims.checks.efficiency import efficiency_gap
from ttc_audit.claims.checks.family import fixed
from ttc_audit.claims.checks.outcomes import Outcome, outcomes_for_efficiency
from ttc_audit.claims.checks.runs import TTC_RUNS, profiles, trace
from ttc_audit.claims.checks.small_preferences import letters, one_fork_trees
from ttc_audit.claims.claim import Settings
from ttc_audit.evidence import Exhibit
from ttc_audit.exhaustive.cases import Cases, for_all, for_some
from ttc_reference.rules.stepwise import ttc_steps
from ttc_spec import L, Market, endowment_of_shape
from ttc_spec.bundles import bundles
from ttc_spec.enumeration import lexicographic_preferences, lp_trees, monotonic_preferences

MARKET = Market({"1": "a", "2": "b"}, {"1": "ab", "2": "ab"})


def over_six(number):
    return Exhibit(MARKET, f"{number} is over six.") if number > 6 else None


def test_a_statement_that_holds_says_how_many_cases_it_saw():
    evidence = for_all(Cases("small", range(7)), over_six)
    assert (evidence.holds, evidence.scope, evidence.witnesses) == (True, "small (7 cases)", ())


def test_only_cases_that_meet_the_premise_are_judged_and_counted():
    evidence = for_all(Cases("digits", range(10), "sampled"), over_six, lambda n: n < 3)
    assert (evidence.holds, evidence.method) == (True, "sampled")
    assert evidence.scope == "digits (3 of 10 cases met the premise)"


def test_the_first_counterexample_is_the_witness_and_ends_the_search():
    numbers = iter(range(10))
    evidence = for_all(Cases("digits", numbers), over_six)
    assert evidence.holds is False
    assert [witness.explain() for witness in evidence.witnesses] == ["7 is over six."]
    assert "case 8" in evidence.scope
    assert next(numbers) == 8


@pytest.mark.parametrize(("members", "premise"), [([], None), (range(5), lambda n: False)])
def test_a_statement_about_no_case_is_undecided(members, premise):
    assert for_all(Cases("none", members), over_six, premise).holds is None


def test_an_existence_claim_holds_by_an_example_and_is_undecided_without():
    found, missed = (for_some(Cases("numbers", range(count)), over_six) for count in (10, 5))
    assert (found.holds, found.witnesses[0].explain()) == (True, "7 is over six.")
    assert (missed.holds, missed.scope) == (None, "numbers (no example in 5 cases)")


def test_a_check_lists_its_cases_afresh_each_time():
    family = fixed("sizes", lambda: iter([2, 3])).split(range, "{}; all below")
    check = family.always(over_six, about="small")
    assert check(Settings()) == check(Settings())
    assert check(Settings())[0].scope == "small: sizes; all below (5 cases)"


def test_merging_cases_for_efficiency_loses_no_verdict():
    # On M the two axioms do differ, so a merge that was too coarse would show.
    def verdicts(cases):
        found = {}
        for case in cases:
            wants = tuple(
                frozenset(x for x in bundles("abc") if p.prefers(x, case.allocation[i]))
                for i, p in case.market.preferences.items()
            )
            found.setdefault(wants, set()).add(efficiency_gap(case) is None)
        return found

    allocation, orders = endowment_of_shape((2, 1)), monotonic_preferences("abc")
    plain = verdicts(
        Outcome(Market(allocation, {"1": first, "2": second}), allocation)
        for first in orders
        for second in orders
    )
    assert verdicts(outcomes_for_efficiency(monotonic_preferences, [(2, 1)])) == plain
    assert set(map(frozenset, plain.values())) == {frozenset({True}), frozenset({False})}


def test_profiles_up_to_renaming_stand_for_all_profiles():
    kept = list(profiles((2, 2), lexicographic_preferences, lexicographic_preferences))
    renamings = [dict(zip("abcd", new, strict=True)) for new in ("abcd", "bacd", "abdc", "badc")]
    renamed = [
        market.with_reports({i: [new[o] for o in p.ranking] for i, p in market.preferences.items()})
        for market in kept
        for new in renamings
    ]
    assert len(renamed) == 576
    assert set(renamed) == set(L.profiles(endowment_of_shape((2, 2))))


def test_one_fork_trees_are_those_whose_order_depends_on_one_object():
    def deciding(tree):
        pairs = [(y, x) for y in bundles(tree.objects) for x in y]
        return {x for y, x in pairs if tree.ranking_given(y) != tree.ranking_given(y - {x})}

    listed = list(one_fork_trees(permutations(letters(4))))
    assert len(listed) == len(set(listed))
    assert set(listed) == {tree for tree in lp_trees("abcd") if len(deciding(tree)) == 1}


def test_departures_of_a_run_worked_by_hand():
    # TTC gives ({b,c}, {a}). Agent 2 can be given b instead; c is her own, so it does not count.
    run = trace(ttc_steps, Market(endowment_of_shape((2, 1)), {"1": "cab", "2": "abc"}))
    found = [(d.step, d.agent, d.wanted, d.instead, d.allocation["1"]) for d in departures(run)]
    assert found == [(1, "2", "a", "b", {"a", "c"})]
    # Once she ranks b below her own object, WELB forbids that.
    assert departures(run.after_report("2", "acb")) == ()


def test_random_profiles_follow_the_seed():
    def drawn(seed):
        *_, sampled = TTC_RUNS.lists(Settings(seed=seed))
        assert sampled.method == "sampled"
        return [run.market for run in sampled.members]

    assert drawn(1) == drawn(1) != drawn(2)
