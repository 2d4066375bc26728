"""A question about all rules, as a constraint problem: one allocation to choose per profile."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ttc_audit.grid.budget import Budget
from ttc_audit.grid.candidates import allowed_bundles
from ttc_audit.grid.pairings import pairing_of
from ttc_audit.grid.pairings.asked import Pairing
from ttc_audit.grid.relations import Relation, has_relations, relation_of
from ttc_audit.grid.tables import Flags, Numbers, Profile, Space
from ttc_spec.axioms.incentives import SP
from ttc_spec.axioms.kinds import AllocationAxiom, Axiom
from ttc_spec.axioms.literature.group_incentives import GSP
from ttc_spec.axioms.literature.ontoness import ONTO
from ttc_spec.axioms.pairs import PairAxiom
from ttc_spec.bundles import Ranking
from ttc_spec.preferences.trees import path_to_last_own


def heads(space: Space, agent: int) -> list[tuple[Ranking, ...]]:
    """For each preference, its ranking, or each bundle's path, cut after her last own object."""
    own = space.own(agent)
    held = space.bundles if space.domain.conditional else space.bundles[:1]
    return space.remember(
        ("heads", agent),
        lambda: [
            tuple(path_to_last_own(preference, own, bundle) for bundle in held)
            for preference in space.preferences[agent]
        ],
    )


def levels(space: Space, agent: int) -> list[int]:
    """For each preference, how many objects its heads contain. Dropping one of them lowers it."""
    return space.remember(
        ("levels", agent), lambda: [len(set().union(*paths)) for paths in heads(space, agent)]
    )


def is_from_literature(axiom: Axiom) -> bool:
    """ONTO and the pair axioms, a user's included. No reduction was argued for these."""
    return isinstance(axiom, PairAxiom) or axiom == ONTO


@dataclass(eq=False)
class Problem:
    """Some axioms on a space."""

    space: Space
    axioms: tuple[Axiom, ...]
    budget: Budget

    @cached_property
    def allocation_axioms(self) -> list[AllocationAxiom]:
        return [axiom for axiom in self.axioms if isinstance(axiom, AllocationAxiom)]

    @cached_property
    def relations(self) -> list[Relation]:
        found = (
            relation_of(self.space, axiom, agent, self.budget)
            for axiom in self.axioms
            if has_relations(axiom)
            for agent in range(len(self.space.grid))
        )
        return [relation for relation in found if any(relation.reports)]

    @cached_property
    def pairings(self) -> list[Pairing]:
        """What the pair axioms ask beyond their relations."""
        return list(filter(None, (pairing_of(self.space, axiom) for axiom in self.axioms)))

    @cached_property
    def from_literature(self) -> list[Axiom]:
        return list(filter(is_from_literature, self.axioms))

    @property
    def is_too_small_for_onto(self) -> bool:
        """Fewer profiles than allocations. A solver would try every way to pair them off."""
        return ONTO in self.axioms and self.space.size < len(self.space.allocations)

    def without_literature(self) -> "Problem":
        """A weaker problem: those axioms are left out, but for GSP's groups of one."""
        kept = (SP if x == GSP else x for x in self.axioms if x == GSP or not is_from_literature(x))
        return Problem(self.space, tuple(dict.fromkeys(kept)), self.budget)

    def bundles(self, agent: int) -> Flags:
        """[preference, bundle]: what the axioms that judge bundles let the agent get."""
        return allowed_bundles(self.space, self.axioms, agent, self.budget)

    @cached_property
    def live(self) -> Numbers:
        """The numbers of the allocations whose every bundle is allowed at some preference."""
        shares = self.space.shares
        return np.flatnonzero(
            np.all([self.bundles(i)[:, row].any(axis=0) for i, row in enumerate(shares)], axis=0)
        )

    @cached_property
    def levels(self) -> list[list[int]]:
        return [levels(self.space, agent) for agent in range(len(self.space.grid))]

    @property
    def trading_name(self) -> str:
        return "ATTC" if self.space.domain.conditional else "TTC"

    def note_one_rule(self, which: str = "") -> None:
        """Record that some rule has the axioms, in case the search ends undecided."""
        named = f" ({which})" * bool(which)
        self.budget.learnt = self.budget.learnt or f"one rule exists{named}; uniqueness is open"

    def level(self, profile: Profile) -> int:
        """The sum of the agents' levels. Arguments run from low profiles to high ones."""
        return sum(row[k] for row, k in zip(self.levels, profile, strict=True))
