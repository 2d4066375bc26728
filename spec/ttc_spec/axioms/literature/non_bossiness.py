"""NB: nobody changes what others get without changing what she gets."""

from ttc_spec.allocations import Allocation
from ttc_spec.axioms.pairs import (
    PairAxiom,
    deviators,
    lexicographic_pair,
    one_report_away,
    two_choices,
)
from ttc_spec.contracts import postcondition
from ttc_spec.markets import Market


@postcondition("false exactly when the allocation moves and the one deviator's bundle does not")
def _false_if_bossy(
    market: Market,
    allocation: Allocation,
    other_market: Market,
    other_allocation: Allocation,
    result: bool,
) -> bool:
    liars = deviators(market, other_market)
    affected = {i for i in market.agents if allocation[i] != other_allocation[i]}
    bossy = len(liars) == 1 and bool(affected) and affected.isdisjoint(liars)
    return result == (not bossy)


@two_choices
@_false_if_bossy
def is_non_bossy(
    market: Market, allocation: Allocation, other_market: Market, other_allocation: Allocation
) -> bool:
    """A report that leaves her own bundle unchanged leaves the allocation unchanged."""
    match deviators(market, other_market):
        case [i] if allocation[i] == other_allocation[i]:
            return allocation == other_allocation
    return True


def _complaint(
    market: Market, allocation: Allocation, other_market: Market, other_allocation: Allocation
) -> str:
    return "She changes what others get, but not her own bundle."


# It compares no bundles, so on R any preferences with the rankings will do.
NB = PairAxiom("NB", "non-bossiness", is_non_bossy, _complaint, one_report_away, lexicographic_pair)
