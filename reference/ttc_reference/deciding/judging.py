"""From the name of an axiom to its verdict."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from typing import Any

from ttc_reference.deciding import bounds
from ttc_reference.deciding.completions import recompleted
from ttc_reference.deciding.efficiency import Efficiency
from ttc_reference.deciding.judgement import Judgement, decided
from ttc_reference.files.from_json import allocation_from_dict
from ttc_reference.memory import collector_paused
from ttc_spec.allocations import Allocation
from ttc_spec.axioms.kinds import AllocationAxiom, AllocationViolation, Axiom
from ttc_spec.axioms.registry import AXIOMS, axiom_named
from ttc_spec.errors import InputError
from ttc_spec.markets import Market

_BOUNDS: dict[Axiom, Callable[[Market, Allocation], AllocationViolation | None]] = {
    AXIOMS["BAL"]: bounds.unbalanced,
    AXIOMS["IR"]: bounds.worse_than_endowment,
    AXIOMS["WELB"]: bounds.below_worst_endowment,
    AXIOMS["SELB"]: bounds.not_pairwise_better,
}
_EFFICIENCY: dict[Axiom, Callable[[Efficiency], Judgement]] = {
    AXIOMS["IGE"]: Efficiency.individual_good,
    AXIOMS["PAIR"]: Efficiency.pair,
    AXIOMS["PE"]: Efficiency.pareto,
    AXIOMS["CORE"]: Efficiency.core,
}


def allocation_axioms(given: str | Iterable[str | Axiom] | None = None) -> list[AllocationAxiom]:
    """The axioms named in a list or in text such as `IR,PE`; by default, all that fit."""
    if given is None:
        return [axiom for axiom in AXIOMS.values() if isinstance(axiom, AllocationAxiom)]
    parts = [part for part in given.split(",") if part.strip()] if isinstance(given, str) else given
    axioms = []
    for axiom in dict.fromkeys(p if isinstance(p, Axiom) else axiom_named(p) for p in parts):
        if not isinstance(axiom, AllocationAxiom):
            raise InputError(
                f"{axiom.name} is a property of a rule, not of one allocation; "
                "`ttc axioms` judges rules"
            )
        axioms.append(axiom)
    if not axioms:
        raise InputError("no axiom is named")
    return axioms


def _under_any_completion(
    decide: Callable[[Efficiency], Judgement],
    actual: Efficiency,
    extreme: Callable[[bool], Efficiency | None],
) -> Judgement:
    judgement = decide(actual)
    if judgement.holds is None or (other := extreme(not judgement.holds)) is None:
        return judgement
    second = decide(other)
    if second.holds != judgement.holds:
        return replace(judgement, rests_on_completion=True)
    # The second witness stands under every completion, so it is the more convincing one.
    return replace(second, witness=second.witness and replace(second.witness, market=actual.market))


def judge_valid(
    market: Market, allocation: Allocation, axioms: Iterable[AllocationAxiom]
) -> dict[str, Judgement]:
    """`judge_all` for an allocation that is known to be one."""
    actual = Efficiency(market, allocation)

    @cache
    def extreme(held_first: bool) -> Efficiency | None:
        other = recompleted(market, allocation, held_first)
        return None if other is None else Efficiency(other, allocation)

    def verdict(axiom: AllocationAxiom) -> Judgement:
        if axiom in _EFFICIENCY:
            return _under_any_completion(_EFFICIENCY[axiom], actual, extreme)
        if axiom in _BOUNDS:
            return decided(_BOUNDS[axiom](market, allocation), "every agent")
        return decided(axiom.violation(market, allocation), "by its definition")

    return {axiom.name: verdict(axiom) for axiom in axioms}


@collector_paused()
def judge_all(
    market: Market, allocation: Any, axioms: str | Iterable[str | Axiom] | None = None
) -> dict[str, Judgement]:
    """A verdict for each axiom. What is not an allocation of the market is an `InputError`."""
    return judge_valid(market, allocation_from_dict(allocation, market), allocation_axioms(axioms))


def judge(axiom: str | Axiom, market: Market, allocation: Any) -> Judgement:
    """The verdict on one axiom, in polynomial time where that is possible."""
    (judgement,) = judge_all(market, allocation, [axiom]).values()
    return judgement
