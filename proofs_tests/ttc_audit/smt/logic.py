"""The paper's definitions as formulas without branches, for z3 and for CrossHair alike.

A bundle is a function from objects to truth values. A ranking is a function from objects to
numbers, lower for better. A subclass says what the connectives and the quantifiers mean.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Any, Literal, TypeAlias

# A truth value, a number, an object or an agent: ordinary, or a solver's.
Term: TypeAlias = Any
Function: TypeAlias = Callable[..., Term]
Order: TypeAlias = Callable[[Function, Function], Term]
Sort: TypeAlias = Literal["object", "agent", "number", "truth"]


def only(obj: Term) -> Function:
    """The bundle of one object."""
    return lambda o: o == obj


def share(holder: Function, agent: Term) -> Function:
    """An agent's bundle, when `holder` says who has each object."""
    return lambda o: holder(o) == agent


class Logic(ABC):
    """Connectives, and the definitions built from them."""

    @abstractmethod
    def all_of(self, *terms: Term) -> Term: ...

    @abstractmethod
    def any_of(self, *terms: Term) -> Term: ...

    @abstractmethod
    def not_(self, term: Term) -> Term: ...

    @abstractmethod
    def forall(self, body: Function, sort: Sort = "object") -> Term: ...

    @abstractmethod
    def size(self, bundle: Function) -> Term: ...

    def exists(self, body: Function, sort: Sort = "object") -> Term:
        return self.not_(self.forall(lambda x: self.not_(body(x)), sort))

    def implies(self, condition: Term, consequence: Term) -> Term:
        return self.any_of(self.not_(condition), consequence)

    def each(self, among: Function, body: Function, sort: Sort = "object") -> Term:
        return self.forall(lambda x: self.implies(among(x), body(x)), sort)

    def some(self, among: Function, body: Function, sort: Sort = "object") -> Term:
        return self.exists(lambda x: self.all_of(among(x), body(x)), sort)

    def union(self, first: Function, second: Function) -> Function:
        return lambda o: self.any_of(first(o), second(o))

    def common(self, first: Function, second: Function) -> Function:
        return lambda o: self.all_of(first(o), second(o))

    def outside(self, bundle: Function) -> Function:
        return lambda o: self.not_(bundle(o))

    def swapped(self, bundle: Function, given: Term, received: Term) -> Function:
        return self.union(self.common(bundle, self.outside(only(given))), only(received))

    def difference(self, first: Function, second: Function) -> Function:
        """The objects in just one of two bundles."""
        return lambda o: first(o) != second(o)

    def equal(self, first: Function, second: Function) -> Term:
        return self.forall(lambda o: first(o) == second(o))

    def disjoint(self, first: Function, second: Function) -> Term:
        return self.each(first, self.outside(second))

    def is_ranking(self, rank: Function) -> Term:
        return self.forall(lambda x: self.each(lambda y: rank(x) == rank(y), only(x)))

    def is_best(self, rank: Function, among: Function, obj: Term) -> Term:
        return self.all_of(among(obj), self.each(among, lambda o: rank(obj) <= rank(o)))

    def has_best(self, rank: Function, among: Function) -> Term:
        """True of every finite set, and all that the proofs need to know of finiteness."""
        return self.implies(self.exists(among), self.exists(partial(self.is_best, rank, among)))

    def lexicographic(self, rank: Function, first: Function, second: Function) -> Term:
        """The best object in just one of the bundles is in the first (Section 2.1)."""
        return self.some(first, partial(self.is_best, rank, self.difference(first, second)))

    def weakly(self, order: Order, first: Function, second: Function) -> Term:
        """The relation R of a strict order."""
        return self.any_of(self.equal(first, second), order(first, second))

    def _then_lexicographic(
        self, score: Callable[[Function], Term], rank: Function, first: Function, second: Function
    ) -> Term:
        tied = self.all_of(score(first) == score(second), self.lexicographic(rank, first, second))
        return self.any_of(score(first) > score(second), tied)

    def smaller_first(self, rank: Function, first: Function, second: Function) -> Term:
        """Smaller bundles first, then lexicographically (proof of Lemma 1, footnote)."""
        return self._then_lexicographic(lambda x: -self.size(x), rank, first, second)

    def count_down_to(self, rank: Function, cutoff: Term, bundle: Function) -> Term:
        return self.size(self.common(bundle, lambda o: rank(o) <= rank(cutoff)))

    def more_down_to(self, rank: Function, cutoff: Term, first: Function, second: Function) -> Term:
        """More objects at least as good as the cutoff first, then lexicographically."""
        count = partial(self.count_down_to, rank, cutoff)
        return self._then_lexicographic(count, rank, first, second)

    def avoids_worst(self, rank: Function, first: Function, second: Function) -> Term:
        """The worst object in just one of the bundles is in the second."""
        return self.some(
            second, partial(self.is_best, lambda o: -rank(o), self.difference(first, second))
        )

    def agree_on(self, first: Function, second: Function, among: Function) -> Term:
        """Two rankings order a set of objects alike."""
        return self.each(
            among,
            lambda x: self.each(among, lambda y: (first(x) < first(y)) == (second(x) < second(y))),
        )

    def drops(self, truth: Function, report: Function, dropped: Function) -> Term:
        """Conditions (i) to (iii) of a subset-drop strategy (Section 2.2.3)."""
        kept = self.outside(dropped)
        return self.all_of(
            self.agree_on(truth, report, dropped),
            self.agree_on(truth, report, kept),
            self.each(dropped, lambda x: self.each(kept, lambda y: report(y) < report(x))),
        )

    def truncates(self, truth: Function, report: Function, own: Function) -> Term:
        """The report drops the others' objects that are no better than some object."""
        return self.exists(
            lambda x: self.drops(
                truth, report, self.common(self.outside(own), lambda o: truth(x) <= truth(o))
            )
        )

    def within_bound(self, rank: Function, own: Function, bundle: Function) -> Term:
        """WELB for one agent (Definition 6)."""
        return self.each(bundle, lambda o: self.some(own, lambda w: rank(o) <= rank(w)))

    def pairs(self, rank: Function, match: Function, lower: Function, upper: Function) -> Term:
        """`match` is a bijection from `lower` to `upper` that makes no object worse (Section 7)."""
        return self.all_of(
            self.each(lower, lambda o: self.all_of(upper(match(o)), rank(match(o)) <= rank(o))),
            self.each(upper, lambda u: self.some(lower, lambda o: match(o) == u)),
            self.each(
                lower,
                lambda x: self.each(lower, lambda y: self.implies(match(x) == match(y), x == y)),
            ),
        )

    def dominates(self, profile: Function, new: Function, old: Function) -> Term:
        """Pareto domination on L (Section 2.2.1). `new` and `old` give each object's holder."""

        def content(i: Term) -> Term:
            order = partial(self.lexicographic, partial(profile, i))
            return self.weakly(order, share(new, i), share(old, i))

        return self.all_of(self.exists(self.difference(new, old)), self.forall(content, "agent"))

    def are_whole_cycles(self, owner: Function, pointer: Function, traders: Function) -> Term:
        """Going from an agent to the owner of what she points at permutes the traders."""

        def after(i: Term) -> Term:
            return owner(pointer(i))

        def follows_just_one(i: Term) -> Term:
            before = self.common(traders, lambda j: after(j) == i)
            return self.some(before, lambda j: self.each(before, only(j), "agent"), "agent")

        return self.each(
            traders, lambda i: self.all_of(traders(after(i)), follows_just_one(i)), "agent"
        )


class Finite(Logic):
    """Objects and agents numbered from 0, and operators on which CrossHair never forks."""

    def __init__(self, objects: int, agents: int = 2) -> None:
        self.members = {"object": range(objects), "agent": range(agents)}

    def all_of(self, *terms: Term) -> Term:
        # A loop, since CrossHair makes `reduce` several times slower.
        result = True
        for term in terms:
            result = result & term
        return result

    def any_of(self, *terms: Term) -> Term:
        result = False
        for term in terms:
            result = result | term
        return result

    def not_(self, term: Term) -> Term:
        # `not` would fork, and `~True` is -2, which counts as true.
        return term ^ True

    def forall(self, body: Function, sort: Sort = "object") -> Term:
        return self.all_of(*[body(member) for member in self.members[sort]])

    def size(self, bundle: Function) -> Term:
        return sum([bundle(obj) for obj in self.members["object"]])
