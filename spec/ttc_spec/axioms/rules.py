"""An axiom for a rule: the paper's "for each P in the domain", one profile at a time."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import permutations

from ttc_spec.allocations import Allocation, Rule
from ttc_spec.axioms.incentives import manipulation
from ttc_spec.axioms.kinds import AllocationAxiom, Axiom, IncentiveAxiom, Violation
from ttc_spec.axioms.marginality import MAR, marginal_profile, marginality_violation
from ttc_spec.axioms.obviousness import NOM, obvious_manipulation, opportunity_set
from ttc_spec.bundles import Ranking
from ttc_spec.contracts import ensure, require
from ttc_spec.domains import Domain, R
from ttc_spec.extensions import concrete_market
from ttc_spec.markets import Endowment, Market


def _manipulations(
    axiom: IncentiveAxiom, rule: Rule, domain: Domain, markets: Iterable[Market]
) -> Iterator[Violation | None]:
    reports = cache(axiom.reports)
    for market in markets:
        for i in market.agents:
            for report in reports(domain, market.preferences[i], market.endowment[i]):
                yield manipulation(axiom, rule, domain, market, i, report)


def _non_marginal(rule: Rule, markets: Iterable[Market]) -> Iterator[Violation | None]:
    first_with: dict[tuple[Ranking, ...], Market] = {}
    for market in markets:
        first = first_with.setdefault(tuple(marginal_profile(market).values()), market)
        yield marginality_violation(rule, first, market)


def _obvious(rule: Rule, domain: Domain, endowment: Endowment) -> Iterator[Violation | None]:
    base = next(domain.profiles(endowment))
    for i in base.agents:
        markets = {
            p: base.with_reports({i: p}) for p in domain.preferences(base.objects, endowment[i])
        }
        options = {p: opportunity_set(rule, domain, market, i) for p, market in markets.items()}
        for truth, report in permutations(markets, 2):
            yield obvious_manipulation(
                domain, markets[truth], i, report, options[truth], options[report]
            )


def _judgements(
    axiom: Axiom, rule: Rule, domain: Domain, endowment: Endowment, markets: Iterable[Market]
) -> Iterator[Violation | None]:
    @cache
    def remembered(market: Market) -> Allocation:
        return rule(concrete_market(market))

    if isinstance(axiom, AllocationAxiom):
        return (axiom.violation(market, remembered(market)) for market in markets)
    if isinstance(axiom, IncentiveAxiom):
        return _manipulations(axiom, remembered, domain, markets)
    if axiom == MAR:
        return _non_marginal(remembered, markets)
    if axiom == NOM:
        return _obvious(remembered, domain, endowment)
    raise TypeError(f"{axiom.name} is of no known kind")


@require(
    lambda axiom, domain, endowment: axiom.why_undefined(domain, endowment) is None,
    "an axiom that is defined here",
)
@require(
    lambda axiom, domain: (axiom, domain) != (MAR, R),
    "an axiom other than MAR on R, where it is assumed",
)
@ensure(lambda result: result is None or result.replay(), "a witness that replays")
@ensure(
    lambda axiom, rule, domain, endowment, at, result: (
        result is not None
        or at is not None
        or not any(_judgements(axiom, rule, domain, endowment, [next(domain.profiles(endowment))]))
    ),
    "no witness only if the first profile has none",
)
def rule_violation(
    axiom: Axiom,
    rule: Rule,
    domain: Domain,
    endowment: Endowment,
    at: Iterable[Market] | None = None,
) -> Violation | None:
    """The first violation of an axiom by a rule, over the whole domain or just `at` some profiles.

    On R the rule must be marginal, and the witness has concrete responsive preferences.
    """
    markets = domain.profiles(endowment) if at is None else at
    found = next(filter(None, _judgements(axiom, rule, domain, endowment, markets)), None)
    return None if found is None else found.made_concrete()
