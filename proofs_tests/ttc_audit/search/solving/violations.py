"""The ways in which a rule could violate an axiom, as assumptions for the solver."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from ttc_audit.grid.candidates import allowed_profiles
from ttc_audit.grid.pairings import pairing_of
from ttc_audit.grid.pairings.asked import Pairing
from ttc_audit.grid.relations import Relation, has_relations, relation_of
from ttc_audit.search.solving.encoding import Encoding
from ttc_audit.search.solving.network import Link
from ttc_audit.search.solving.propagation import Axis, across_others
from ttc_audit.search.solving.whole_grid import Grid
from ttc_spec.axioms.kinds import AllocationAxiom, Axiom
from ttc_spec.axioms.literature.ontoness import ONTO

_WAYS_AT_ONCE = 100


def _ways_to_clash(grid: Grid, relation: Relation, encoding: Encoding) -> Iterator[list[int]]:
    axis = Axis(grid.problem, relation)
    possible = axis.possible(grid.candidates)
    if relation.spans_others:
        possible = across_others(possible)
    others_grid = [k for i, k in enumerate(relation.space.grid) if i != relation.agent]
    for truth, reports, clashes in axis.batches():
        for report in reports:
            risky = (possible[truth] & clashes @ possible[report]).any(axis=0)
            for place in np.flatnonzero(risky):
                others = tuple(map(int, np.unravel_index(place, others_grid)))
                link = Link(relation, truth, report, None if relation.spans_others else others)
                yield from (
                    [-literal for literal in clause] for clause in encoding.clauses_of(link)
                )


def _ways_in_pairs(pairing: Pairing, encoding: Encoding) -> Iterator[list[int]]:
    """An allocation at one profile, and any choice elsewhere that clashes with it."""
    for profile in pairing.space.profiles():
        here = encoding.variables(profile)
        rivals: dict[int, list[int]] = {x: [] for x in here}
        for other in pairing.partners(profile):
            encoding.network.problem.budget.check()
            clashes, there = pairing.clashes(profile, other), encoding.variables(other)
            for x, listed in rivals.items():
                listed += [literal for y, literal in there.items() if clashes[x, y]]
        for x, listed in rivals.items():
            if listed:
                encoding.require_one([-(some_rival := encoding.fresh()), *listed])
                yield [here[x], some_rival]


def ways_to_violate(grid: Grid, axiom: Axiom, encoding: Encoding) -> Iterator[list[int]]:
    """Sets of assumptions, such that a rule violates the axiom exactly if it meets one set."""
    problem, space = grid.problem, grid.problem.space
    if isinstance(axiom, AllocationAxiom):
        for row, number in enumerate(problem.live.tolist()):
            forbidden = ~allowed_profiles(space, [axiom], number, problem.budget)
            for profile in np.argwhere(grid.candidates[row] & forbidden):
                yield [encoding.picks(tuple(profile.tolist()), number)]
    if has_relations(axiom):
        for agent in range(len(space.grid)):
            relation = relation_of(space, axiom, agent, problem.budget)
            yield from _ways_to_clash(grid, relation, encoding)
    if (pairing := pairing_of(space, axiom)) is not None:
        yield from _ways_in_pairs(pairing, encoding)
    if axiom == ONTO:
        for number in range(len(space.allocations)):
            yield [-literal for literal in encoding.anywhere(number)]


def in_batches(ways: Iterator[list[int]], encoding: Encoding) -> Iterator[int]:
    """Literals that each ask for one of many ways, since every call of the solver has its cost."""
    while batch := {encoding.fresh(): way for way in islice(ways, _WAYS_AT_ONCE)}:
        encoding.solver.append_formula([-taken, x] for taken, way in batch.items() for x in way)
        encoding.require_one([-(some_way := encoding.fresh()), *batch])
        yield some_way
