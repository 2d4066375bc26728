"""The steps of Lemma 2 and of Remark 1."""

from functools import partial

from ttc_audit.smt.logic import Logic, only
from ttc_audit.smt.steps import Argument, Bundle, Endowment, Object, Ranking, step


@step("single drops, best first, add up to a subset drop")
def chain(
    s: Logic, truth: Ranking, report: Ranking, next_report: Ranking, dropped: Bundle, x: Object
) -> Argument:
    return Argument(
        {
            "the report drops a set": s.drops(truth, report, dropped),
            "the next report drops x from it": s.drops(report, next_report, only(x)),
            "x is below that set": s.each(dropped, lambda o: truth(o) < truth(x)),
        },
        s.drops(truth, next_report, s.union(dropped, only(x))),
    )


@step("a set is dropped in just one way")
def unique(s: Logic, truth: Ranking, report: Ranking, other: Ranking, dropped: Bundle) -> Argument:
    return Argument(
        {
            "one report drops the set": s.drops(truth, report, dropped),
            "so does the other": s.drops(truth, other, dropped),
        },
        s.agree_on(report, other, lambda o: s.all_of()),
    )


@step("WELB keeps dropped objects out of the bundle")
def veto(
    s: Logic, truth: Ranking, report: Ranking, own: Endowment, dropped: Bundle, got: Bundle
) -> Argument:
    return Argument(
        {
            "the report drops a set": s.drops(truth, report, dropped),
            "of others' objects": s.disjoint(dropped, own),
            "WELB": s.within_bound(report, own, got),
        },
        s.disjoint(got, dropped),
    )


@step("truth and report agree on bundles without dropped objects")
def agreement(
    s: Logic, truth: Ranking, report: Ranking, dropped: Bundle, x: Bundle, y: Bundle
) -> Argument:
    return Argument(
        {
            "the report drops a set": s.drops(truth, report, dropped),
            "that both bundles lack": s.disjoint(s.union(x, y), dropped),
        },
        s.lexicographic(truth, x, y) == s.lexicographic(report, x, y),
    )


@step("the induction step: if a subset drop does not pay, one more drop does not")
def induction(
    s: Logic,
    truth: Ranking,
    report: Ranking,
    next_report: Ranking,
    own: Endowment,
    dropped: Bundle,
    x: Object,
    truthful: Bundle,
    got: Bundle,
    got_next: Bundle,
) -> Argument:
    by_truth, by_report = partial(s.lexicographic, truth), partial(s.lexicographic, report)
    return Argument(
        {
            "the report drops a set": s.drops(truth, report, dropped),
            "the next report drops x from it": s.drops(report, next_report, only(x)),
            "all of them others' objects": s.disjoint(s.union(dropped, only(x)), own),
            "the report does not pay": s.weakly(by_truth, truthful, got),
            "DSP": s.weakly(by_report, got, got_next),
            "WELB": s.all_of(
                s.within_bound(report, own, got), s.within_bound(next_report, own, got_next)
            ),
        },
        s.weakly(by_truth, truthful, got_next),
    )


@step("dropping the others' objects above x puts x first among them")
def push_up(s: Logic, truth: Ranking, report: Ranking, own: Endowment, x: Object) -> Argument:
    others = s.outside(own)
    above = s.common(others, lambda o: truth(o) < truth(x))
    return Argument(
        {"x is another's": others(x), "the drop": s.drops(truth, report, above)},
        s.is_best(report, others, x),
    )


@step("a truncation keeps the order of the others' objects")
def no_push_up(s: Logic, truth: Ranking, report: Ranking, own: Endowment) -> Argument:
    return Argument(
        {"a truncation": s.truncates(truth, report, own)},
        s.agree_on(truth, report, s.outside(own)),
    )
