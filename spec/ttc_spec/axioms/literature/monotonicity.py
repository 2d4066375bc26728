"""MON: Maskin monotonicity."""

from ttc_spec.allocations import Allocation
from ttc_spec.axioms.pairs import (
    PairAxiom,
    deviators,
    lexicographic_pair,
    one_report_away,
    two_choices,
)
from ttc_spec.bundles import bundles
from ttc_spec.contracts import postcondition
from ttc_spec.markets import Market


@postcondition(
    "true exactly when the allocation stays or someone's bundle no longer beats all that it beat"
)
def _true_unless_it_moves_for_nothing(
    market: Market,
    allocation: Allocation,
    other_market: Market,
    other_allocation: Allocation,
    result: bool,
) -> bool:
    still_beats_all = all(
        other_market.preferences[i].prefers(allocation[i], bundle)
        for i in deviators(market, other_market)
        for bundle in bundles(market.objects)
        if market.preferences[i].prefers(allocation[i], bundle)
    )
    return result == (allocation == other_allocation or not still_beats_all)


@two_choices
@_true_unless_it_moves_for_nothing
def is_maskin_monotonic(
    market: Market, allocation: Allocation, other_market: Market, other_allocation: Allocation
) -> bool:
    """If, for every agent, no bundle newly rises above the one she gets, the allocation stays."""
    return allocation == other_allocation or any(
        other_market.preferences[i].prefers(bundle, allocation[i])
        and not market.preferences[i].prefers(bundle, allocation[i])
        for i in deviators(market, other_market)
        for bundle in bundles(market.objects)
    )


def _complaint(
    market: Market, allocation: Allocation, other_market: Market, other_allocation: Allocation
) -> str:
    return "Yet for no agent has a bundle newly risen above the one she got."


# Single reports are enough: make the changes one agent at a time, and look at the first that moves
# the allocation. On R, lexicographic preferences are enough: a bundle newly rises for them only
# if an object passes one of hers, and that swap rises for any responsive ones.
MON = PairAxiom(
    "MON",
    "Maskin monotonicity",
    is_maskin_monotonic,
    _complaint,
    one_report_away,
    lexicographic_pair,
)
