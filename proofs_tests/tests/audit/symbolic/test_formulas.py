"""A formula built without tracing is the one that CrossHair would have built."""

import pytest

from ttc_audit.symbolic import running
from ttc_audit.symbolic.contracts import conclusion, premise
from ttc_audit.symbolic.formulas import branch_free

CONDITIONS = {
    "and": lambda p, q, x, y: p & q & True,
    "or": lambda p, q, x, y: False | p | q,
    "constants that decide": lambda p, q, x, y: (False & p) ^ (q | True),
    "xor": lambda p, q, x, y: p ^ q ^ True,
    "equal truths": lambda p, q, x, y: p == q,
    "unequal": lambda p, q, x, y: (p != q) ^ (x != y) ^ (p != 1),
    "below": lambda p, q, x, y: (x < y) ^ (x <= 2),
    "above": lambda p, q, x, y: (x > y) ^ (-x >= y),
    "counts": lambda p, q, x, y: sum((p, q, True)) == x + 1,
}


def agree(untraced, traced):
    @conclusion(lambda result: result, "the same")
    def harness(p: bool, q: bool, x: int, y: int) -> bool:
        return bool(branch_free(untraced)(p, q, x, y) == traced(p, q, x, y))

    return running.run(harness, timeout=10).confirmed


@pytest.mark.parametrize("name", CONDITIONS)
def test_each_operator_means_what_it_does_under_tracing(name):
    assert agree(CONDITIONS[name], CONDITIONS[name]) is True


def test_a_formula_is_not_taken_for_true_at_a_branch():
    assert agree(lambda p, q, x, y: p and q, lambda p, q, x, y: q) is not True


def test_a_number_is_not_taken_for_a_truth_value():
    assert agree(lambda p, q, x, y: (x & True) == x, lambda p, q, x, y: True) is not True


def test_a_premise_that_branches_on_one_path_does_not_hide_that_path():
    branching = branch_free(lambda q: q or True)

    @premise(lambda p, q: branching(q) if p else True, "always met")
    @conclusion(lambda result: result, "false where the premise branches")
    def harness(p: bool, q: bool) -> bool:
        return not p

    assert running.run(harness).confirmed is not True
