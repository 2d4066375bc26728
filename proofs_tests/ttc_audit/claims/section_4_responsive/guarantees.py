"""On R, PE is out of reach, but TTC keeps IGE and IR."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product

from ttc_audit.claims.checks.all_rules import clash
from ttc_audit.claims.checks.given_rule import rule_has
from ttc_audit.claims.checks.replaying import Assertion, market_of, replay, shares
from ttc_audit.claims.checks.shapes import SMALL, someone_owns_two
from ttc_audit.claims.checks.small_preferences import strict_orders
from ttc_audit.claims.checks.solvers import Smt, sampled_has, smt_steps
from ttc_audit.claims.claim import Claim, Settings
from ttc_audit.evidence import Evidence, Exhibit, Witness
from ttc_audit.exhaustive.cases import Cases, for_all
from ttc_audit.smt import orders, responsive
from ttc_reference.rules.stepwise import ttc
from ttc_spec.allocations import allocations
from ttc_spec.axioms.efficiency import individual_good_violation, pareto_dominates, pareto_violation
from ttc_spec.axioms.marginality import marginal_profile
from ttc_spec.axioms.participation import rationality_violation
from ttc_spec.bundles import Bundle, Ranking
from ttc_spec.domains import R
from ttc_spec.enumeration import (
    lexicographic_preferences,
    responsive_preferences,
)
from ttc_spec.extensions import extension_preferring
from ttc_spec.markets import Market, endowment_of_shape
from ttc_spec.membership import responsive_failure
from ttc_spec.preferences.base import Preference

_OBJECTS = frozenset("abc")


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
            market_of(endowment_of_shape((2, 1)), order, order),
            "Agent 1 is not responsive, yet with no endowment does she ever lose under TTC.",
        )

    cases = Cases("every strict order outside R, at 3 objects and 2 agents", strict_orders(3))
    return [for_all(cases, never_loses, lambda order: order not in responsive)]


def _example_3(market: Market) -> Iterator[Assertion]:
    own, swap = market.endowment, shares("bc", "ad")
    allowed = [
        allocation
        for allocation in allocations(market.agents, market.objects)
        if not (pareto_violation(market, allocation) or rationality_violation(market, allocation))
    ]
    yield "The allocations with PE and IR at the lexicographic profile", allowed, [own]
    envious = market.with_reports(
        {i: extension_preferring(tuple("abcd"), [swap[i]], [own[i]]) for i in market.agents}
    )
    responsive = not any(map(responsive_failure, envious.preferences.values()))
    yield "Whether both can prefer the other's endowment and be responsive", responsive, True
    yield "The rankings at that profile", marginal_profile(envious), marginal_profile(market)
    yield (
        "Whether the swap then dominates the endowment",
        pareto_dominates(envious, swap, own),
        True,
    )
    yield "TTC's allocations at the two profiles", [ttc(market), ttc(envious)], [own, own]
    yield "Whether the endowment stays IGE", individual_good_violation(envious, own) is None, True


CLAIMS = (
    Claim(
        "pe-ir-marginal-impossible",
        "Section 4",
        "Once an agent owns two objects, no marginal rule on R has PE and IR.",
        (clash("PE, IR", R, SMALL.where(someone_owns_two)),),
    ),
    Claim(
        "example-3",
        "Example 3",
        "In one market on R, a rule with PE and IR cannot be marginal.",
        (replay(market_of(shares("ad", "bc"), "abcd", "abcd"), _example_3),),
    ),
    Claim(
        "responsive-maximal-ir",
        "Section 4",
        "R is a maximal domain on which TTC has IR.",
        (rule_has("ttc", "IR", "R"), no_wider_domain_keeps_ir),
        note="The endowment at which IR fails is chosen to suit the preference.",
    ),
    Claim(
        "fact-3",
        "Fact 3",
        "On R, TTC has IGE and IR.",
        (
            rule_has("ttc", "IGE,IR", "R"),
            # Every exhaustive verdict about R rests on this reduction of R to rankings.
            Smt(
                "reduction for R: 'more down to a cutoff' is a responsive strict order",
                orders.MORE_DOWN_TO.values(),
            ),
            *smt_steps(responsive.counts, responsive.exchange, about="reduction for R: "),
            sampled_has("ttc", "IGE,IR", R),
        ),
    ),
)
