"""The same definitions as in `logic`, answered by the plain spec, to replay and to compare."""

from collections.abc import Callable
from functools import partial
from string import ascii_lowercase

from ttc_audit.smt.logic import Finite, Function, Term, share
from ttc_reference.rules.stepwise import cycles_of
from ttc_spec.allocations import Allocation
from ttc_spec.axioms.efficiency import pareto_dominates
from ttc_spec.axioms.participation import below_marginal_bound
from ttc_spec.bundles import Bundle
from ttc_spec.markets import Market
from ttc_spec.preferences.additive import Additive
from ttc_spec.preferences.choice import best_object, pairwise_dominates
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.proof_measures import smaller_first
from ttc_spec.strategies import is_obtained_by_dropping, is_truncation


class InSpec(Finite):
    """Objects 0, 1, ... are a, b, ..., and agents 0, 1, ... are "1", "2", ..."""

    def bundle(self, members: Function) -> Bundle:
        return frozenset(ascii_lowercase[o] for o in self.members["object"] if members(o))

    def preference(self, rank: Function) -> Lexicographic:
        return Lexicographic(ascii_lowercase[o] for o in sorted(self.members["object"], key=rank))

    def allocation(self, holder: Function) -> Allocation:
        return {str(i + 1): self.bundle(share(holder, i)) for i in self.members["agent"]}

    def market(self, owner: Function, profile: Function) -> Market:
        ranked = {str(i + 1): self.preference(partial(profile, i)) for i in self.members["agent"]}
        return Market(self.allocation(owner), ranked)

    def _additive(
        self, rank: Function, utility: Callable[[int], float], first: Function, second: Function
    ) -> bool:
        ranking = self.preference(rank).ranking
        preference = Additive({obj: utility(place) for place, obj in enumerate(ranking)})
        return preference.prefers(self.bundle(first), self.bundle(second))

    def is_best(self, rank: Function, among: Function, obj: Term) -> bool:
        options = self.bundle(among)
        return bool(options) and best_object(self.preference(rank), options) == ascii_lowercase[obj]

    def lexicographic(self, rank: Function, first: Function, second: Function) -> bool:
        return self.preference(rank).prefers(self.bundle(first), self.bundle(second))

    def smaller_first(self, rank: Function, first: Function, second: Function) -> bool:
        return smaller_first(self.preference(rank).ranking).prefers(
            self.bundle(first), self.bundle(second)
        )

    def more_down_to(self, rank: Function, cutoff: Term, first: Function, second: Function) -> bool:
        last = self.preference(rank).rank(ascii_lowercase[cutoff])
        return self._additive(rank, lambda place: 0.5**place + 2 * (place <= last), first, second)

    def avoids_worst(self, rank: Function, first: Function, second: Function) -> bool:
        return self._additive(rank, lambda place: -(2**place), first, second)

    def drops(self, truth: Function, report: Function, dropped: Function) -> bool:
        return is_obtained_by_dropping(
            self.preference(truth), self.preference(report), self.bundle(dropped)
        )

    def truncates(self, truth: Function, report: Function, own: Function) -> bool:
        return is_truncation(self.preference(truth), self.preference(report), self.bundle(own))

    def within_bound(self, rank: Function, own: Function, bundle: Function) -> bool:
        preference = self.preference(rank)
        return not below_marginal_bound(preference, self.bundle(own), self.bundle(bundle))

    def pairs(self, rank: Function, match: Function, lower: Function, upper: Function) -> bool:
        # The spec says only whether such a bijection exists.
        return bool(super().pairs(rank, match, lower, upper)) and pairwise_dominates(
            self.preference(rank), self.bundle(upper), self.bundle(lower)
        )

    def dominates(self, profile: Function, new: Function, old: Function) -> bool:
        market = self.market(old, profile)
        return pareto_dominates(market, self.allocation(new), self.allocation(old))

    def are_whole_cycles(self, owner: Function, pointer: Function, traders: Function) -> bool:
        agents = self.members["agent"]
        pointers = {str(i + 1): ascii_lowercase[pointer(i)] for i in agents}
        chosen = {str(i + 1) for i in agents if traders(i)}
        cycles = cycles_of(self.market(owner, lambda i, o: o), pointers)
        return chosen == {i for c in cycles if chosen.issuperset(c.agents) for i in c.agents}
