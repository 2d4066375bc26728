"""Lemma 2 for every rule at once: on L, DSP and WELB imply SDSP."""

from itertools import pairwise
from math import factorial
from typing import Annotated, TypeAlias

from ttc_audit.smt.logic import Finite, Term
from ttc_audit.symbolic.contracts import Flags, Size, conclusion, fixed, premise, sized
from ttc_audit.symbolic.formulas import branch_free
from ttc_audit.symbolic.rule_tables import side

# What one agent gets at each of her rankings, in alphabetical order of the rankings.
Rule: TypeAlias = Annotated[
    tuple[tuple[bool, ...], ...],
    lambda size: fixed([fixed([bool] * size.objects)] * factorial(size.objects)),
]


@branch_free
def _are_shares(*bundles: tuple[bool, ...]) -> Term:
    """Each bundle has some object, and leaves some object for the other agents."""
    s = Finite(len(bundles[0]))
    return s.all_of(*[s.any_of(*bundle) & s.not_(s.all_of(*bundle)) for bundle in bundles])


def _comes_first(own: Flags) -> Term:
    """She owns a, or a and b, and so on. Renaming the objects turns any rule into such a one."""
    return Finite(len(own)).all_of(*[early | (late ^ True) for early, late in pairwise(own)])


@sized(Size(5))
@premise(lambda own, rule: side(own, rule).has_dsp(), "DSP")
@premise(lambda own, rule: side(own, rule).has_welb(), "WELB")
@premise(lambda own, rule: _are_shares(own, *rule), "allocations")
@premise(lambda own: _comes_first(own), "her objects are named first")
@conclusion(lambda result: result, "SDSP")
def lemma_2(own: Flags, rule: Rule) -> bool:
    """Whatever she owns and whatever the rule gives her, no subset drop pays."""
    return bool(side(own, rule).has_sdsp())
