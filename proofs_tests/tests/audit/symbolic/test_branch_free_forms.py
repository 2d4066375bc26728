"""Each branch-free form, and each decoder, against the spec on all small inputs."""

import random
from itertools import permutations, product

import pytest

from ttc_audit.smt.in_spec import InSpec
from ttc_audit.smt.logic import Finite
from ttc_audit.symbolic.harnesses import proposition_3, rules
from ttc_audit.symbolic.inputs import UnfoldingTree, all_rankings, ranking_from, tree_from
from ttc_audit.symbolic.rule_tables import BranchFreeTable, TableInSpec
from ttc_spec import LPTree
from ttc_spec.bundles import bundles
from ttc_spec.enumeration import lp_trees
from ttc_spec.preferences.choice import pairwise_dominates

FLAGS = list(product([False, True], repeat=3))
OWN = FLAGS[1:-1]
RANKS = list(permutations(range(3)))


def functions(tables):
    return [table.__getitem__ for table in tables]


def holders(objects, agents):
    return [h for h in product(range(agents), repeat=objects) if len(set(h)) == agents]


RANKING, BUNDLE, ENDOWMENT, OBJECT = functions(RANKS), functions(FLAGS), functions(OWN), range(3)
DEFINITIONS = {
    "is_best": (RANKING, BUNDLE, OBJECT),
    "lexicographic": (RANKING, BUNDLE, BUNDLE),
    "smaller_first": (RANKING, BUNDLE, BUNDLE),
    "avoids_worst": (RANKING, BUNDLE, BUNDLE),
    "more_down_to": (RANKING, OBJECT, BUNDLE, BUNDLE),
    "drops": (RANKING, RANKING, BUNDLE),
    "truncates": (RANKING, RANKING, ENDOWMENT),
    "within_bound": (RANKING, ENDOWMENT, BUNDLE),
}


def assert_equal(name, ranges, agents=2, objects=3):
    formula, spec = (getattr(logic(objects, agents), name) for logic in (Finite, InSpec))
    answers = {(formula(*inputs), spec(*inputs)) for inputs in product(*ranges)}
    assert answers == {(True, True), (False, False)}


@pytest.mark.parametrize("name", DEFINITIONS)
def test_definition(name):
    assert_equal(name, DEFINITIONS[name])


def test_domination():
    profiles = [lambda i, o, p=p: p[i][o] for p in product(RANKS, repeat=2)]
    assert_equal("dominates", (profiles, functions(holders(3, 2)), functions(holders(3, 2))))


def test_whole_cycles():
    owners, pointers = functions(holders(4, 3)[::6]), functions(product(range(4), repeat=3))
    assert_equal("are_whole_cycles", (owners, pointers, BUNDLE), agents=3, objects=4)


def test_a_pairing_exists_exactly_under_pairwise_dominance():
    s, spec, matches = Finite(3), InSpec(3), functions(product(range(3), repeat=3))
    for rank, lower, upper in product(RANKING, BUNDLE, BUNDLE):
        expected = pairwise_dominates(spec.preference(rank), spec.bundle(upper), spec.bundle(lower))
        assert any(s.pairs(rank, match, lower, upper) for match in matches) == expected


@pytest.mark.parametrize("agents", [2, 3])
def test_improving_cycles(agents):
    lengths = range(2, agents + 1)
    answers = {
        (
            proposition_3.branch_free_cycle(paths, old, lengths),
            proposition_3.has_improving_cycle(paths, old, lengths),
        )
        for paths, old in product(product(RANKS, repeat=agents), holders(3, agents))
    }
    assert answers == {(True, True), (False, False)}


def verdicts(side):
    return side.has_welb(), side.has_dsp(), side.has_sdsp()


def test_rule_tables_with_one_departure_from_a_constant_rule():
    """An axiom is a conjunction over rows or pairs of rows, so these reach every conjunct."""
    seen = set()
    for own, usual, row, odd in product(OWN[:3], FLAGS, range(6), FLAGS):
        table = [odd if number == row else usual for number in range(6)]
        seen.add(expected := verdicts(TableInSpec(own, table)))
        assert verdicts(BranchFreeTable(own, table)) == expected
    assert {(True, True, True), (True, False, False), (False, True, False)} <= seen


def test_rule_tables_at_four_objects():
    chance, flags = random.Random(0), list(product([False, True], repeat=4))
    for _ in range(40):
        own = chance.choice(flags[1:-1])
        table = [chance.choice(flags) if chance.random() < 0.05 else own for _ in range(24)]
        assert verdicts(BranchFreeTable(own, table)) == verdicts(TableInSpec(own, table))


def test_labels_reach_every_ranking():
    decoded = [ranking_from(labels) for labels in product(range(4), range(3), range(2))]
    assert decoded == list(all_rankings(4))


def test_labels_reach_every_tree_and_unfolding_reads_the_same_one():
    objects, decoded = tuple("abcd"), set()
    every_bundle = bundles(objects)
    for labels in product(range(4), *[range(3)] * 2, *[range(2)] * 4):
        tree, unfolding = LPTree(tree_from(labels, objects)), UnfoldingTree(labels, objects)
        decoded.add(tree)
        for held in every_bundle:
            assert tuple(unfolding.ranking_given(held)) == tree.ranking_given(held)
        assert [unfolding.ranking[n] for n in range(-4, 4)] == [*tree.ranking * 2]
    assert decoded == set(lp_trees(objects))


def test_shapes():
    assert (rules.shapes(4, 2), rules.shapes(4, 3)) == ([(3, 1), (2, 2)], [(2, 1, 1)])
