"""MAR on R for a rule that cannot be looked into: tried on generated responsive preferences."""

from collections.abc import Iterator, Sequence
from random import Random

from ttc_audit.exhaustive.judging import RuleJudgement
from ttc_spec.allocations import Rule
from ttc_spec.axioms.marginality import marginality_violation
from ttc_spec.bundles import Bundle, Obj, Ranking
from ttc_spec.domains import Domain, R
from ttc_spec.errors import InputError
from ttc_spec.extensions import concrete_market
from ttc_spec.markets import Endowment, Market
from ttc_spec.preferences.additive import Additive

MOST_RANKING_PROFILES, SAMPLES = 20_000, 2_000


def _utilities(ranking: Ranking, draw: Random, monotonic: bool) -> Additive:
    """Uneven gaps, around a level that makes more objects welcome, unwelcome or neither."""
    utility, values = draw.choice((1, 100) if monotonic else (1, 100, -20, -200)), {}
    for obj in reversed(ranking):
        values[obj] = utility = utility + draw.choice((1, 2, 5, 30))
    return Additive(values)


def _ranking(domain: Domain, objects: Bundle, own: Bundle, draw: Random) -> Sequence[Obj]:
    if domain.rankings is None:
        return draw.sample(sorted(objects), len(objects))
    return draw.choice(domain.preferences(objects, own)).ranking


def _pairs(domain: Domain, endowment: Endowment, draw: Random) -> Iterator[tuple[Market, Market]]:
    objects, count = frozenset().union(*endowment.values()), domain.count_profiles(endowment)
    if count <= MOST_RANKING_PROFILES:
        markets = list(map(concrete_market, domain.profiles(endowment))) * -(-SAMPLES // count)
    else:
        markets = [
            Market(endowment, {i: _ranking(domain, objects, x, draw) for i, x in endowment.items()})
            for _ in range(MOST_RANKING_PROFILES)
        ]
    for market in markets:
        extended = {
            i: _utilities(p.ranking, draw, domain.monotonic) for i, p in market.preferences.items()
        }
        yield market, market.with_reports(extended)


def sample_marginality(
    rule: Rule, endowment: Endowment, seed: int, domain: Domain = R
) -> RuleJudgement:
    """A violation of MAR, or that none turned up. Undecided if the rule cannot read utilities."""
    tried = 0
    for tried, (market, extended) in enumerate(_pairs(domain, endowment, Random(seed)), start=1):
        try:
            violation = marginality_violation(rule, market, extended)
        except InputError as error:
            return RuleJudgement(None, None, f"not sampled, since {error}", "sampled")
        if violation is not None:
            return RuleJudgement(False, violation, f"sample {tried:,} with seed {seed}", "sampled")
    return RuleJudgement(True, None, f"{tried:,} additive profiles with seed {seed}", "sampled")
