"""TTC on every strict order of the bundles of three objects."""

from collections.abc import Sequence
from functools import cache
from itertools import product

from ttc_audit.claims.checks import shapes_of
from ttc_audit.claims.claim import Settings
from ttc_audit.evidence import Evidence, Exhibit, Witness
from ttc_audit.exhaustive.cases import Cases, for_all
from ttc_audit.exhaustive.questions import distinct_runs
from ttc_audit.grid.outcomes import without_contracts
from ttc_reference.rules.stepwise import ttc
from ttc_spec.allocations import allocations, show_allocation
from ttc_spec.axioms.balance import is_balanced
from ttc_spec.axioms.participation import meets_marginal_bound
from ttc_spec.bundles import Bundle, Ranking
from ttc_spec.enumeration import (
    lexicographic_preferences,
    responsive_preferences,
    strict_preferences,
)
from ttc_spec.markets import Endowment, Market, endowment_of_shape
from ttc_spec.preferences.base import Preference

_OBJECTS = frozenset("abc")
_orders = cache(strict_preferences)


def _market(endowment: Endowment, preferences: Sequence[Preference]) -> Market:
    return Market(endowment, dict(zip(endowment, preferences, strict=True)))


def _broken_basic(market: Market) -> str | None:
    rule = without_contracts(ttc)
    allocation = rule(market)
    by_rankings = rule(market.with_reports({i: p.ranking for i, p in market.preferences.items()}))
    met = {
        "MAR": allocation == by_rankings,
        "BAL": is_balanced(market, allocation),
        "the marginal WELB": meets_marginal_bound(market, allocation),
    }
    broken = [name for name in met if not met[name]]
    return f"TTC gives {show_allocation(allocation)}, which breaks {broken[0]}." if broken else None


def basics_on_any_orders(settings: Settings) -> Sequence[Evidence]:
    """Fact 1: TTC has MAR, BAL and the WELB of Definition 6, whatever the strict preferences."""
    orders, endowments = (
        _orders(_OBJECTS),
        list(map(endowment_of_shape, ((2, 1), (1, 2), (1, 1, 1)))),
    )
    scope = (
        f"MAR, BAL, WELB of ttc on all {len(orders):,} strict orders of bundles: "
        f"every profile at {shapes_of(endowments)}"
    )
    for own in endowments:

        def run(preferences: Sequence[Preference], own: Endowment = own) -> str | None:
            return _broken_basic(_market(own, preferences))

        for objection, positions in distinct_runs([orders] * len(own), run):
            if objection is not None:
                witness = Exhibit(_market(own, [orders[p[0]] for p in positions]), objection)
                return [Evidence("exhaustive", scope, False, (witness,))]
    return [Evidence("exhaustive", scope, True)]


def _trades(ranking: Ranking) -> set[tuple[Bundle, Bundle]]:
    """What agent 1 brings and gets under TTC, over all endowments and lexicographic opponents."""
    markets = (
        Market(endowment, {"1": ranking, "2": other})
        for endowment, other in product(
            allocations("12", _OBJECTS), lexicographic_preferences(_OBJECTS)
        )
    )
    return {(market.endowment["1"], ttc(market)["1"]) for market in markets}


def no_wider_domain_keeps_ir(settings: Settings) -> Sequence[Evidence]:
    """Every order outside R loses under TTC somewhere. By Fact 1, TTC reads only its ranking."""
    responsive, trades = set(responsive_preferences(_OBJECTS)), cache(_trades)

    def never_loses(order: Preference) -> Witness | None:
        if any(order.prefers(brought, got) for brought, got in trades(order.ranking)):
            return None
        return Exhibit(
            _market(endowment_of_shape((2, 1)), [order, order]),
            "Agent 1 is not responsive, yet with no endowment does she ever lose under TTC.",
        )

    cases = Cases("every strict order outside R, at 3 objects and 2 agents", _orders(_OBJECTS))
    return [for_all(cases, never_loses, lambda order: order not in responsive)]
