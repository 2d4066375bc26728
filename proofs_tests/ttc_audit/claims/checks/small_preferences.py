"""Families of cases about one agent: her preference, and what she owns.

Names of objects play no part in any definition. So a list "up to renaming" keeps just the
preferences that rank single objects alphabetically, and pairs them with every endowment.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import chain, permutations
from string import ascii_lowercase
from typing import Any

from ttc_audit.claims.checks.family import Family
from ttc_audit.claims.claim import Settings
from ttc_audit.evidence import Exhibit
from ttc_audit.exhaustive.cases import Cases
from ttc_spec.bundles import Bundle, Obj, Ranking, bundles
from ttc_spec.enumeration import (
    lexicographic_preferences,
    lp_trees,
    monotonic_preferences,
    strict_preferences,
)
from ttc_spec.markets import Market
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.bundle_order import BundleOrder, order_of
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.preferences.trees import Branch, LPTree, Tree


def letters(count: int) -> Ranking:
    """The first objects: a, b, ..."""
    return tuple(ascii_lowercase[:count])


@dataclass(frozen=True)
class Owner:
    """One agent, called agent 1 in a witness."""

    preference: Preference
    endowment: Bundle

    @property
    def others(self) -> tuple[Obj, ...]:
        """The objects that she does not own, best first."""
        return tuple(obj for obj in self.preference.ranking if obj not in self.endowment)

    def exhibit(self, explanation: str, **details: Any) -> Exhibit:
        """A witness in a market where agent 2 owns the rest."""
        market = Market(
            {"1": self.endowment, "2": frozenset(self.others)},
            {"1": self.preference, "2": sorted(self.preference.objects)},
        )
        return Exhibit(market, explanation, details)


def exhibit(preference: Preference, explanation: str, **details: Any) -> Exhibit:
    """A witness about agent 1's preference, in which ownership plays no part."""
    return Owner(preference, frozenset({min(preference.objects)})).exhibit(explanation, **details)


def owners_of(preference: Preference) -> Iterator[Owner]:
    """The preference with each endowment that leaves something for the others."""
    return (Owner(preference, owned) for owned in bundles(preference.objects)[1:-1])


def one_fork_trees(rankings: Iterable[Ranking]) -> Iterator[LPTree]:
    """Trees with these rankings whose order depends on one object only, the lowest forks first."""
    listed = list(rankings)
    for depth in reversed(range(len(listed[0]) - 2)):
        for ranking in listed:
            below = ranking[depth + 1 :]
            for inside in permutations(below):
                if inside != below:
                    tree: Tree = Branch(ranking[depth], inside, below)
                    for obj in reversed(ranking[:depth]):
                        tree = Branch(obj, tree, tree)
                    yield LPTree(tree)


def trees_up_to_renaming(count: int) -> list[LPTree]:
    """The trees that rank single objects alphabetically."""
    return [tree for tree in lp_trees(letters(count)) if tree.ranking == letters(count)]


@cache
def strict_orders(count: int) -> tuple[BundleOrder, ...]:
    """Every strict order of the bundles of two or three objects."""
    return strict_preferences(letters(count))


def neighbours(tree: LPTree) -> Iterator[BundleOrder]:
    """The tree's order, and each order that differs from it on just one pair of bundles."""
    order = order_of(tree).order
    yield BundleOrder(order)
    for place in range(len(order) - 1):
        yield BundleOrder((*order[:place], order[place + 1], order[place], *order[place + 2 :]))


def _rankings(settings: Settings) -> Iterator[Cases[Preference]]:
    most = 6 if settings.full else 5
    few = (p for count in (2, 3) for p in lexicographic_preferences(letters(count)))
    more = (Lexicographic(letters(count)) for count in range(4, most + 1))
    yield Cases(f"all rankings of 2 to {most} objects, up to renaming", chain(few, more))


def _trees(settings: Settings) -> Iterator[Cases[LPTree]]:
    listed = chain(lp_trees(letters(2)), lp_trees(letters(3)), trees_up_to_renaming(4))
    yield Cases("all trees on 2 to 4 objects, up to renaming", listed)
    if settings.full:
        scope = "all trees on 5 objects whose order depends on one object, up to renaming"
        yield Cases(scope, one_fork_trees([letters(5)]))


def _near_trees() -> Cases[BundleOrder]:
    scope = "all orders on 4 objects within one swap of CL, up to renaming"
    return Cases(scope, trees_up_to_renaming(4), objects=4).split(neighbours)


def _orders(settings: Settings) -> Iterator[Cases[BundleOrder]]:
    if settings.full:
        yield Cases("all strict orders on 2 or 3 objects", strict_orders(2) + strict_orders(3))
    else:
        listed = strict_orders(2) + monotonic_preferences(letters(3))
        yield Cases("all strict orders on 2 objects, and all monotonic ones on 3", listed)
    yield _near_trees()


def _monotonic_or_near_trees(settings: Settings) -> Iterator[Cases[BundleOrder]]:
    listed = chain(monotonic_preferences(letters(2)), monotonic_preferences(letters(3)))
    yield Cases("all monotonic orders on 2 or 3 objects", listed, objects=3)
    yield _near_trees()


RANKINGS = Family(_rankings)
TREES = Family(_trees)
ORDERS = Family(_orders)
MONOTONIC_OR_NEAR_TREES = Family(_monotonic_or_near_trees)
OWNERS_ON_L = RANKINGS.split(owners_of, "{}; every endowment")
OWNERS_ON_CL = TREES.split(owners_of, "{}; every endowment")
