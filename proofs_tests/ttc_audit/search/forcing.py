"""`explain`: why the axioms force one allocation at one profile, or that they leave a choice."""

from dataclasses import dataclass

from ttc_audit.grid.budget import UndecidedError
from ttc_audit.grid.tables import Profile, Space
from ttc_audit.search.answers import picks_of, smallest_clash
from ttc_audit.search.explaining.minimal import Goal, find_argument
from ttc_audit.search.explaining.narration import Explanation, narrate
from ttc_audit.search.question import DEFAULT_SECONDS, GivenAxioms, Question, budget_of
from ttc_audit.search.solving.decision import decide
from ttc_audit.search.solving.network import Network, members
from ttc_audit.search.solving.problem import Problem
from ttc_audit.search.solving.repair import Repair
from ttc_spec.allocations import Allocation, show_allocation
from ttc_spec.domains import Domain, R
from ttc_spec.errors import InputError
from ttc_spec.extensions import AnyExtension
from ttc_spec.markets import Market
from ttc_spec.membership import is_responsive
from ttc_spec.preferences.trees import tree_of


@dataclass(frozen=True)
class Forcing:
    """Which allocations rules with the axioms can pick at a market; None if undecided."""

    # The verdict of `search` for the same axioms.
    verdict: str
    scope: str
    possible: list[Allocation] | None = None
    # Why there is only one, or none.
    explanation: Explanation | None = None
    note: str = ""

    def __str__(self) -> str:
        if self.possible is None:
            return f"undecided: {self.note}.\nScope: {self.scope}."
        listed = [f"({show_allocation(allocation)})" for allocation in self.possible]
        if len(listed) > 1:
            headline = "not forced: rules with these axioms pick any of\n  " + "\n  ".join(listed)
        else:
            headline = f"forced: {listed[0]}" if listed else "none: no rule has these axioms."
        return f"{headline}\nScope: {self.scope}.\n{self.explanation or self.note}".rstrip()


def _profile_of(space: Space, market: Market) -> Profile:
    profile = []
    for i, (agent, given) in enumerate(market.preferences.items()):
        if space.domain == R:
            member = AnyExtension(given.ranking) if is_responsive(given) else None
            position = space.positions(i).get(member or given)
        else:
            position = space.positions(i).get(
                tree_of(given) or given, space.positions(i).get(given)
            )
        if position is None:
            raise InputError(
                f"agent {agent!r}'s preference is not in {space.domain.name}", agent=agent
            )
        profile.append(position)
    return tuple(profile)


def _forcing(scope: str, problem: Problem, market: Market) -> Forcing:
    profile, network = _profile_of(problem.space, market), Network(problem)
    decision = decide(problem, polish=False)
    budget, possible, explanation = problem.budget, list[int](), None
    budget.learnt = f'the verdict for these axioms is "{decision.verdict}"'
    if decision.verdict == "none":
        with budget.if_time_allows("shrinking the clash"):
            explanation = narrate(network, smallest_clash(problem, decision))
    else:
        # The default is a rule with the axioms, so no profile is a suspect.
        default = picks_of(problem, decision.rules[0])
        possible = [default(profile)]
        if decision.verdict == "many":
            budget.say("finding the allocations that are possible at the market")
            repair = Repair(network, network.candidates, default)
            possible = [
                number
                for number in members(network.candidates(profile))
                if repair.solve([repair.encoding.picks(profile, number)]) is not None
            ]
        if len(possible) == 1:
            with budget.if_time_allows("writing out the argument"):
                argument = find_argument(network, default, goal=Goal(profile, possible[0]))
                explanation = None if argument is None else narrate(network, argument)
    chosen = [problem.space.allocations[number] for number in possible]
    return Forcing(decision.verdict, scope, chosen, explanation, budget.what_was_cut())


def explain(
    axioms: GivenAxioms,
    domain: str | Domain,
    market: Market,
    *,
    timeout: float | None = DEFAULT_SECONDS,
) -> Forcing:
    """What the axioms force at a market, among the rules for its endowment."""
    question, budget = Question.read(axioms, domain, market.endowment), budget_of(timeout)
    try:
        with budget.enforced():
            return _forcing(question.scope, question.problem(budget), market)
    except UndecidedError as reason:
        return Forcing("undecided", question.scope, note=question.undecided(reason, budget))
