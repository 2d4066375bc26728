"""For each harness, a twin with a premise removed or a fault planted. CrossHair refutes each."""

# crosshair: per_condition_timeout=3600
# crosshair: per_path_timeout=1800

from inspect import unwrap

from ttc_audit.symbolic.contracts import (
    Flags,
    Harness,
    Numbers,
    Size,
    conclusion,
    premise,
    sized,
    variant,
)
from ttc_audit.symbolic.harnesses import lemma_2, lemmas_1_and_3, misreports, proposition_3, rules
from ttc_reference.rules import stepwise
from ttc_spec import strategies
from ttc_spec.allocations import Allocation
from ttc_spec.bundles import Bundle, Ranking
from ttc_spec.markets import Market
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.choice import worst_object


def _without(premise_name: str, harness: Harness, name: str) -> Harness:
    twin = variant(harness, Size(3), without=premise_name)
    for function in (twin, unwrap(twin)):
        function.__module__, function.__name__, function.__qualname__ = __name__, name, name
    return twin


lemma_2_without_welb = _without("WELB", lemma_2.lemma_2, "lemma_2_without_welb")
lemma_1_with_one_extension = _without(
    "IR, avoiding the worst", lemmas_1_and_3.lemma_1, "lemma_1_with_one_extension"
)
lemma_3_without_welb = _without("WELB", lemmas_1_and_3.lemma_3, "lemma_3_without_welb")
responsive_with_old_objects = _without(
    "two new objects", lemmas_1_and_3.extensions_are_responsive, "responsive_with_old_objects"
)


@sized(Size(3, agents=3))
@premise(lambda paths, old, new: proposition_3.dominates(paths, new, old), "not PE")
@premise(lambda paths, old, new: proposition_3.is_situation(paths, old, new), "allocations")
@conclusion(lambda result: result, "not pair efficient")
def proposition_3_with_pairs(paths: proposition_3.Paths, old: Numbers, new: Numbers) -> bool:
    """Looks for improving cycles of two agents only."""
    return bool(proposition_3.has_improving_cycle(paths, old, [2]))


def _worst_first(market: Market) -> Allocation:
    *_, last = stepwise.trading_steps(market, lambda p, remaining, _: worst_object(p, remaining))
    return last.allocation


@sized(Size(3))
@conclusion(lambda result: result, "BAL, WELB, IR and IGE")
def ttc_reading_rankings_backwards(shape: int, rankings: rules.Rankings) -> bool:
    """Each agent points to her worst remaining object."""
    return rules.keeps_promises(_worst_first, rules.ranking_market(shape, rankings))


@sized(Size(3))
@conclusion(lambda result: result, "BAL, WELB, IR and IGE")
def attc_ignoring_the_tree(shape: int, trees: rules.Trees) -> bool:
    """Each agent points by her marginal ranking, whatever she has received."""
    return rules.keeps_promises(stepwise.ttc, rules.tree_market(shape, trees))


class _DecidedByWorst(misreports.Ranked):
    def prefers(self, first: Bundle, second: Bundle) -> bool:
        return first != second and max(first ^ second, key=self.rank) in first


@sized(Size(2))
@premise(lambda rank: lemmas_1_and_3.is_ranking(rank), "a ranking")
@conclusion(lambda result: result, "the definition")
def comparison_by_worst_object(rank: Numbers, first: Flags, second: Flags) -> bool:
    """The worst object in just one bundle decides."""
    return misreports.compares_as_defined(_DecidedByWorst(rank), rank, first, second)


def _strict_truncations(truth: Preference, own: Bundle) -> list[Ranking]:
    return [strategies.truncation_at(truth, own, cutoff) for cutoff in truth.ranking]


@sized(Size(3))
@premise(lambda own: misreports.is_endowment(own), "an endowment")
@conclusion(lambda result: result, "the definitions")
def truncations_that_keep_the_cutoff(truth: int, own: Flags) -> bool:
    """No truncation drops the top object."""
    return misreports.classifies_as_defined(*misreports.decoded(truth, own), _strict_truncations)


@sized(Size(4))
@premise(lambda own: misreports.is_endowment(own), "an endowment")
@conclusion(lambda result: result, "Remark 1")
def remark_1_dropping_worst_first(truth: int, own: Flags) -> bool:
    """The single drops come in the other order."""
    return misreports.pushes_up(*misreports.decoded(truth, own), in_turn=reversed)
