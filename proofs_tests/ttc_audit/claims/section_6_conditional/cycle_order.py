"""The order of cycles does not matter, as the proof of Proposition 4 says."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations

import numpy as np

from ttc_audit.claims.checks.given_rule import on_rule_tables, shapes_of, standard_endowments
from ttc_audit.claims.checks.solvers import Sampled
from ttc_audit.claims.claim import Claim, Settings
from ttc_audit.claims.section_6_conditional.manipulation import for_each_agent
from ttc_audit.evidence import Evidence, Exhibit
from ttc_audit.exhaustive.questions import first_objection, outcomes_by_questions
from ttc_audit.grid.outcomes import without_contracts
from ttc_audit.grid.tables import Numbers, Space, space_of
from ttc_reference.rules.stepwise import (
    Cycles,
    Step,
    attc,
    deferred_attc,
    trading_steps,
    ttc,
)
from ttc_spec.allocations import Allocation, show_allocation
from ttc_spec.domains import CL, L
from ttc_spec.markets import Endowment, Market
from ttc_spec.preferences.choice import best_object_given


def _endowments(settings: Settings) -> list[Endowment]:
    endowments = standard_endowments(CL, settings)
    return [e for e in endowments if settings.full or sum(map(len, e.values())) <= 3]


def _changed_by_deferring(space: Space, table: Numbers, agent: int) -> Exhibit | None:
    name = space.agents[agent]
    rule: Callable[..., Allocation] = without_contracts(deferred_attc)
    deferred = outcomes_by_questions(partial(rule, agent=name), space)
    for profile in map(tuple, np.argwhere(deferred != table)[:1].tolist()):
        usual, late = (show_allocation(space.allocations[t[profile]]) for t in (table, deferred))
        explanation = f"ATTC gives {usual}, but deferring agent {name}'s cycles gives {late}."
        return Exhibit(space.market(profile), explanation, {"agent": name})
    return None


@on_rule_tables
def deferring_changes_nothing(settings: Settings) -> Sequence[Evidence]:
    """Whichever agent's cycles wait, the allocation is ATTC's."""
    return for_each_agent("deferring each agent", _endowments(settings), _changed_by_deferring)


def _in_every_order(market: Market) -> Iterator[tuple[Step, ...]]:
    """Each run that executes, at every step, any one or more of the cycles that arise."""
    untried: list[list[Cycles]] = [[]]
    while untried:
        script, chosen = iter(untried.pop()), list[Cycles]()
        select = partial(_choose, script, chosen, untried)
        yield tuple(trading_steps(market, best_object_given, select))


def _choose(
    script: Iterator[Cycles], chosen: list[Cycles], untried: list[list[Cycles]], cycles: Cycles
) -> Cycles:
    """Follow the script. Past its end take all cycles, and leave each smaller choice for later."""
    if (choice := next(script, None)) is None:
        choice = cycles
        for count in range(1, len(cycles)):
            untried += [[*chosen, some] for some in combinations(cycles, count)]
    chosen.append(choice)
    return choice


def _order_matters(market: Market) -> Exhibit | None:
    all_at_once, *others = _in_every_order(market)
    for steps in others:
        if steps[-1].allocation != all_at_once[-1].allocation:
            order = "; ".join(str(cycle) for step in steps for cycle in step.executed)
            usual, other = (show_allocation(run[-1].allocation) for run in (all_at_once, steps))
            return Exhibit(market, f"ATTC gives {usual}, but the order {order} gives {other}.")
    return None


@on_rule_tables
def order_changes_nothing(settings: Settings) -> Sequence[Evidence]:
    """Whichever cycles are executed at each step, the allocation is ATTC's."""
    endowments = _endowments(settings)
    scope = f"every order of cycles on CL: every profile at {shapes_of(endowments)}"
    for endowment in endowments:
        trees = space_of(CL, endowment).preferences[0]
        if witness := first_objection(endowment, trees, _order_matters):
            return [Evidence("exhaustive", scope, False, (witness,))]
    return [Evidence("exhaustive", scope, True)]


CLAIMS = (
    Claim(
        "deferred-attc",
        "Proof of Proposition 4",
        "The order in which cycles are executed does not affect ATTC's allocation. In particular, "
        "one agent's cycles may be deferred.",
        (
            deferring_changes_nothing,
            order_changes_nothing,
            Sampled("deferring an agent", CL, "relations.ignores_deferral", (attc, deferred_attc)),
            Sampled("any order of cycles, attc", CL, "relations.ignores_cycle_order", (attc,)),
            Sampled("any order of cycles, ttc", L, "relations.ignores_cycle_order", (ttc,)),
        ),
        theorems=("any_order_of_cycles", "deferred_attc"),
    ),
)
