"""A second rule as TTC changed at a few profiles, found without building the grid.

One allocation is put at one profile, and then at every profile across a link that this breaks,
until no link is broken. A link between two changed profiles cannot break, since both give the
agent the same bundle. So if TTC has the axioms, and they allow the allocation at every changed
profile, the changed rule has them too.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import chain, islice
from random import Random

import numpy as np

from ttc_audit.grid.candidates import consents
from ttc_audit.grid.relations import Relation
from ttc_audit.grid.tables import Numbers, Profile
from ttc_audit.search.solving.known_rules import traded_bundles
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.repair import Exceptions
from ttc_audit.search.solving.submarkets import Submarket

# A profile, and the number of the allocation to put there.
Start = tuple[Profile, int]

_STARTS_TRIED, _STARTS_PADDED, _FREE_PADDINGS = 60, 6, 5
_MOST_CHANGED_IN_A_SUBMARKET = 50
_PROFILES_AT_ONCE = 500


def _allowed(problem: Problem, profiles: Numbers, number: int) -> bool:
    space, by_agent = problem.space, list(enumerate(profiles))
    if not all(problem.bundles(i)[row, space.shares[i, number]].all() for i, row in by_agent):
        return False
    tables = consents(space, problem.axioms, number)
    return not reduce(np.bitwise_and, (tables[i][row] for i, row in by_agent)).any()


def _across(
    profiles: Numbers, agent: int, linked: Sequence[Sequence[int]]
) -> tuple[Numbers, Numbers]:
    """The profiles at the other end of the agent's links, and her preference at this end."""
    ends = [linked[k] for k in profiles[agent].tolist()]
    others = np.repeat(profiles, list(map(len, ends)), axis=1)
    here = others[agent].copy()
    others[agent] = list(chain.from_iterable(ends))
    return others, here


def _in_conflict(relation: Relation, profiles: Numbers, number: int) -> Iterator[Profile]:
    """Where TTC would break a link to one of these profiles, if they had this allocation."""
    space, i = relation.space, relation.agent
    prefers, changed = space.prefers(i), space.shares[i, number]
    reports, here = _across(profiles, i, relation.reports)
    truths, _ = _across(profiles, i, relation.truths)
    both = np.hstack([reports, truths])
    by_report, by_truth = np.split(traded_bundles(space, both)[i], [len(here)])
    broken = np.hstack([prefers[here, by_report, changed], prefers[truths[i], changed, by_truth]])
    return map(tuple, both.T[broken].tolist())


def spread(problem: Problem, start: Start, most: int) -> Exceptions | None:
    """The change that grows from a start, or None if it fails or exceeds `most` profiles."""
    profile, number = start
    changed, waiting = {profile: number}, [profile]
    while waiting:
        problem.budget.check()
        batch, waiting = np.array(waiting[:_PROFILES_AT_ONCE]).T, waiting[_PROFILES_AT_ONCE:]
        if len(changed) > most or not _allowed(problem, batch, number):
            return None
        for relation in problem.relations:
            for other in _in_conflict(relation, batch, number):
                if other not in changed:
                    changed[other] = number
                    waiting.append(other)
    return changed


def _padded(small: Submarket, start: Start, draw: Random, freely: bool) -> Start:
    """The start in the whole market, with the others' extra objects at random depths.

    Where they stand decides how far the change spreads. For an agent who does not gain by it, last
    is often best, and she ranks them so unless `freely`.
    """
    (profile, number), space, whole = start, small.space, small.whole
    assert small.grid is not None
    new, old = space.allocations[number], space.allocations[small.grid.trading[profile]]
    gains = {i: p.prefers(new[i], old[i]) for i, p in space.market(profile).preferences.items()}
    last = len(space.objects)
    depths = {i: draw.randint(0, last) if freely or gains.get(i) else last for i in whole.agents}
    padded = [small.padded(agent, profile, depth) for agent, depth in depths.items()]
    allocation = {
        i: own.difference(space.objects).union(new.get(i, ())) for i, own in whole.endowment.items()
    }
    return tuple(whole.positions(i)[p] for i, p in enumerate(padded)), whole.number_of(allocation)


def starts_from(small: Submarket) -> list[Start]:
    """Where TTC can be changed most cheaply in a submarket, padded to the whole market."""
    if small.grid is None or small.grid.is_forced or not small.grid.is_solution(small.grid.trading):
        return []
    sizes: dict[Start, int] = {}
    for start, _ in islice(small.grid.departures(small.grid.trading), _STARTS_TRIED):
        if changed := spread(small.problem, start, _MOST_CHANGED_IN_A_SUBMARKET):
            sizes[start] = len(changed)
        if list(sizes.values()).count(1) == _STARTS_PADDED:
            break
    best, draw = sorted(sizes, key=sizes.__getitem__)[:_STARTS_PADDED], Random(0)
    rounds = [False, False, *[True] * _FREE_PADDINGS]
    return list(dict.fromkeys(_padded(small, x, draw, freely) for freely in rounds for x in best))


def local_change(problem: Problem, starts: Iterable[Start], most: int) -> Exceptions | None:
    """The first change of TTC that grows from one of the starts and stays this small."""
    for profile, number in starts:
        usual = traded_bundles(problem.space, np.array([profile]).T)[:, 0]
        differs = (usual != problem.space.shares[:, number]).any()
        if differs and (changed := spread(problem, (profile, number), most)):
            return changed
    return None
