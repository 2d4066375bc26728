"""Short arguments: a minimal set of constraints that clash, or that force one allocation."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, TypeAlias

from ttc_audit.grid.budget import EngineError
from ttc_audit.grid.tables import Profile
from ttc_audit.search.explaining.reasoning import Reasoner, Step, needed_steps
from ttc_audit.search.solving.decision import Grid, by_level, trading_rule
from ttc_audit.search.solving.encoding import Encoding
from ttc_audit.search.solving.network import Link, Network, members
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.propagation import initial_candidates
from ttc_audit.search.solving.repair import Repair
from ttc_spec.axioms.kinds import AllocationAxiom


class Demand(NamedTuple):
    """One constraint: an allocation axiom at one profile."""

    axiom: AllocationAxiom
    profile: Profile


class Goal(NamedTuple):
    """The allocation that is to be shown forced at a profile."""

    profile: Profile
    number: int


Constraint: TypeAlias = Link | Demand


def _mentioned(constraints: Sequence[Constraint]) -> list[Profile]:
    demanded = (x.profile for x in constraints if isinstance(x, Demand))
    linked = (p for x in constraints if isinstance(x, Link) for p in x.profiles())
    return list(dict.fromkeys([*demanded, *linked]))


@dataclass(frozen=True)
class Argument:
    """Constraints of which none can be spared, and the steps from them to the conclusion."""

    constraints: list[Constraint]
    steps: list[Step]
    # The profile that is left with nothing, or with only the goal.
    conclusion: Profile
    goal: Goal | None

    def profiles(self) -> list[Profile]:
        return _mentioned(self.constraints)

    def axioms_at(self, profile: Profile) -> list[AllocationAxiom]:
        return [x.axiom for x in self.constraints if isinstance(x, Demand) and x.profile == profile]


def _minimal(
    network: Network, links: Sequence[Link], profiles: Iterable[Profile], goal: Goal | None
) -> list[Constraint]:
    """Delete constraints one by one, keeping each that the contradiction cannot do without."""
    encoding = Encoding(network, lambda profile: network.everything)
    switches: dict[int, Constraint] = {}

    def add(constraint: Constraint, clauses: list[list[int]]) -> None:
        switches[switch := encoding.fresh()] = constraint
        encoding.solver.append_formula([-switch, *clause] for clause in clauses)

    for link in links:
        add(link, encoding.clauses_of(link))
    for profile in profiles:
        for axiom in reversed(network.problem.allocation_axioms):
            excluded = members(network.everything ^ network.allowed([axiom], profile))
            add(Demand(axiom, profile), [[-encoding.picks(profile, a)] for a in excluded])
    if goal is not None:
        encoding.solver.add_clause([-encoding.picks(*goal)])
    kept, untried = list[int](), list(switches)
    while untried:
        spared = untried.pop(0)
        if encoding.solve(kept + untried):
            kept.append(spared)
        else:
            core = set(encoding.solver.get_core() or ())
            untried = [switch for switch in untried if switch in core]
    return [switches[switch] for switch in kept]


def _reason(network: Network, constraints: list[Constraint], goal: Goal | None) -> Argument:
    links = [x for x in constraints if isinstance(x, Link)]
    demands = [x for x in constraints if isinstance(x, Demand)]
    scope = list(dict.fromkeys([*_mentioned(constraints), *([goal.profile] if goal else [])]))
    narrow = [link for link in links if link.others is not None]
    reasoner = Reasoner(
        network,
        cache(lambda p: network.allowed([x.axiom for x in demands if x.profile == p], p)),
        cache(lambda p: [link for link in narrow if p in link.profiles()]),
        [link for link in links if link.others is None],
    )
    steps: list[Step] = []
    dead_end = reasoner.propagate(scope, steps)
    if goal is None:
        conclusion, unwanted = dead_end or reasoner.refute(scope, steps), network.everything
    else:
        conclusion, unwanted = goal.profile, network.everything ^ 1 << goal.number
        settle(reasoner, goal, scope, steps)
    return Argument(
        constraints, needed_steps(network, steps, {conclusion: unwanted}), conclusion, goal
    )


def settle(reasoner: Reasoner, goal: Goal, scope: Sequence[Profile], steps: list[Step]) -> None:
    """Split cases until only the goal is left at its profile. It must be forced."""
    while rivals := reasoner.left(goal.profile) & ~(1 << goal.number):
        step = reasoner.rule_out(goal.profile, next(members(rivals)), scope)
        assert step is not None
        steps.append(step)
        reasoner.propagate([goal.profile], steps)


def find_argument(
    network: Network,
    default: Callable[[Profile], int],
    suspects: Iterable[Profile] = (),
    goal: Goal | None = None,
) -> Argument | None:
    """Why no rule exists, or why all pick the goal; None if the suspects lead to no such reason."""
    repair = Repair(network, network.candidates, default, suspects)
    if repair.solve([-repair.encoding.picks(*goal)] if goal else []) is not None:
        return None
    return _reason(
        network, _minimal(network, list(repair.links), repair.encoding.chosen, goal), goal
    )


def find_clash(problem: Problem, suspects: Iterable[Profile] = ()) -> Argument:
    """Why no rule exists: from the suspects if they will do, and else from the whole grid."""
    network = Network(problem)
    argument = find_argument(network, trading_rule(problem.space), suspects)
    if argument is None:
        grid = Grid(problem, initial_candidates(problem))
        everywhere = by_level(problem, grid.suspects(grid.trading))
        argument = find_argument(network, grid.trading.item, everywhere)
    if argument is None:
        raise EngineError("the search found no rule, but the solver finds one")
    return argument
