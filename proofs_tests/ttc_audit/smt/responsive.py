"""The steps of Lemmas 1 and 3, and of the reduction of R to pairwise dominance."""

from functools import partial

from ttc_audit.smt.logic import Logic, Term
from ttc_audit.smt.steps import Argument, Bundle, Endowment, Matching, Object, Ranking, step


@step("IR under 'smaller first' allows no more objects than she brought")
def rational_size(s: Logic, rank: Ranking, own: Endowment, got: Bundle) -> Argument:
    return Argument(
        {"IR": s.weakly(partial(s.smaller_first, rank), got, own)},
        s.size(got) <= s.size(own),
        [s.implies(s.equal(got, own), s.size(got) == s.size(own))],
    )


@step("IR under 'avoid the worst' gives WELB")
def rational_bound(s: Logic, rank: Ranking, own: Endowment, got: Bundle) -> Argument:
    return Argument(
        {"IR": s.weakly(partial(s.avoids_worst, rank), got, own)}, s.within_bound(rank, own, got)
    )


@step("dropping all of the others' objects is a truncation")
def full_truncation(s: Logic, truth: Ranking, report: Ranking, own: Endowment) -> Argument:
    return Argument(
        {"the drop": s.drops(truth, report, s.outside(own))},
        s.truncates(truth, report, own),
        [s.has_best(truth, lambda o: s.all_of())],
    )


@step("WELB and TP under 'smaller first' allow no more objects than she brought")
def truncation_size(
    s: Logic, truth: Ranking, report: Ranking, own: Endowment, truthful: Bundle, got: Bundle
) -> Argument:
    return Argument(
        {
            "the report drops all of the others' objects": s.drops(truth, report, s.outside(own)),
            "TP": s.weakly(partial(s.smaller_first, truth), truthful, got),
            "WELB": s.within_bound(report, own, got),
        },
        s.size(truthful) <= s.size(own),
        [
            s.implies(s.each(got, own), s.size(got) <= s.size(own)),
            s.implies(s.equal(truthful, got), s.size(truthful) == s.size(got)),
        ],
    )


@step("one improving swap brings a bundle closer to one that pairwise dominates it")
def exchange(
    s: Logic,
    rank: Ranking,
    lower: Bundle,
    upper: Bundle,
    match: Matching,
    next_match: Matching,
    y: Object,
) -> Argument:
    x = match(y)

    def redirected(o: Term) -> Term:
        return s.all_of(
            s.implies(o == x, next_match(o) == x), s.any_of(o == x, next_match(o) == match(o))
        )

    return Argument(
        {
            "a pairing": s.pairs(rank, match, lower, upper),
            "the next pairing keeps y's partner in place": s.forall(redirected),
            "y is the best object moved": s.is_best(
                rank, s.common(lower, lambda o: match(o) != o), y
            ),
        },
        s.all_of(
            s.not_(lower(x)),
            rank(x) < rank(y),
            s.pairs(rank, next_match, s.swapped(lower, y, x), upper),
        ),
    )


@step("winning under 'smaller first' and at a cutoff bounds the size and the count there")
def counts(s: Logic, rank: Ranking, x: Bundle, y: Bundle, cutoff: Object) -> Argument:
    count = partial(s.count_down_to, rank, cutoff)
    return Argument(
        {
            "X wins under 'smaller first'": s.smaller_first(rank, x, y),
            "X wins at the cutoff": s.more_down_to(rank, cutoff, x, y),
        },
        s.all_of(s.size(x) <= s.size(y), count(x) >= count(y)),
    )


@step("a bundle that pairwise dominates the endowment has WELB")
def dominance_bound(
    s: Logic, rank: Ranking, own: Endowment, got: Bundle, match: Matching
) -> Argument:
    return Argument({"SELB": s.pairs(rank, match, own, got)}, s.within_bound(rank, own, got))
