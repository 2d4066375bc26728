"""The steps on which Lemmas 1 and 3 turn, for one agent and any ranking.

A marginal rule gives her the same bundle under every responsive extension of her ranking. So its
axioms hold under the two extensions here, and those alone bound the bundle.
"""

from functools import partial

from ttc_audit.smt.logic import Term
from ttc_audit.symbolic.contracts import Flags, Numbers, Size, conclusion, premise, sized
from ttc_audit.symbolic.formulas import branch_free
from ttc_audit.symbolic.inputs import logic


@branch_free
def is_ranking(rank: Numbers) -> Term:
    """Each object has its own number, lower for better."""
    return logic(len(rank)).is_ranking(rank.__getitem__)


def _owns_something(own: Flags) -> Term:
    return logic(len(own)).any_of(*own)


@branch_free
def _no_worse(extension: str, rank: Numbers, first: Flags, second: Flags) -> Term:
    s = logic(len(rank))
    order = partial(getattr(s, extension), rank.__getitem__)
    return s.weakly(order, first.__getitem__, second.__getitem__)


@branch_free
def _within_bound(rank: Numbers, own: Flags, got: Flags) -> Term:
    return logic(len(rank)).within_bound(rank.__getitem__, own.__getitem__, got.__getitem__)


@branch_free
def _drops_all_others(rank: Numbers, report: Numbers, own: Flags) -> Term:
    s = logic(len(rank))
    return s.drops(rank.__getitem__, report.__getitem__, s.outside(own.__getitem__))


@sized(Size(8))
@premise(lambda rest, y, z: _are_new(rest, y, z), "two new objects")
@premise(lambda y, z: (sum(y) == 1) & (sum(z) == 1), "single objects")
@premise(lambda rank: is_ranking(rank), "a ranking")
@conclusion(lambda result: result, "both extensions are responsive")
def extensions_are_responsive(rank: Numbers, rest: Flags, y: Flags, z: Flags) -> bool:
    """Beside any other objects, y beats z exactly when the ranking says so."""
    return bool(_follow_the_ranking(rank, rest, y, z))


@branch_free
def _follow_the_ranking(rank: Numbers, rest: Flags, y: Flags, z: Flags) -> Term:
    s, ranked = logic(len(rank)), rank.__getitem__
    with_y, with_z = (s.union(rest.__getitem__, obj.__getitem__) for obj in (y, z))
    higher = s.some(y.__getitem__, lambda a: s.some(z.__getitem__, lambda b: rank[a] < rank[b]))
    orders = (s.smaller_first, s.avoids_worst)
    return s.all_of(*[order(ranked, with_y, with_z) == higher for order in orders])


def _are_new(rest: Flags, y: Flags, z: Flags) -> Term:
    s = logic(len(rest))
    return s.disjoint(rest.__getitem__, s.union(y.__getitem__, z.__getitem__))


@sized(Size(8))
@premise(lambda rank, own, got: _no_worse("avoids_worst", rank, got, own), "IR, avoiding the worst")
@premise(lambda rank, own, got: _no_worse("smaller_first", rank, got, own), "IR, smaller first")
@premise(lambda rank, own: is_ranking(rank) & _owns_something(own), "a ranking and an endowment")
@conclusion(lambda result: result, "no more objects, and WELB")
def lemma_1(rank: Numbers, own: Flags, got: Flags) -> bool:
    """IR on all of R leaves her no more objects than she brought, and none below them all."""
    return bool((sum(got) <= sum(own)) & _within_bound(rank, own, got))


@sized(Size(8))
@premise(lambda rank, truthful, got: _no_worse("smaller_first", rank, truthful, got), "TP")
@premise(lambda report, own, got: _within_bound(report, own, got), "WELB")
@premise(lambda rank, report, own: _drops_all_others(rank, report, own), "the full truncation")
@premise(lambda own: _owns_something(own), "an endowment")
@premise(lambda rank, report: is_ranking(rank) & is_ranking(report), "rankings")
@conclusion(lambda result: result, "no more objects")
def lemma_3(rank: Numbers, report: Numbers, own: Flags, truthful: Flags, got: Flags) -> bool:
    """She gets `got` by dropping all of the others' objects, so the truth cannot win her more."""
    return bool(sum(truthful) <= sum(own))
