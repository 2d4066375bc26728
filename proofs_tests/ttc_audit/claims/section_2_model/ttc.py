"""A run of TTC, and what it guarantees on any domain."""

from collections.abc import Iterator, Sequence

from ttc_audit.claims.checks.given_rule import on_rule_tables, rule_has, shapes_of
from ttc_audit.claims.checks.replaying import Assertion, bundle, market_of, replay, shares
from ttc_audit.claims.checks.small_preferences import strict_orders
from ttc_audit.claims.checks.solvers import Sampled, Symbolic, sampled_has, smt_steps
from ttc_audit.claims.claim import Claim, Settings
from ttc_audit.evidence import Evidence, Exhibit
from ttc_audit.exhaustive.questions import first_objection
from ttc_audit.grid.outcomes import without_contracts
from ttc_audit.smt import trading
from ttc_audit.symbolic.contracts import Size
from ttc_reference.rules.stepwise import ttc, ttc_steps
from ttc_spec.allocations import show_allocation
from ttc_spec.axioms.balance import is_balanced
from ttc_spec.axioms.participation import meets_marginal_bound
from ttc_spec.cycles import TradingCycle
from ttc_spec.domains import CL, L, R
from ttc_spec.markets import Market, endowment_of_shape


def _broken_basic(market: Market) -> Exhibit | None:
    rule = without_contracts(ttc)
    allocation = rule(market)
    by_rankings = rule(market.with_reports({i: p.ranking for i, p in market.preferences.items()}))
    met = {
        "MAR": allocation == by_rankings,
        "BAL": is_balanced(market, allocation),
        "the marginal WELB": meets_marginal_bound(market, allocation),
    }
    broken = [name for name in met if not met[name]]
    if not broken:
        return None
    return Exhibit(market, f"TTC gives {show_allocation(allocation)}, which breaks {broken[0]}.")


@on_rule_tables
def basics_on_any_orders(settings: Settings) -> Sequence[Evidence]:
    """Fact 1: TTC has MAR, BAL and the WELB of Definition 6, whatever the strict preferences."""
    orders = strict_orders(3)
    endowments = [endowment_of_shape(shape) for shape in ((2, 1), (1, 2), (1, 1, 1))]
    scope = (
        f"MAR, BAL, WELB of ttc on all {len(orders):,} strict orders of bundles: "
        f"every profile at {shapes_of(endowments)}"
    )
    for endowment in endowments:
        if witness := first_objection(endowment, orders, _broken_basic):
            return [Evidence("exhaustive", scope, False, (witness,))]
    return [Evidence("exhaustive", scope, True, objects=3)]


def _example_2(market: Market) -> Iterator[Assertion]:
    steps = ttc_steps(market)
    printed = (
        ("abcd", "caa", TradingCycle(("c", "a"), ("2", "1")), shares("c", "a", "")),
        ("bd", "dbb", TradingCycle(("d", "b"), ("3", "1")), shares("cd", "a", "b")),
    )
    yield "The number of steps", len(steps), len(printed)
    for t, (step, (left, pointers, cycle, after)) in enumerate(
        zip(steps, printed, strict=False), 1
    ):
        yield f"The objects left at step {t}", step.remaining, bundle(left)
        yield f"Where the agents point at step {t}", list(step.pointers.values()), list(pointers)
        yield f"The cycles of step {t}", step.cycles, (cycle.normalized(),)
        yield f"The partial allocation after step {t}", step.allocation, after
    yield "TTC's allocation", ttc(market), shares("cd", "a", "b")


CLAIMS = (
    Claim(
        "example-2",
        "Example 2",
        "A run of TTC with three agents takes the two steps shown.",
        (replay(market_of(shares("ab", "c", "d"), "cadb", "abcd", "acbd"), _example_2),),
    ),
    Claim(
        "fact-1",
        "Fact 1",
        "On any domain, TTC is marginal and has BAL and WELB.",
        (
            basics_on_any_orders,
            rule_has("ttc", "MAR,BAL,WELB", "L"),
            rule_has("ttc", "MAR,BAL,WELB", "R"),
            rule_has("ttc", "MAR,BAL", "CL"),
            Symbolic(
                "the shipped TTC has BAL, WELB, IR and IGE on L",
                "rules.ttc_keeps_promises",
                "ttc_reading_rankings_backwards",
                (Size(3, 2), Size(3, 3)),
                (Size(4, 2), Size(4, 3)),
                market="rules.ranking_market",
            ),
            *smt_steps(trading.no_clash, trading.one_for_one, trading.keeps_bound),
            sampled_has("ttc", "MAR,BAL,WELB", R),
            Sampled(
                "ttc has MAR, BAL and the marginal WELB on CL",
                CL,
                "axioms.keeps_marginal_bound",
                (ttc,),
            ),
            Sampled("names do not matter to ttc", L, "relations.ignores_names", (ttc,)),
        ),
        note="WELB is that of Definition 6, on rankings of single objects. On CL, TTC can break "
        "the WELB of Definition 10; see ttc-guarantees-each-domain.",
        rests_on=("ttc-guarantees-each-domain",),
        theorems=("fact_1",),
    ),
)
