"""The problem one profile at a time, where a set of allocations is a Python integer of bits."""

from collections.abc import Iterable, Iterator
from functools import cache, reduce
from itertools import product
from operator import and_
from typing import NamedTuple, TypeAlias

import numpy as np

from ttc_audit.grid.candidates import allowed_bundles, consents, is_about_bundles, is_about_moves
from ttc_audit.grid.relations import Relation
from ttc_audit.grid.tables import Flags, Profile
from ttc_audit.search.solving.far_links import Occurrence, PairLink
from ttc_audit.search.solving.problem import Problem
from ttc_spec.axioms.kinds import AllocationAxiom
from ttc_spec.axioms.registry import AXIOMS


def members(mask: int) -> Iterator[int]:
    """The positions of the set bits."""
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


def as_mask(flags: Flags) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


class Link(NamedTuple):
    """One constraint: an agent's truth and report, against given reports of the others, or all."""

    relation: Relation
    truth: int
    report: int
    others: tuple[int, ...] | None

    def side(self, truthful: bool) -> tuple[Profile, ...]:
        """The profiles where she tells the truth, or those where she makes the report."""
        i, k = self.relation.agent, self.truth if truthful else self.report
        if self.others is not None:
            return ((*self.others[:i], k, *self.others[i:]),)
        grid = self.relation.space.grid
        return tuple(product(*([k] if j == i else range(size) for j, size in enumerate(grid))))

    def profiles(self) -> tuple[Profile, ...]:
        return self.side(True) + self.side(False)

    def is_report(self, profile: Profile) -> bool:
        return profile[self.relation.agent] != self.truth


AnyLink: TypeAlias = Link | PairLink | Occurrence


def is_wide(link: AnyLink) -> bool:
    """Whether it speaks of more than two profiles."""
    return isinstance(link, Occurrence) or (isinstance(link, Link) and link.others is None)


def links_spanning_others(relations: Iterable[Relation]) -> list[Link]:
    wide = (relation for relation in relations if relation.spans_others)
    return [Link(relation, *pair, None) for relation in wide for pair in relation.pairs()]


class Network:
    """Candidates and links, worked out only for the profiles that are asked about."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.space = problem, problem.space
        self.everything = (1 << len(self.space.allocations)) - 1
        self.candidates = cache(self._candidates)
        self._bundle_mask = cache(self._bundle_mask_of)
        self._supported = cache(self._supported_by)
        self._supported_across = cache(self._supported_in_pair)
        self._no_worse = cache(self._no_worse_than)

    def _bundle_mask_of(self, axiom: AllocationAxiom, agent: int, k: int) -> int:
        table = allowed_bundles(self.space, [axiom], agent, self.problem.budget)
        return as_mask(table[k][self.space.shares[agent]])

    def _no_worse_than(self, agent: int, k: int, held: int) -> int:
        got = self.space.shares[agent]
        return as_mask(self.space.prefers(agent)[k, got, held] | (got == held))

    def _allows(self, axiom: AllocationAxiom, profile: Profile, number: int) -> bool:
        if axiom is AXIOMS["PE"]:
            # Tables of consents would take the square of the number of allocations.
            held = self.space.shares[:, number].tolist()
            masks = (self._no_worse(i, k, held[i]) for i, k in enumerate(profile))
            return reduce(and_, masks) == 1 << number
        if not is_about_moves(axiom):
            market = self.space.market(profile)
            return axiom.violation(market, self.space.allocations[number]) is None
        rows = (t[k] for t, k in zip(consents(self.space, [axiom], number), profile, strict=True))
        return not reduce(and_, (int.from_bytes(row.tobytes(), "little") for row in rows))

    def allowed(self, axioms: Iterable[AllocationAxiom], profile: Profile) -> int:
        """The allocations that all these axioms allow at the profile."""
        mask = self.everything
        for axiom in sorted(axioms, key=is_about_bundles, reverse=True):
            if is_about_bundles(axiom):
                mask = reduce(
                    and_, (self._bundle_mask(axiom, *p) for p in enumerate(profile)), mask
                )
            else:
                mask = sum(1 << a for a in members(mask) if self._allows(axiom, profile, a))
        return mask

    def _candidates(self, profile: Profile) -> int:
        return self.allowed(self.problem.allocation_axioms, profile)

    def links_at(self, profile: Profile) -> Iterator[Link]:
        """The links between this profile and one other."""
        for relation in self.problem.relations:
            if not relation.spans_others:
                i = relation.agent
                here, others = profile[i], profile[:i] + profile[i + 1 :]
                yield from (Link(relation, here, k, others) for k in relation.reports[here])
                yield from (Link(relation, k, here, others) for k in relation.truths[here])

    def _supported_by(
        self, relation: Relation, truth: int, report: int, truthful: bool, source: int
    ) -> int:
        clashes = relation.clashes(truth, report)
        fits = ~(clashes if truthful else clashes.T)[:, relation.view[list(members(source))]]
        return as_mask(np.asarray(fits.any(axis=1))[relation.view])

    def _supported_in_pair(self, link: PairLink, truthful: bool, source: int) -> int:
        clashes = link.clashes()
        if link.first == link.second:
            return as_mask(~clashes.diagonal())
        fits = ~(clashes if truthful else clashes.T)[:, list(members(source))]
        return as_mask(np.asarray(fits.any(axis=1)))

    def supported(self, link: Link | PairLink, truthful: bool, source: int) -> int:
        """The allocations on one side of a link that fit some of `source` on the other side."""
        if isinstance(link, PairLink):
            return self._supported_across(link, truthful, source)
        report = 0 if link.relation.forbids_gains else link.report
        return self._supported(link.relation, link.truth, report, truthful, source)
