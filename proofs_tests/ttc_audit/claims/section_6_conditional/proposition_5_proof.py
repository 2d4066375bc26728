"""The construction in the proof of Proposition 5."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations, product
from random import Random

from ttc_audit.claims.checks.family import Family
from ttc_audit.claims.checks.membership import is_in
from ttc_audit.claims.checks.small_preferences import MONOTONIC_OR_NEAR_TREES, exhibit, letters
from ttc_audit.claims.claim import Claim, Settings
from ttc_audit.evidence import Exhibit
from ttc_audit.exhaustive.cases import Cases
from ttc_spec.allocations import show_allocation
from ttc_spec.axioms.efficiency import individual_good_violation, pareto_dominates
from ttc_spec.bundles import Bundle, Obj, Ranking, bundles, show_bundle
from ttc_spec.markets import Market
from ttc_spec.preferences.bundle_order import BundleOrder


@dataclass(frozen=True)
class Breach:
    """Sets X (`among`) and Y (`held`) at which a monotonic order breaks Definition 9."""

    order: BundleOrder
    among: Bundle
    held: Bundle

    def best_addition(self) -> Obj:
        """The object x* of X that adds most to Y."""
        return min(self.among, key=lambda obj: self.order.order.index(self.held | {obj}))


def _breaches(order: BundleOrder) -> Iterator[Breach]:
    if is_in("M", order):
        for held in bundles(order.objects):
            for among in bundles(order.objects - held)[1:]:
                if all(
                    any(order.prefers(held | z, held | {x}) for z in bundles(among - {x}))
                    for x in among
                ):
                    yield Breach(order, among, held)


def _rankings(*tiers: Bundle) -> Iterator[Ranking]:
    """Every ranking that puts each tier above the next."""
    return (sum(parts, ()) for parts in product(*(permutations(sorted(tier)) for tier in tiers)))


def _construction_fails(case: Breach) -> Exhibit | None:
    order, among, held, best = case.order, case.among, case.held, frozenset({case.best_addition()})
    if len(among) < 3 or not all(order.prefers(held | (among - {x}), held | best) for x in among):
        return exhibit(
            order,
            f"Agent 1 breaks Definition 9 at {show_bundle(among)} given {show_bundle(held)}, yet "
            "the set has under three objects, or one of them beats all but one together.",
        )
    spare = order.objects - among - held
    third = {"3": spare} if spare else {}
    allocation = {"1": held | best, "2": among - best, **third}
    better = {"1": held | (among - best), "2": best, **third}
    choices = [_rankings(best, among - best, held | spare)]
    choices += [_rankings(spare, among | held)] if spare else []
    for others in product(*choices):
        market = Market(allocation, {"1": order, **dict(zip("23", others, strict=False))})
        improvable = individual_good_violation(market, allocation)
        if improvable or not pareto_dominates(market, better, allocation):
            return Exhibit(
                market,
                f"The allocation ({show_allocation(allocation)}) lacks IGE, or is not dominated "
                f"by ({show_allocation(better)}).",
            )
    return None


def _random_monotonic(count: int, random: Random) -> BundleOrder:
    left, order = list(bundles(letters(count))), []
    while left:
        order.append(random.choice([x for x in left if not any(x < y for y in left)]))
        left.remove(order[-1])
    return BundleOrder(order)


def _orders(settings: Settings) -> Iterator[Cases[BundleOrder]]:
    yield from MONOTONIC_OR_NEAR_TREES.lists(settings)
    random = Random(settings.seed)
    for objects, draws in ((4, 100), (5, 5)) if settings.full else ((4, 10),):
        scope = f"{draws} random monotonic orders on {objects} objects, seed {settings.seed}"
        yield Cases(scope, [_random_monotonic(objects, random) for _ in range(draws)], "sampled")


CLAIMS = (
    Claim(
        "proposition-5-construction",
        "Proof of Proposition 5",
        "Wherever a monotonic preference breaks the definition of CL, the proof's allocation has "
        "IGE and is Pareto dominated, for every choice of the other agents that it allows.",
        (
            Family(_orders)
            .split(_breaches, "{}; every breach of CL by a monotonic one")
            .always(_construction_fails),
        ),
        proof_step=True,
    ),
)
