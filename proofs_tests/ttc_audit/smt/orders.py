"""Four ways to extend a ranking to bundles, each a responsive strict order."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ttc_audit.smt.logic import Function, Logic, Order, Term, only
from ttc_audit.smt.steps import Argument, Bundle, Object, Ranking, Step, step


@dataclass(frozen=True)
class Extension:
    """An order of bundles, given a ranking and a cutoff object that only one of them reads."""

    name: str
    order: Callable[[Logic, Function, Term], Order]
    # The objects that it counts, if it counts any.
    counted: Callable[[Logic, Function, Term, Function], Function] | None = None


def _asymmetric(
    of: Extension, s: Logic, rank: Ranking, cutoff: Object, x: Bundle, y: Bundle
) -> Argument:
    beats = of.order(s, rank, cutoff)
    return Argument({"X beats Y": beats(x, y)}, s.not_(beats(y, x)))


def _transitive(
    of: Extension, s: Logic, rank: Ranking, cutoff: Object, x: Bundle, y: Bundle, z: Bundle
) -> Argument:
    beats = of.order(s, rank, cutoff)
    return Argument({"X beats Y": beats(x, y), "Y beats Z": beats(y, z)}, beats(x, z))


def _complete(
    of: Extension, s: Logic, rank: Ranking, cutoff: Object, x: Bundle, y: Bundle
) -> Argument:
    beats, differing = of.order(s, rank, cutoff), s.difference(x, y)
    return Argument(
        {"X and Y differ": s.exists(differing)},
        s.any_of(beats(x, y), beats(y, x)),
        [s.has_best(rank, differing), s.has_best(lambda o: -rank(o), differing)],
    )


def _responsive(
    of: Extension, s: Logic, rank: Ranking, cutoff: Object, rest: Bundle, y: Object, z: Object
) -> Argument:
    def one_more(obj: Term) -> Term:
        if of.counted is None:
            return s.all_of()
        part = partial(of.counted, s, rank, cutoff)
        before, after = s.size(part(rest)), s.size(part(s.union(rest, only(obj))))
        is_new = s.all_of(part(only(obj))(obj), s.not_(rest(obj)))
        return s.all_of(s.implies(is_new, after == before + 1), s.any_of(is_new, after == before))

    beats = of.order(s, rank, cutoff)
    return Argument(
        {"y and z are new": s.not_(s.any_of(rest(y), rest(z)))},
        beats(s.union(rest, only(y)), s.union(rest, only(z))) == (rank(y) < rank(z)),
        [one_more(y), one_more(z)],
    )


def _steps(extension: Extension) -> dict[str, Step]:
    arguments: dict[str, Callable[..., Argument]] = {
        "asymmetric": _asymmetric,
        "transitive": _transitive,
        "complete": _complete,
        "responsive": _responsive,
    }
    return {
        quality: Step(f"{extension.name} is {quality}", partial(argue, extension))
        for quality, argue in arguments.items()
    }


LEXICOGRAPHIC = _steps(
    Extension("the lexicographic order", lambda s, rank, _: partial(s.lexicographic, rank))
)
SMALLER_FIRST = _steps(
    Extension(
        "'smaller first'",
        lambda s, rank, _: partial(s.smaller_first, rank),
        lambda s, rank, _, bundle: bundle,
    )
)
AVOIDS_WORST = _steps(
    Extension("'avoid the worst'", lambda s, rank, _: partial(s.avoids_worst, rank))
)
MORE_DOWN_TO = _steps(
    Extension(
        "'more down to a cutoff'",
        lambda s, rank, cutoff: partial(s.more_down_to, rank, cutoff),
        lambda s, rank, cutoff, bundle: s.common(bundle, lambda o: rank(o) <= rank(cutoff)),
    )
)


@step("the lexicographic order is monotonic")
def monotonic(s: Logic, rank: Ranking, whole: Bundle, part: Bundle) -> Argument:
    return Argument(
        {"a subset": s.each(part, whole)},
        s.weakly(partial(s.lexicographic, rank), whole, part),
        [s.has_best(rank, s.difference(whole, part))],
    )
