"""The literature's axioms, held against second readings of their definitions."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest

from tests.spec.builders import ABC, SMALL_TREE, bundle, market, shares, tree
from ttc_reference import ttc
from ttc_reference.rules.examples import no_trade, serial_dictatorship
from ttc_spec import CL, InputError, L, R, axiom_named, pair_axiom, restricted, rule_violation
from ttc_spec.allocations import allocations
from ttc_spec.axioms.pairs import every_profile
from ttc_spec.axioms.registry import AXIOMS, LITERATURE
from ttc_spec.bundles import bundles
from ttc_spec.enumeration import responsive_preferences
from ttc_spec.extensions import AnyExtension, concrete_market
from ttc_spec.membership import is_monotonic

NB, GSP, MON, ANON, NEUT, ONTO = LITERATURE.values()
HOUSES, TWO_AND_ONE = shares("a b c"), shares("ab c")
FEW = restricted(L, HOUSES, [list("abc"), list("bca"), list("cab")])


def bossy(at):
    """Agent 1 keeps her house, and her ranking says whether the others swap."""
    return shares("a c b" if at.preferences["1"].ranking[0] == "b" else "a b c")


def test_they_answer_to_their_names_but_are_not_among_the_papers():
    assert [axiom_named(name.lower()) for name in LITERATURE] == list(LITERATURE.values())
    assert not LITERATURE.keys() & AXIOMS.keys()


@pytest.mark.parametrize(
    ("rule", "broken"),
    [
        (ttc, {"NEUT"}),
        (no_trade, {"NEUT", "ONTO"}),
        (serial_dictatorship, {"ANON"}),
        (bossy, set(LITERATURE)),
    ],
)
def test_known_rules_and_their_witnesses(rule, broken):
    for name, axiom in LITERATURE.items():
        domain = L if axiom == ONTO else FEW
        witness = rule_violation(axiom, rule, domain, HOUSES)
        assert (witness is not None) == (name in broken), name
        if witness is not None:
            assert witness.replay(rule)
            assert not witness.replay(serial_dictatorship if name != "ANON" else ttc)
            assert str(witness).startswith("The rule picks (1: {")


def test_a_forged_witness_does_not_replay():
    witness = rule_violation(NB, bossy, L, HOUSES)
    assert str(witness) == (
        "The rule picks (1: {a}, 2: {b}, 3: {c}) here, and (1: {a}, 2: {c}, 3: {b}) when agent 1 "
        'reports "b,a,c". She changes what others get, but not her own bundle.'
    )
    forgeries = [
        {"other_allocation": witness.allocation},
        {"other_allocation": shares("a c c")},
        {"other_market": witness.market},
        {"other_market": market("b a c", "bac", "abc", "abc")},
        {"domain": FEW},
        {"axiom": "GSP"},
    ]
    assert not any(replace(witness, **change).replay() for change in forgeries)


@pytest.mark.parametrize("axiom", [ANON, NEUT], ids=lambda axiom: axiom.name)
def test_renamings_are_refused_outside_housing_markets(axiom):
    with pytest.raises(InputError, match=f"{axiom.name} is defined only in housing markets"):
        rule_violation(axiom, ttc, L, TWO_AND_ONE)


def test_anonymity_speaks_of_a_profile_that_renaming_leaves_alone():
    rivals = market("a b c", "cab", "cba", "cab")
    cyclic = market("a b c", "bca", "cab", "abc")
    assert ANON.allows(rivals, shares("a c b"), rivals, shares("a c b"))
    assert ANON.allows(cyclic, shares("b c a"), cyclic, shares("b c a"))
    witness = ANON.violation(L, cyclic, shares("b a c"), cyclic, shares("b a c"))
    assert "leaves the profile as it is" in str(witness)


def test_a_tree_is_renamed_on_every_path():
    here, swapped = market("a b c", SMALL_TREE, ABC, ABC), shares("b a c")
    renamed, lookalike = (
        market("a b c", first, "bac", "bac") for first in (tree("b", "ac", "ca"), list("bca"))
    )
    assert renamed in list(NEUT.partners(CL, here))
    assert lookalike not in list(NEUT.partners(CL, here))
    assert NEUT.allows(here, HOUSES, renamed, swapped)
    assert not NEUT.allows(here, HOUSES, renamed, HOUSES)
    assert NEUT.allows(here, HOUSES, lookalike, HOUSES)


def random_rules(domain, owned, count):
    """A rule that has most axioms, changed at one profile or none."""
    draw, profiles = Random(0), list(map(concrete_market, domain.profiles(owned)))
    for _ in range(count):
        base = draw.choice([no_trade, serial_dictatorship, ttc])
        table = {at: base.__wrapped__(at) if base is not ttc else ttc(at) for at in profiles}
        table[draw.choice(profiles)] = draw.choice(allocations(list(owned), "abc"))
        yield table.__getitem__


def some_group_gains(rule, domain, owned):
    groups = [group for size in (1, 2, 3) for group in combinations(owned, size)]
    for truth, group in product(domain.profiles(owned), groups):
        for reports in product(*(domain.preferences(truth.objects, owned[i]) for i in group)):
            old, new = rule(truth), rule(truth.with_reports(dict(zip(group, reports, strict=True))))
            if any(new[i] != old[i] for i in group) and not any(
                truth.preferences[i].prefers(old[i], new[i]) for i in group
            ):
                return True
    return False


def test_partners_miss_nothing_and_gsp_is_about_groups():
    domain, seen = restricted(L, HOUSES, [list("abc"), list("bca")]), set()
    for rule in random_rules(domain, HOUSES, 12):
        for axiom in (NB, MON, ANON, NEUT):
            everywhere = replace(axiom, partners=every_profile)
            verdicts = {not rule_violation(x, rule, domain, HOUSES) for x in (axiom, everywhere)}
            assert len(verdicts) == 1
        broken = rule_violation(GSP, rule, domain, HOUSES) is not None
        assert broken == some_group_gains(rule, domain, HOUSES)
        seen.add(broken)
    assert seen == {True, False}


@pytest.mark.parametrize("monotonic", [False, True])
@pytest.mark.parametrize("axiom", [NB, GSP, MON], ids=lambda axiom: axiom.name)
def test_on_r_the_hardest_case_is_as_hard_as_trying_every_comparison(axiom, monotonic):
    owned = HOUSES if axiom == NB else TWO_AND_ONE
    domain, draw, seen = restricted(R, owned, monotonic=monotonic), Random(1), set()
    profiles, options = list(domain.profiles(owned)), allocations(list(owned), "abc")
    for _ in range(12 if axiom == MON else 30):
        here = draw.choice(profiles)
        there = draw.choice([x for x in axiom.partners(domain, here) if x != here])
        choices = (domain, here, draw.choice(options), there, draw.choice(options))
        found = [x.violation(*choices) for x in (axiom, replace(axiom, hardest_case=None))]
        assert (found[0] is None) == (found[1] is None)
        assert all(witness.replay() for witness in filter(None, found))
        seen.add(found[0] is None)
    assert seen == {True, False}


def test_a_monotonic_stand_in_may_prefer_what_some_such_order_does():
    orders = [x for x in responsive_preferences("abc") if x.ranking == ABC.ranking]
    desirable, stand_in = list(filter(is_monotonic, orders)), AnyExtension("abc", monotonic=True)
    assert eval(repr(stand_in)) == stand_in != AnyExtension("abc")
    for x, y in product(bundles("abc"), repeat=2):
        assert stand_in.prefers(x, y) == any(order.prefers(x, y) for order in desirable)


def test_on_monotonic_r_no_witness_likes_smaller_bundles():
    def gives_more(at):
        return shares("c ab")

    owned, rational = shares("bc a"), axiom_named("IR")
    keen = restricted(R, owned, {"1": [list("cab")], "2": [list("abc")]})
    assert rule_violation(rational, gives_more, keen, owned).agent == "1"
    efficient = axiom_named("PE")
    assert not is_monotonic(
        rule_violation(efficient, gives_more, keen, owned).market.preferences["2"]
    )
    desirable = restricted(keen, owned, monotonic=True)
    assert rule_violation(efficient, gives_more, desirable, owned) is None


def test_on_r_a_users_axiom_may_ask_whose_report_changed():
    def never_two_preferences_with_one_ranking(at, _, other, __):
        first, second = at.preferences["1"], other.preferences["1"]
        return first == second or first.ranking != second.ranking

    def compares_two_agents(at, *_):
        return at.preferences["1"] == at.preferences["2"]

    axiom, pair = pair_axiom(never_two_preferences_with_one_ranking), shares("a b")
    assert rule_violation(axiom, ttc, L, pair) is None
    assert rule_violation(axiom, ttc, R, pair).replay(ttc)
    # With two desirable objects, the ranking settles every comparison.
    assert rule_violation(axiom, ttc, restricted(R, pair, monotonic=True), pair) is None
    with pytest.raises(InputError, match="cannot be tested for equality"):
        rule_violation(pair_axiom(compares_two_agents), ttc, R, pair)


@pytest.mark.parametrize(
    ("rankings", "kept"),
    [
        ("single-peaked", "abc bac bca cba"),
        ("Single-Dipped", "abc acb cab cba"),
        ([list("cab"), list("abc"), list("cab")], "abc cab"),
    ],
)
def test_what_a_restriction_keeps(rankings, kept):
    domain = restricted(L, TWO_AND_ONE, rankings)
    members = domain.preferences(bundle("abc"), bundle("c"))
    assert ["".join(member.ranking) for member in members] == kept.split()
    assert domain.count_profiles(TWO_AND_ONE) == len(list(domain.profiles(TWO_AND_ONE)))
    assert restricted(L, TWO_AND_ONE, **domain.restrictions(TWO_AND_ONE)) == domain != L


def test_a_report_outside_the_domain_is_not_available():
    witness = rule_violation(axiom_named("SP"), ttc, L, TWO_AND_ONE)
    without = restricted(L, TWO_AND_ONE, {"1": [list("cab")], "2": [list("abc")]})
    assert without.contains(witness.market)
    assert not replace(witness, domain=without).replay()
    for name in ("SP", "STRONG_DSP", "NOM"):
        assert rule_violation(axiom_named(name), ttc, without, TWO_AND_ONE) is None
    with pytest.raises(InputError, match="listed for another endowment"):
        rule_violation(NB, ttc, without, shares("a bc"))


@pytest.mark.parametrize(
    ("domain", "arguments", "complaint"),
    [
        (CL, {"rankings": "single-peaked"}, "rankings restrict L and R only, not CL"),
        (L, {"monotonic": True}, "L is monotonic already"),
        (L, {"rankings": "flat"}, "unknown rankings 'flat'"),
        (L, {"rankings": []}, "at least one ranking"),
        (L, {"rankings": ["abc"]}, "ranking 1 is not a list of objects"),
        (L, {"rankings": [list("abc"), list("ab")]}, "ranking 2 leaves out object 'c'"),
        (L, {"rankings": [list("abcz")]}, "ranking 1 names unknown object 'z'"),
        (L, {"rankings": {"1": [list("abb")], "2": []}}, "of agent '1' lists object 'b' twice"),
        (L, {"rankings": {"1": [list("abc")]}}, "leave out agent '2'"),
        (L, {"rankings": {"9": [list("abc")]}}, "name unknown agent '9'"),
    ],
)
def test_a_bad_restriction_is_refused(domain, arguments, complaint):
    with pytest.raises(InputError, match=complaint):
        restricted(domain, TWO_AND_ONE, **arguments)
