"""Two statements about ATTC's outcomes on CL that are not axioms."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ttc_audit.claims.checks import shapes_of, standard_endowments
from ttc_audit.claims.claim import Settings
from ttc_audit.evidence import Evidence, Exhibit
from ttc_audit.exhaustive.questions import outcomes_by_questions, prefill_outcomes
from ttc_audit.grid.outcomes import outcome_table, without_contracts
from ttc_audit.grid.tables import Numbers, Space, space_of
from ttc_reference.rules.stepwise import attc, deferred_attc
from ttc_spec.allocations import Allocation, show_allocation
from ttc_spec.bundles import show_bundle
from ttc_spec.domains import CL
from ttc_spec.markets import Endowment


def _for_each_agent(
    what: str,
    endowments: Sequence[Endowment],
    objection: Callable[[Space, Numbers, int], Exhibit | None],
) -> Sequence[Evidence]:
    """Whether ATTC's table of outcomes draws no objection, for any agent at any endowment."""
    for endowment in endowments:
        space = space_of(CL, endowment)
        prefill_outcomes(attc, space)
        for agent in range(len(endowment)):
            if witness := objection(space, outcome_table(attc, space), agent):
                scope = f"{what} on CL: a counterexample at {shapes_of([endowment])}"
                return [Evidence("exhaustive", scope, False, (witness,))]
    scope = f"{what} on CL: every profile at {shapes_of(endowments)}"
    return [Evidence("exhaustive", scope, True)]


def _better_object(space: Space, table: Numbers, agent: int) -> Exhibit | None:
    held = space.shares[agent][np.moveaxis(table, agent, 0)]
    within_reach = np.bitwise_or.reduce(held, axis=0)
    for truth, preference in enumerate(space.preferences[agent]):
        best = np.array([min(map(preference.rank, x), default=len(x)) for x in space.bundles])
        for others in np.argwhere(best[within_reach] < best[held[truth]])[:1].tolist():
            options = held[(slice(None), *others)]
            report = int(best[options].argmin())
            name, lie = space.agents[agent], space.preferences[agent][report]
            honest, won = (show_bundle(space.bundles[options[k]]) for k in (truth, report))
            return Exhibit(
                space.market([*others[:agent], truth, *others[agent:]]),
                f'Agent {name} gets {honest} by the truth, but the report "{lie}" gets her {won}, '
                "with an object that she ranks above all of those.",
                {"agent": name, "report": lie},
            )
    return None


def gain_is_limited(settings: Settings) -> Sequence[Evidence]:
    """No report at all wins an object that ranks above every object won by the truth."""
    endowments = standard_endowments(CL, settings)
    return _for_each_agent("every report to attc", endowments, _better_object)


def _changed_by_deferring(space: Space, table: Numbers, agent: int) -> Exhibit | None:
    name = space.agents[agent]
    rule: Callable[..., Allocation] = without_contracts(deferred_attc)
    deferred = outcomes_by_questions(partial(rule, agent=name), space)
    for profile in map(tuple, np.argwhere(deferred != table)[:1].tolist()):
        usual, late = (show_allocation(space.allocations[t[profile]]) for t in (table, deferred))
        explanation = f"ATTC gives {usual}, but deferring agent {name}'s cycles gives {late}."
        return Exhibit(space.market(profile), explanation, {"agent": name})
    return None


def deferring_changes_nothing(settings: Settings) -> Sequence[Evidence]:
    """Whichever agent's cycles wait, the allocation is ATTC's."""
    endowments = standard_endowments(CL, settings)
    if not settings.full:
        endowments = [e for e in endowments if sum(map(len, e.values())) <= 3]
    return _for_each_agent("deferring each agent", endowments, _changed_by_deferring)
