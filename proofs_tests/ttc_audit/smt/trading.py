"""What one step of TTC keeps true, for any numbers of agents and objects."""

from ttc_audit.smt.logic import Function, Logic, Term, only, share
from ttc_audit.smt.steps import (
    Agent,
    Argument,
    Bundle,
    Group,
    Holders,
    Pointers,
    Ranking,
    step,
)


def removed(s: Logic, pointer: Function, traders: Function) -> Function:
    """The objects on the executed cycles."""
    return lambda o: s.some(traders, lambda i: pointer(i) == o, "agent")


def after(s: Logic, held: Function, pointer: Function, traders: Function, i: Term) -> Function:
    """An agent's bundle at the end of the step."""
    return s.union(held, lambda o: s.all_of(traders(i), pointer(i) == o))


@step("a TTC step gives no object to two agents")
def no_clash(
    s: Logic, owner: Holders, pointer: Pointers, traders: Group, i: Agent, j: Agent
) -> Argument:
    return Argument(
        {
            "two traders": s.all_of(traders(i), traders(j), i != j),
            "whole cycles trade": s.are_whole_cycles(owner, pointer, traders),
        },
        pointer(i) != pointer(j),
    )


@step("in a TTC step an agent gains one new object and loses one of her own, or neither")
def one_for_one(
    s: Logic,
    owner: Holders,
    pointer: Pointers,
    traders: Group,
    remaining: Bundle,
    held: Bundle,
    i: Agent,
) -> Argument:
    gone = removed(s, pointer, traders)
    lost = s.common(share(owner, i), gone)
    just_one = s.some(s.common(lost, remaining), lambda o: s.each(lost, only(o)))
    return Argument(
        {
            "all point at remaining objects": s.forall(lambda j: remaining(pointer(j)), "agent"),
            "she holds no remaining object": s.disjoint(held, remaining),
            "whole cycles trade": s.are_whole_cycles(owner, pointer, traders),
        },
        s.all_of(
            s.implies(traders(i), s.all_of(just_one, s.not_(held(pointer(i))))),
            s.implies(s.exists(lost), traders(i)),
            s.disjoint(after(s, held, pointer, traders, i), s.common(remaining, s.outside(gone))),
        ),
    )


@step("a TTC step keeps WELB")
def keeps_bound(
    s: Logic,
    owner: Holders,
    pointer: Pointers,
    traders: Group,
    remaining: Bundle,
    held: Bundle,
    i: Agent,
    rank: Ranking,
) -> Argument:
    own = share(owner, i)
    return Argument(
        {
            "all point at remaining objects": s.forall(lambda j: remaining(pointer(j)), "agent"),
            "WELB so far": s.within_bound(rank, own, held),
            "whole cycles trade": s.are_whole_cycles(owner, pointer, traders),
            "she points at her best": s.is_best(rank, remaining, pointer(i)),
        },
        s.within_bound(rank, own, after(s, held, pointer, traders, i)),
    )
