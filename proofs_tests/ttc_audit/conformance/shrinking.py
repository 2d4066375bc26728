"""Making a failing market smaller and plainer, one change at a time."""

from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import chain, combinations
from string import ascii_lowercase
from typing import Any

from ttc_audit.conformance.faults import MarketDict


def _rewritten(preference: Any, names: Mapping[str, str]) -> Any:
    """A preference or subtree with its objects renamed, and without those that have no name."""
    if isinstance(preference, list):
        return [names[obj] for obj in preference if obj in names]
    if "utilities" in preference:
        return {
            "utilities": {names[o]: u for o, u in preference["utilities"].items() if o in names}
        }
    if "tree" in preference:
        return _wrapped(_rewritten(preference["tree"], names))
    inside, outside = (_rewritten(preference[edge], names) for edge in ("in", "out"))
    if preference["object"] not in names:
        return outside
    return _vertex(names[preference["object"]], inside, outside)


def _vertex(obj: str, inside: Any, outside: Any) -> Any:
    if isinstance(inside, list) and inside == outside:
        return [obj, *inside]
    return {"object": obj, "in": inside, "out": outside}


def _wrapped(tree: Any) -> Any:
    return tree if isinstance(tree, list) else {"tree": tree}


def _objects(market: MarketDict) -> list[str]:
    return [obj for owned in market["endowments"].values() for obj in owned]


def renamed(
    market: MarketDict, agents: Mapping[str, str], objects: Mapping[str, str]
) -> MarketDict:
    """The market under new names. Whoever or whatever has none is left out."""
    return {
        part: {agents[i]: _rewritten(x, objects) for i, x in market[part].items() if i in agents}
        for part in ("endowments", "preferences")
    }


def with_rankings_renamed(market: MarketDict, objects: Mapping[str, str]) -> MarketDict:
    """The market with the same owners, and other names in every preference."""
    preferences = {i: _rewritten(x, objects) for i, x in market["preferences"].items()}
    return market | {"preferences": preferences}


def _same(names: Collection[str]) -> dict[str, str]:
    return {name: name for name in names}


def _without(market: MarketDict, gone: Collection[str]) -> MarketDict:
    """The market without these objects, and without the agents who then own nothing."""
    kept = _same([obj for obj in _objects(market) if obj not in gone])
    agents = [i for i, owned in market["endowments"].items() if kept.keys() & owned]
    return renamed(market, _same(agents), kept)


def _smaller(market: MarketDict) -> Iterator[MarketDict]:
    endowments = list(market["endowments"].values())
    groups = [*endowments, *([obj] for owned in endowments if len(owned) > 1 for obj in owned)]
    # Two who trade with each other can often leave together, though neither can alone.
    pairs = (one + other for one, other in combinations(groups, 2))
    for gone in chain(groups, pairs):
        if len((candidate := _without(market, gone))["endowments"]) >= 2:
            yield candidate


def _numbered_agents(market: MarketDict) -> MarketDict:
    numbers = {agent: str(number) for number, agent in enumerate(market["endowments"], start=1)}
    return renamed(market, numbers, _same(_objects(market)))


def _lettered_objects(market: MarketDict) -> MarketDict:
    if len(objects := _objects(market)) > len(ascii_lowercase):
        return market
    letters = dict(zip(objects, ascii_lowercase, strict=False))
    return renamed(market, _same(market["endowments"]), letters)


def _in_one_order(market: MarketDict) -> MarketDict:
    return market | {"preferences": {i: market["preferences"][i] for i in market["endowments"]}}


def plainly_named(market: MarketDict) -> MarketDict:
    """The market with agents 1, 2, ... owning a, b, ... in turn."""
    return _in_one_order(_lettered_objects(_numbered_agents(market)))


def _plainer_trees(tree: Any, order: list[str]) -> Iterator[Any]:
    """Trees with a fork less, or with more of a ranking's tail in the order of the endowments."""
    if isinstance(tree, list):
        for kept in range(len(tree) - 1):
            if (tail := sorted(tree[kept:], key=order.index)) != tree[kept:]:
                yield tree[:kept] + tail
        return
    obj, inside, outside = tree["object"], tree["in"], tree["out"]
    yield from ([obj, *side] for side in (outside, inside) if isinstance(side, list))
    yield from (_vertex(obj, plainer, outside) for plainer in _plainer_trees(inside, order))
    yield from (_vertex(obj, inside, plainer) for plainer in _plainer_trees(outside, order))


def _plainer(market: MarketDict) -> Iterator[MarketDict]:
    for agent, preference in market["preferences"].items():
        if isinstance(preference, list):
            options = list(_plainer_trees(preference, _objects(market)))
        elif "tree" in preference:
            options = list(map(_wrapped, _plainer_trees(preference["tree"], _objects(market))))
        else:
            utility = preference["utilities"]
            options = [sorted(utility, key=utility.get, reverse=True)]
        for option in options:
            yield market | {"preferences": market["preferences"] | {agent: option}}


def simpler_markets(market: MarketDict) -> Iterator[MarketDict]:
    """The markets one change away, the greatest gains first."""
    tidier = (tidy(market) for tidy in (_numbered_agents, _lettered_objects, _in_one_order))
    return chain(_smaller(market), tidier, _plainer(market))


def shrink(
    market: MarketDict, fails: Callable[[MarketDict], bool], in_time: Callable[[], bool]
) -> tuple[MarketDict, bool]:
    """A simpler market that still fails, and whether no single change simplifies it further."""
    # By their text, since the order of keys matters here and equality ignores it.
    tried = {repr(market)}
    candidates = simpler_markets(market)
    while (candidate := next(candidates, None)) is not None:
        if not in_time():
            return market, False
        if repr(candidate) not in tried:
            tried.add(repr(candidate))
            if fails(candidate):
                market, candidates = candidate, simpler_markets(candidate)
    return market, True
