"""What the paper promises of its rules, as contracts. None takes exponential time."""

from ttc_reference.improving_cycles import improving_cycle
from ttc_spec.allocations import Allocation, is_allocation
from ttc_spec.axioms.balance import is_balanced
from ttc_spec.axioms.participation import (
    meets_marginal_bound,
    rationality_violation,
    worst_endowment_violation,
)
from ttc_spec.contracts import ensure, require
from ttc_spec.markets import Market
from ttc_spec.membership import is_conditionally_lexicographic, is_lexicographic, is_responsive
from ttc_spec.preferences.bundle_order import BundleOrder


def all_responsive(market: Market) -> bool:
    """Whether the profile is in R."""
    return all(map(is_responsive, market.preferences.values()))


def all_conditionally_lexicographic(market: Market) -> bool:
    """Whether the profile is in CL."""
    return all(map(is_conditionally_lexicographic, market.preferences.values()))


def all_lexicographic(market: Market) -> bool:
    """Whether the profile is in L."""
    return all(map(is_lexicographic, market.preferences.values()))


def _evidently_responsive(market: Market) -> bool:
    # To test a user's own form of preference, one would have to list its bundles.
    return all(
        is_responsive(p) if isinstance(p, BundleOrder) else p.known_responsive
        for p in market.preferences.values()
    )


def _is_efficient(market: Market, allocation: Allocation) -> bool:
    return improving_cycle(market, allocation) is None


on_l = require(lambda market: all_lexicographic(market), "lexicographic preferences")
on_r = require(lambda market: all_responsive(market), "responsive preferences")
on_cl = require(
    lambda market: all_conditionally_lexicographic(market),
    "conditionally lexicographic preferences",
)

# icontract checks the innermost postcondition first, so `valid` goes next to the function.
valid = ensure(lambda market, result: is_allocation(market, result), "a valid allocation")
balanced = ensure(lambda market, result: is_balanced(market, result), "BAL")
within_marginal_bound = ensure(
    lambda market, result: meets_marginal_bound(market, result), "the marginal WELB"
)
within_bound = ensure(
    lambda market, result: worst_endowment_violation(market, result) is None, "WELB"
)
rational = ensure(lambda market, result: rationality_violation(market, result) is None, "IR")
rational_on_r = ensure(
    lambda market, result: (
        not _evidently_responsive(market) or rationality_violation(market, result) is None
    ),
    "IR when every preference is responsive",
)
efficient = ensure(lambda market, result: _is_efficient(market, result), "IGE")
efficient_on_r = ensure(
    lambda market, result: not _evidently_responsive(market) or _is_efficient(market, result),
    "IGE when every preference is responsive",
)
