"""Markets, allocations and witnesses as plain JSON values."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from math import lcm
from typing import Any

from ttc_reference.listed_rankings import ListedRanking, Orders
from ttc_spec.allocations import Allocation
from ttc_spec.axioms.kinds import Axiom, Violation
from ttc_spec.bundles import Obj
from ttc_spec.domains import Domain
from ttc_spec.extensions import concrete
from ttc_spec.markets import Market
from ttc_spec.preferences.additive import Additive
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.bundle_order import order_of
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.preferences.trees import Branch, LPTree, Tree


def _tree_to_json(tree: Tree) -> Any:
    if isinstance(tree, Branch):
        return {
            "object": tree.obj,
            "in": _tree_to_json(tree.inside),
            "out": _tree_to_json(tree.outside),
        }
    return list(tree)


def preference_to_json(preference: Preference) -> Any:
    """A preference as the market file writes it."""
    preference = concrete(preference)
    if isinstance(preference, LPTree) and isinstance(preference.root, Branch):
        return {"tree": _tree_to_json(preference.root)}
    if isinstance(preference, Lexicographic | LPTree):
        return list(preference.ranking)
    if isinstance(preference, Additive):
        # Whole numbers survive any JSON reader, and scaling changes no comparison.
        scale = lcm(*(utility.denominator for utility in preference.utilities.values()))
        return {"utilities": {o: int(preference.utilities[o] * scale) for o in preference.ranking}}
    return {"bundles": [sorted(bundle) for bundle in order_of(preference).order]}


def _completes_alike(ranking: ListedRanking, owned: list[Obj]) -> bool:
    """Whether the listed part, read back for the owner of `owned`, gives the same ranking."""
    unlisted = set(owned).difference(ranking.listed)
    return list(ranking.head[len(ranking.listed) :]) == [obj for obj in owned if obj in unlisted]


def market_to_dict(market: Market) -> dict[str, Any]:
    """A market in the market file's form. Only a ranking that was given short is written short."""
    endowments: dict[str, list[str]] = {agent: [] for agent in market.agents}
    for obj, agent in market.owner.items():
        endowments[agent].append(obj)
    places = Orders(market).places
    same_order = list(places) == [obj for owned in endowments.values() for obj in owned]
    preferences = {
        i: list(preference.listed)
        if isinstance(preference, ListedRanking)
        and same_order
        and preference.places is places
        and _completes_alike(preference, endowments[i])
        else preference_to_json(preference)
        for i, preference in market.preferences.items()
    }
    return {"endowments": endowments, "preferences": preferences}


def allocation_to_dict(allocation: Allocation) -> dict[str, list[str]]:
    """An allocation as `{agent: [objects]}`."""
    return {agent: sorted(bundle) for agent, bundle in allocation.items()}


def to_json(value: Any) -> Any:
    """Any witness, trace or container of them. A violation gains its one-sentence explanation."""
    if isinstance(value, Market):
        return market_to_dict(value)
    if isinstance(value, Preference):
        return preference_to_json(value)
    if isinstance(value, Axiom | Domain):
        return value.name
    if is_dataclass(value):
        parts = {field.name: getattr(value, field.name) for field in fields(value)}
        parts = {name: part for name, part in parts.items() if not callable(part)}
        if isinstance(value, Violation):
            parts.pop("definition", None)
            parts["explanation"] = value.explain()
        return to_json(parts)
    if isinstance(value, Mapping):
        return {key: to_json(part) for key, part in value.items()}
    if isinstance(value, frozenset | set):
        return sorted(map(to_json, value))
    if isinstance(value, tuple | list):
        return [to_json(part) for part in value]
    return value
