"""Two known rules that both have the axioms, by the facts or by computation."""

from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from ttc_audit.grid.breaches import find_breach
from ttc_audit.grid.candidates import is_about_bundles
from ttc_audit.grid.tables import Space
from ttc_audit.search.known_rule import DICTATORSHIP, NO_TRADE, SWAP, KnownRule
from ttc_audit.search.solving.facts import TRADING, UsedFact, facts_showing
from ttc_audit.search.solving.known_rules import known_table, simple_rules, trading_rule
from ttc_audit.search.solving.problem import Problem
from ttc_spec.extensions import concrete_market
from ttc_spec.markets import Market

_MOST_PROFILES_IN_A_TABLE = 20_000_000
_DRAWS = 500


class Pair(NamedTuple):
    """Two rules, of which None is TTC (ATTC on CL), and a market where they differ."""

    rules: tuple[KnownRule | None, KnownRule | None]
    differ_at: Market


def _pair(space: Space, first: KnownRule | None, second: KnownRule | None) -> Pair | None:
    draw, trading = Random(0), trading_rule(space)
    for _ in range(_DRAWS):
        profile = tuple(map(draw.randrange, space.grid))
        market = concrete_market(space.market(profile))
        one, other = (
            x(market) if x else space.allocations[trading(profile)] for x in (first, second)
        )
        if one != other:
            return Pair((first, second), market)
    return None


def proved_rules(problem: Problem) -> dict[KnownRule | None, list[UsedFact]]:
    """The known rules that have the axioms by the facts, and the facts for each."""
    space, names = problem.space, [axiom.name for axiom in problem.axioms]
    shown = {
        rule: facts_showing(rule.name if rule else TRADING, names, space.domain, space.endowment)
        for rule in (None, *simple_rules(space))
    }
    return {rule: facts for rule, facts in shown.items() if facts is not None}


def pair_among(space: Space, rules: Iterable[KnownRule | None]) -> Pair | None:
    """The first two of these rules, if there are two and a profile shows that they differ."""
    listed = list(rules)
    return _pair(space, listed[0], listed[1]) if len(listed) > 1 else None


def no_trade_and_a_swap(problem: Problem) -> Pair | None:
    """These two, if the axioms judge only bundles and gains, and allow theirs at every preference.

    Under either rule, an agent's report at most chooses between her endowment and one other bundle.
    No report pays if she asks for that bundle just when she is sure to prefer it.
    """
    space = problem.space
    if not all(map(is_about_bundles, problem.allocation_axioms)):
        return None
    smallest = sorted(space.endowment.values(), key=len)[:2]
    swap = KnownRule(SWAP, objects=tuple(sorted(map(min, smallest))))
    offered = swap.swapped(space.endowment)
    for i, (agent, own) in enumerate(space.endowment.items()):
        new = offered.get(agent, own)
        for preference, allowed in zip(space.preferences[i], problem.bundles(i), strict=True):
            if not allowed[space.mask[own]]:
                return None
            asks = preference.prefers(new, own)
            if asks and (preference.prefers(own, new) or not allowed[space.mask[new]]):
                return None
    return _pair(space, KnownRule(NO_TRADE), swap)


def two_dictatorships(problem: Problem) -> Pair | None:
    """Those in the agents' order and in reverse, if every profile bears out the axioms."""
    space, budget = problem.space, problem.budget
    # A dictator ignores the others' endowments, so nothing is gained by trying a lower bound.
    bounded = any(is_about_bundles(x) and x.name != "BAL" for x in problem.axioms)
    if bounded or space.size > _MOST_PROFILES_IN_A_TABLE:
        return None
    budget.reserve(40 * space.size)
    rules = [rule for rule in simple_rules(space) if rule.name == DICTATORSHIP]
    for rule in rules:
        budget.say(f"checking {rule} at every profile")
        table = known_table(space, rule)
        if any(find_breach(space, axiom, table, budget) for axiom in problem.axioms):
            return None
        problem.note_one_rule(str(rule))
    return pair_among(space, rules)
