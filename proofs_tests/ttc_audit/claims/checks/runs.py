"""Families of cases that are a run of TTC or ATTC."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from random import Random
from typing import Any, TypeAlias

from ttc_audit.claims.checks.family import Family
from ttc_audit.claims.checks.outcomes import show_shapes
from ttc_audit.claims.checks.small_preferences import letters
from ttc_audit.claims.claim import Settings
from ttc_audit.evidence import Exhibit
from ttc_audit.exhaustive.cases import Cases
from ttc_reference.rules.stepwise import Step, attc_steps, ttc_steps
from ttc_spec.allocations import Allocation
from ttc_spec.bundles import Agent, Bundle, Obj
from ttc_spec.cycles import TradingCycle
from ttc_spec.enumeration import lexicographic_preferences, lp_trees
from ttc_spec.markets import Market, Shape, endowment_of_shape
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.preferences.trees import LPTree, Tree, branch

Algorithm: TypeAlias = Callable[[Market], tuple[Step, ...]]
Listing: TypeAlias = Callable[[Sequence[Obj]], Iterable[Preference]]


@dataclass(frozen=True, eq=False)
class Run:
    """An algorithm at a profile. Steps are numbered from 1, as in the paper."""

    algorithm: Algorithm
    market: Market
    steps: tuple[Step, ...]

    def after_report(self, agent: Agent, report: Preference | Sequence[Obj]) -> "Run":
        """The run when one agent reports otherwise."""
        return trace(self.algorithm, self.market.with_reports({agent: report}))

    @property
    def outcome(self) -> Allocation:
        """The final allocation."""
        return self.steps[-1].allocation

    def remaining(self, step: int) -> Bundle:
        """The objects left when the step begins."""
        return self.steps[step - 1].remaining

    def received(self, agent: Agent, step: int) -> Bundle:
        """What the agent was assigned before the step."""
        return self.steps[step - 2].allocation[agent] if step > 1 else frozenset()

    def holdings(self, step: int) -> Allocation:
        """What each agent was assigned before the step, with her own objects that are left."""
        left = self.remaining(step)
        return {
            i: self.received(i, step) | (owned & left) for i, owned in self.market.endowment.items()
        }

    def cycles(self, last: int | None = None) -> list[set[TradingCycle]]:
        """The cycles executed at each step, up to the last one asked for."""
        return [set(step.executed) for step in self.steps[:last]]

    def exhibit(self, explanation: str, **details: Any) -> Exhibit:
        """A witness at this profile."""
        return Exhibit(self.market, explanation, details)


@lru_cache(maxsize=2**15)
def trace(algorithm: Algorithm, market: Market) -> Run:
    """The run at a profile, remembered, since many claims look at the same runs."""
    return Run(algorithm, market, algorithm(market))


def profiles(shape: Shape, others: Listing, last: Listing) -> Iterator[Market]:
    """Every profile from these lists, up to a renaming of objects within each endowment.

    Such a renaming can always make the last agent rank each endowment alphabetically.
    """
    endowment, objects = endowment_of_shape(shape), letters(sum(shape))
    tidy = [
        preference
        for preference in last(objects)
        if all(sorted(own, key=preference.rank) == sorted(own) for own in endowment.values())
    ]
    for profile in product(*[list(others(objects))] * (len(shape) - 1), tidy):
        yield Market(endowment, dict(zip(endowment, profile, strict=True)))


def every_run(
    algorithm: Algorithm, shapes: Iterable[Shape], others: Listing, last: Listing
) -> Iterator[Run]:
    """The run at each of `profiles`, shape by shape."""
    return (trace(algorithm, m) for shape in shapes for m in profiles(shape, others, last))


def _random_ranking(objects: Sequence[Obj], random: Random) -> Preference:
    return Lexicographic(random.sample(objects, len(objects)))


def _random_tree(objects: Sequence[Obj], random: Random) -> Preference:
    def grow(left: Sequence[Obj]) -> Tree:
        if not left:
            return ()
        root, *rest = random.sample(left, len(left))
        return branch(root, grow(rest), grow(rest))

    return LPTree(grow(objects))


_SAMPLED_SHAPES = ((2, 1, 1), (1, 1, 1, 1), (3, 2), (2, 2, 1), (3, 3), (2, 2, 2))


def _sampled(
    algorithm: Algorithm,
    domain: str,
    draw: Callable[[Sequence[Obj], Random], Preference],
    settings: Settings,
) -> Cases[Run]:
    shapes, count = (_SAMPLED_SHAPES, 50) if settings.full else (_SAMPLED_SHAPES[:4], 20)

    def runs(random: Random) -> Iterator[Run]:
        for shape in shapes:
            endowment, objects = endowment_of_shape(shape), letters(sum(shape))
            for _ in range(count):
                profile = {agent: draw(objects, random) for agent in endowment}
                yield trace(algorithm, Market(endowment, profile))

    scope = f"{domain}, {count} random profiles each: {show_shapes(shapes)}"
    return Cases(f"{scope}, seed {settings.seed}", runs(Random(settings.seed)), "sampled")


def _all_on_l(settings: Settings) -> Iterator[Cases[Run]]:
    shapes: list[Shape] = [(1, 1), (2, 1), (1, 1, 1), (2, 2), (3, 1)]
    if settings.full:
        shapes += [(2, 1, 1), (3, 2), (4, 1)]
    runs = every_run(ttc_steps, shapes, lexicographic_preferences, lexicographic_preferences)
    yield Cases(f"L, all profiles up to renaming: {show_shapes(shapes)}", runs)


def _all_on_cl(settings: Settings) -> Iterator[Cases[Run]]:
    shapes: list[Shape] = [(1, 1), (1, 2), (2, 1), *([(1, 1, 1)] if settings.full else [])]
    runs = every_run(attc_steps, shapes, lp_trees, lp_trees)
    yield Cases(f"CL, all profiles up to renaming: {show_shapes(shapes)}", runs)
    if settings.full:
        shapes = [(1, 3), (2, 2), (3, 1)]
        runs = every_run(attc_steps, shapes, lp_trees, lexicographic_preferences)
        scope = f"CL, all trees against all rankings, up to renaming: {show_shapes(shapes)}"
        yield Cases(scope, runs)


def _agents(run: Run) -> Iterator[tuple[Run, Agent]]:
    return ((run, agent) for agent in run.market.agents)


TTC_RUNS = Family(lambda s: [*_all_on_l(s), _sampled(ttc_steps, "L", _random_ranking, s)])
ATTC_RUNS = Family(lambda s: [*_all_on_cl(s), _sampled(attc_steps, "CL", _random_tree, s)])
# Random profiles seldom meet the premises of the steps that use these.
AGENTS_IN_TTC_RUNS = Family(_all_on_l).split(_agents, "{}; every agent")
