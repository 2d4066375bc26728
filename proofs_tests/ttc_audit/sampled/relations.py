"""Relations between two runs of a rule, which need no oracle."""

from collections.abc import Callable, Mapping

from hypothesis import strategies as st

from ttc_audit.evidence import Exhibit
from ttc_audit.sampled.sampling import Draw, Test
from ttc_reference.rules.stepwise import Cycles, trading_steps
from ttc_spec.allocations import Allocation, Rule, show_allocation
from ttc_spec.bundles import Agent, Obj
from ttc_spec.markets import Market
from ttc_spec.preferences.choice import best_object_given
from ttc_spec.preferences.trees import Branch, LPTree, Tree, tree_of


def _compare(market: Market, usual: Allocation, other: Allocation, how: str) -> Exhibit | None:
    if usual == other:
        return None
    return Exhibit(
        market,
        f"The outcome is {show_allocation(usual)}, but {how} it is {show_allocation(other)}.",
    )


def _renamed(tree: Tree, name: Mapping[Obj, Obj]) -> Tree:
    if isinstance(tree, Branch):
        return Branch(name[tree.obj], _renamed(tree.inside, name), _renamed(tree.outside, name))
    return tuple(name[obj] for obj in tree)


def ignores_names(rule: Rule) -> Test:
    """On L or CL, renaming and reordering agents and objects changes nothing."""

    def test(market: Market, draw: Draw) -> Exhibit | None:
        objects = sorted(market.objects)
        name = dict(zip(objects, draw(st.permutations(objects)), strict=True))
        alias = dict(zip(market.agents, draw(st.permutations(market.agents)), strict=True))
        endowment, preferences = {}, {}
        for i in draw(st.permutations(market.agents)):
            tree = tree_of(market.preferences[i])
            assert tree is not None
            endowment[alias[i]] = sorted(name[obj] for obj in market.endowment[i])
            preferences[alias[i]] = LPTree(_renamed(tree.root, name))
        outcome = rule(Market(endowment, preferences))
        back = {i: frozenset(o for o in objects if name[o] in outcome[alias[i]]) for i in alias}
        return _compare(market, rule(market), back, f"by way of the names {alias} and {name}")

    return test


def ignores_cycle_order(rule: Rule) -> Test:
    """On L or CL, executing any nonempty choice of the cycles at each step changes nothing."""

    def test(market: Market, draw: Draw) -> Exhibit | None:
        def some_of(cycles: Cycles) -> Cycles:
            return tuple(draw(st.lists(st.sampled_from(cycles), min_size=1, unique=True)))

        steps = list(trading_steps(market, best_object_given, some_of))
        order = "; ".join(str(cycle) for step in steps for cycle in step.executed)
        return _compare(market, rule(market), steps[-1].allocation, f"in the order {order}")

    return test


def ignores_deferral(rule: Rule, deferring: Callable[[Market, Agent], Allocation]) -> Test:
    """Making any one agent's cycles wait gives the same outcome."""

    def test(market: Market, draw: Draw) -> Exhibit | None:
        agent = draw(st.sampled_from(market.agents))
        return _compare(market, rule(market), deferring(market, agent), f"if agent {agent} waits")

    return test


def agrees_on_plain_trees(rule: Rule, on_trees: Rule) -> Test:
    """On L, the second rule agrees with the first when each ranking is written as a tree."""

    def test(market: Market, draw: Draw) -> Exhibit | None:
        trees = market.with_reports({i: LPTree(p.ranking) for i, p in market.preferences.items()})
        return _compare(market, rule(market), on_trees(trees), "with the rankings as trees")

    return test
