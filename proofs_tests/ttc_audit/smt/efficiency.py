"""The steps of a proof of Proposition 3."""

from functools import partial

from ttc_audit.smt.logic import Function, Logic, Term, share
from ttc_audit.smt.steps import Agent, Argument, Bundle, Holders, Object, Profile, Ranking, step


def paths_start_alike(
    s: Logic, path: Function, other_path: Function, bundle: Function, other: Function
) -> Term:
    """Until two bundles differ on the first one's path, the other's path is the same."""

    def not_yet_parted(o: Term) -> Term:
        return s.each(lambda p: path(p) < path(o), lambda p: bundle(p) == other(p))

    def same_place(o: Term) -> Term:
        return s.forall(lambda p: (path(p) < path(o)) == (other_path(p) < other_path(o)))

    return s.each(not_yet_parted, same_place)


@step("on a tree, a bundle is compared with any other lexicographically along its own path")
def own_path(s: Logic, path: Ranking, other_path: Ranking, held: Bundle, other: Bundle) -> Argument:
    return Argument(
        {
            "both paths are in one tree": s.all_of(
                paths_start_alike(s, path, other_path, held, other),
                paths_start_alike(s, other_path, path, other, held),
            )
        },
        s.lexicographic(other_path, other, held) == s.lexicographic(path, other, held),
    )


@step("in a Pareto improvement, whoever loses another's first gain has a better first gain")
def successor(
    s: Logic, paths: Profile, old: Holders, new: Holders, i: Agent, x: Object
) -> Argument:
    def is_first_change(agent: Term, obj: Term) -> Term:
        changes = s.difference(share(new, agent), share(old, agent))
        return s.is_best(partial(paths, agent), changes, obj)

    j = old(x)
    return Argument(
        {
            "x is i's first change": is_first_change(i, x),
            "domination": s.dominates(paths, new, old),
        },
        s.all_of(j != i, s.some(partial(is_first_change, j), lambda y: paths(j, y) < paths(j, x))),
    )


@step("a swap for an object earlier on her path is a gain")
def swap_gains(s: Logic, path: Ranking, held: Bundle, given: Object, received: Object) -> Argument:
    return Argument(
        {
            "she has one and lacks the other": s.all_of(held(given), s.not_(held(received))),
            "the new one is earlier": path(received) < path(given),
        },
        s.lexicographic(path, s.swapped(held, given, received), held),
    )
