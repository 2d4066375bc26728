"""Where a table of outcomes breaks an axiom. The spec itself then writes the witness."""

from dataclasses import dataclass

import numpy as np

from ttc_audit.grid.budget import Budget, EngineError
from ttc_audit.grid.candidates import allowed_profiles
from ttc_audit.grid.outcomes import VARIES
from ttc_audit.grid.relations import Relation, relation_of
from ttc_audit.grid.tables import Flags, Numbers, Profile, Space
from ttc_spec.allocations import Rule
from ttc_spec.axioms.incentives import manipulation
from ttc_spec.axioms.kinds import AllocationAxiom, Axiom, IncentiveAxiom, Violation
from ttc_spec.axioms.marginality import MAR, marginality_violation
from ttc_spec.axioms.obviousness import obvious_manipulation
from ttc_spec.extensions import concrete_market


@dataclass(frozen=True)
class Breach:
    """The truthful profile and, for an axiom that links profiles, the agent and her report."""

    profile: Profile
    agent: int = 0
    report: int = 0


def _forbidden_outcome(
    space: Space, axiom: AllocationAxiom, table: Numbers, budget: Budget
) -> Breach | None:
    forbidden = np.zeros(space.grid, dtype=bool)
    for number in np.unique(table[table != VARIES]).tolist():
        forbidden |= (table == number) & ~allowed_profiles(space, [axiom], number, budget)
    return Breach(space.profile_at(int(forbidden.argmax()))) if forbidden.any() else None


def _clashing_link(relation: Relation, table: Numbers, budget: Budget) -> Breach | None:
    numbers = np.moveaxis(table, relation.agent, 0)
    outcomes, known = relation.view[numbers], numbers != VARIES
    for truth, reports in enumerate(relation.reports):
        budget.check()
        batches = [reports] if relation.forbids_gains and reports else [(k,) for k in reports]
        for batch in map(list, batches):
            clash = relation.clashes(truth, batch[0])[outcomes[truth], outcomes[batch]]
            clash &= known[truth] & known[batch]
            if clash.any():
                which, *others = map(int, np.unravel_index(clash.argmax(), clash.shape))
                others.insert(relation.agent, truth)
                return Breach(tuple(others), relation.agent, batch[which])
    return None


def _opportunities(space: Space, agent: int, table: Numbers) -> Flags:
    held = space.shares[agent][np.moveaxis(table, agent, 0)].reshape(space.grid[agent], -1)
    options = np.zeros((len(held), len(space.bundles)), dtype=bool)
    np.put_along_axis(options, held, True, axis=1)
    return options


def _obvious_report(space: Space, agent: int, table: Numbers) -> Breach | None:
    options = _opportunities(space, agent, table)
    for truth, prefers in enumerate(space.prefers(agent)):
        above = prefers[:, options[truth]]
        better_best = (options & above.all(axis=1)).any(axis=1)
        better_worst = ~(options @ ~above).all(axis=1)
        if (obvious := better_best | better_worst).any():
            profile = tuple(truth if i == agent else 0 for i in range(len(space.grid)))
            return Breach(profile, agent, int(obvious.argmax()))
    return None


def find_breach(space: Space, axiom: Axiom, table: Numbers, budget: Budget) -> Breach | None:
    """The first place where the outcomes break the axiom, passing over those that vary."""
    if isinstance(axiom, AllocationAxiom):
        return _forbidden_outcome(space, axiom, table, budget)
    for agent in range(len(space.grid)):
        if isinstance(axiom, IncentiveAxiom) or axiom == MAR:
            breach = _clashing_link(relation_of(space, axiom, agent, budget), table, budget)
        else:
            breach = _obvious_report(space, agent, table)
        if breach is not None:
            return breach
    return None


def witness_of(space: Space, axiom: Axiom, rule: Rule, table: Numbers, breach: Breach) -> Violation:
    """The spec's own account of a breach, with real preferences."""
    market, agent = space.market(breach.profile), space.agents[breach.agent]
    report = space.preferences[breach.agent][breach.report]
    found: Violation | None
    if isinstance(axiom, AllocationAxiom):
        found = axiom.violation(market, rule(concrete_market(market)))
    elif isinstance(axiom, IncentiveAxiom):
        found = manipulation(
            axiom, lambda m: rule(concrete_market(m)), space.domain, market, agent, report
        )
    elif axiom == MAR:
        found = marginality_violation(rule, market, market.with_reports({agent: report}))
    else:
        options = _opportunities(space, breach.agent, table)
        truthful, reported = (
            [space.bundles[mask] for mask in np.flatnonzero(options[k])]
            for k in (breach.profile[breach.agent], breach.report)
        )
        found = obvious_manipulation(space.domain, market, agent, report, truthful, reported)
    if found is None:
        raise EngineError(
            f"the tables show a breach of {axiom.name} that the spec denies: {market!r}"
        )
    return found.made_concrete()
