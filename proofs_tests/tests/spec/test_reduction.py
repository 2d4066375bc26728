"""The reduction for R against the full list of 6,720 responsive preferences at three objects."""

from functools import cache
from itertools import combinations, permutations, product
from random import Random

import pytest

from tests.spec.builders import ABC, bundle, market, shares
from ttc_reference.rules.stepwise import ttc
from ttc_spec import L, Lexicographic, R, axiom_named, rule_violation
from ttc_spec.allocations import allocations
from ttc_spec.bundles import bundles
from ttc_spec.enumeration import responsive_preferences
from ttc_spec.extensions import AnyExtension, concrete_market, extension_preferring
from ttc_spec.preferences.choice import best_bundle, worst_bundle

OWNED = shares("ab c")
RANKINGS = list(permutations("abc"))
BUNDLES = bundles("abc")


@cache
def full_list():
    groups = {ranking: [] for ranking in RANKINGS}
    for preference in responsive_preferences("abc"):
        groups[preference.ranking].append(preference)
    return groups


@cache
def standing_for(ranking, held):
    """One listed extension for each set of bundles that can rank above `held`."""
    by_upper_set = {bundle(p.order[: p.order.index(held)]): p for p in full_list()[ranking]}
    return list(
        {upper - {BUNDLES[0], BUNDLES[-1]}: p for upper, p in by_upper_set.items()}.values()
    )


def test_some_extension_prefers_a_bundle_exactly_when_the_reduction_says_so():
    for ranking, extensions in full_list().items():
        made = {pair for p in extensions for pair in combinations(p.order, 2)}
        unsettled = AnyExtension(ranking)
        assert made == {pair for pair in product(BUNDLES, repeat=2) if unsettled.prefers(*pair)}


def test_comparisons_between_two_sets_can_be_made_together_if_each_can_alone():
    heads = {bundle(p.order[:cut]) for p in full_list()[ABC.ranking] for cut in range(9)}
    unsettled = AnyExtension("abc")
    small_sets = [*combinations(BUNDLES, 1), *combinations(BUNDLES, 2)]
    for better, worse in product(small_sets, repeat=2):
        listed = any(head.issuperset(better) and head.isdisjoint(worse) for head in heads)
        assert listed == all(unsettled.prefers(x, y) for x, y in product(better, worse))
        if listed and min(len(better), len(worse)) == 1:
            assert R.allows(extension_preferring(ABC.ranking, better, worse))


@pytest.mark.parametrize("name", ["IR", "IGE", "PE", "CORE"])
def test_an_allocation_fails_at_some_extension_exactly_when_the_reduction_says_so(name):
    violation = axiom_named(name).violation.__wrapped__
    for first, second in product(RANKINGS, repeat=2):
        reduced = market("ab c", AnyExtension(first), AnyExtension(second))
        for x in allocations("12", "abc"):
            profiles = product(standing_for(first, x["1"]), standing_for(second, x["2"]))
            witness = violation(reduced, x)
            assert (witness is not None) == any(violation(market("ab c", *p), x) for p in profiles)
            if witness is not None:
                real = witness.made_concrete()
                assert real.replay()
                assert real.market == concrete_market(real.market)


@cache
def changed_ttc(seed):
    """A marginal rule, as a table: TTC, except at one pair of rankings."""
    table = {pair: ttc(market("ab c", *pair)) for pair in product(RANKINGS, repeat=2)}
    random = Random(seed)
    table[random.choice(list(table))] = random.choice(allocations("12", "abc"))
    return table


def outcomes(table, agent, ranking):
    """Her bundle against each ranking of the other agent."""
    return [table[(ranking, x) if agent == "1" else (x, ranking)][agent] for x in RANKINGS]


def pays_on_the_full_list(name, table, agent, ranking):
    truthful = outcomes(table, agent, ranking)
    if name == "NOM":
        truths = {
            tuple(filter(set(BUNDLES[1:-1]).__contains__, p.order)): p for p in full_list()[ranking]
        }
        return any(
            truth.prefers(pick(truth, outcomes(table, agent, report)), pick(truth, truthful))
            for truth, report in product(truths.values(), RANKINGS)
            for pick in (best_bundle.__wrapped__, worst_bundle.__wrapped__)
        )
    return any(
        truth.prefers(obtained, held)
        for report in axiom_named(name).reports(L, Lexicographic(ranking), OWNED[agent])
        for held, obtained in zip(truthful, outcomes(table, agent, report.ranking), strict=True)
        for truth in standing_for(ranking, held)
    )


@pytest.mark.parametrize("name", ["TP", "DSP", "NOM"])
def test_a_rule_is_manipulable_on_the_full_list_exactly_when_the_reduction_says_so(name):
    verdicts = set()
    for table in map(changed_ttc, range(6)):

        def rule(at, table=table):
            return table[at.preferences["1"].ranking, at.preferences["2"].ranking]

        fails = any(pays_on_the_full_list(name, table, *who) for who in product("12", RANKINGS))
        witness = rule_violation(axiom_named(name), rule, R, OWNED)
        assert (witness is not None) == fails
        assert witness is None or witness.replay(rule)
        verdicts.add(fails)
    assert verdicts == {True, False}
