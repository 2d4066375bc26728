"""A clash found in a submarket, padded, and found again at the real shape.

No lifting lemma is trusted. The padded profiles are profiles of the real market, and the clash
among them is derived afresh from the axioms there. If there is none, padding has failed.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, product

from ttc_audit.grid.relations import Relation
from ttc_audit.grid.tables import Profile, Space
from ttc_audit.search.explaining.minimal import find_clash
from ttc_audit.search.solving.decision import Decision
from ttc_audit.search.solving.known_rules import trading_rule
from ttc_audit.search.solving.network import Network
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.repair import Repair
from ttc_audit.search.solving.submarkets import Submarket
from ttc_spec.axioms.kinds import IncentiveAxiom
from ttc_spec.bundles import Agent
from ttc_spec.preferences.base import Preference
from ttc_spec.strategies import drop


class _ShortList(Space):
    """As on the whole domain, the agents share one numbering of the preferences."""

    def __init__(self, whole: Space, listed: Sequence[Preference]) -> None:
        super().__init__(whole.domain, whole.endowment)
        self.preferences = [listed] * len(self.agents)
        self.grid, self.size = (len(listed),) * len(self.agents), len(listed) ** len(self.agents)


class Excerpt(Problem):
    """A few preferences of each agent, with every allocation and the links among them."""

    def __init__(self, whole: Problem, chosen: Sequence[Iterable[Preference]]) -> None:
        own_lists = [list(dict.fromkeys(preferences)) for preferences in chosen]
        listed = list(dict.fromkeys(chain(*own_lists)))
        super().__init__(_ShortList(whole.space, listed), whole.axioms, whole.budget)
        self.places = [[listed.index(p) for p in own] for own in own_lists]

    def _reports(self, axiom: IncentiveAxiom, agent: int, truth: int) -> tuple[int, ...]:
        space, places = self.space, self.places[agent]
        listed, own = space.preferences[agent], space.own(agent)
        return tuple(
            k
            for k in (places if truth in places else ())
            if k != truth and axiom.covers(space.domain, listed[truth], listed[k], own)
        )

    @cached_property
    def relations(self) -> list[Relation]:
        return [
            Relation(self.space, x, i, tuple(self._reports(x, i, truth) for truth in range(size)))
            for x in self.axioms
            if isinstance(x, IncentiveAxiom)
            for i, size in enumerate(self.space.grid)
        ]


def _on_the_way(small: Submarket, agent: Agent, report: Preference) -> Iterator[Preference]:
    """A dropped object falls below the padding, which must then be dropped one object at a time."""
    extras = small.others_extras(agent)
    ranking = drop(report.ranking, {report.ranking[-len(extras) - 1]})
    for obj in extras:
        yield small.member(agent, ranking)
        ranking = drop(ranking, {obj})


def _excerpts(
    whole: Problem, small: Submarket, profiles: Sequence[Profile]
) -> Iterator[tuple[Excerpt, list[list[Preference]]]]:
    agents, last = whole.space.agents, len(small.space.objects)
    for depth, stepwise in ((last, False), (0, False), (last, True)):
        columns = [
            [small.padded(agent, profile, depth) for profile in profiles] for agent in agents
        ]
        chosen = [
            column + [x for p in column if stepwise for x in _on_the_way(small, agent, p)]
            if agent in small.space.agents
            else column
            for agent, column in zip(agents, columns, strict=True)
        ]
        yield Excerpt(whole, chosen), columns


def lifted_clash(whole: Problem, small: Submarket) -> Decision | None:
    """`none`, with an excerpt of the real market in which the axioms clash; or else None."""
    for excerpt, columns in _excerpts(whole, small, find_clash(small.problem).profiles()):
        position, network = excerpt.space.positions(0), Network(excerpt)
        padded = [tuple(map(position.__getitem__, row)) for row in zip(*columns, strict=True)]
        suspects = [*padded, *product(*excerpt.places)]
        if (
            Repair(network, network.candidates, trading_rule(excerpt.space), suspects).solve()
            is None
        ):
            method = f"a clash at {small.shape}, padded and found again at this shape"
            return Decision("none", method, suspects=suspects, excerpt=excerpt)
    return None
