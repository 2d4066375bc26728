"""Holding IGE against PE, at every allocation of small markets."""

from collections.abc import Iterator

from ttc_audit.claims.checks.outcomes import (
    UP_TO_THREE_OBJECTS,
    Listing,
    Outcome,
    every_outcome,
    outcomes_for_efficiency,
)
from ttc_audit.claims.claim import Settings
from ttc_audit.evidence import Exhibit
from ttc_audit.exhaustive.cases import Cases
from ttc_spec.allocations import show_allocation
from ttc_spec.axioms.efficiency import individual_good_violation, pareto_violation
from ttc_spec.domains import Domain
from ttc_spec.markets import Shape

MERGING = (
    "Two cases are merged if they differ only in names, endowments, or comparisons that do not "
    "involve the bundles held. Neither axiom looks at those."
)
MERGED = "equivalent cases merged"


def up_to_four_objects(
    domain: Domain, listing: Listing, settings: Settings
) -> Iterator[Cases[Outcome]]:
    """Every allocation at every profile of the domain, as far as PE and IGE can tell them apart."""
    patterns: list[Shape] = [*UP_TO_THREE_OBJECTS, (3, 1), (2, 2)]
    reach = "up to 3 objects, and 4 for 2 agents"
    if settings.full:
        yield every_outcome(domain, UP_TO_THREE_OBJECTS)
        patterns += [(2, 1, 1), (1, 1, 1, 1)]
        reach = "up to 4 objects"
    scope = f"{domain.name}, all profiles and allocations, {reach}"
    yield Cases(f"{scope}, {MERGED}", outcomes_for_efficiency(listing, patterns), objects=4)


def efficiency_gap(case: Outcome) -> Exhibit | None:
    """An allocation that has one of IGE and PE without the other."""
    cycle = individual_good_violation(case.market, case.allocation)
    better = pareto_violation(case.market, case.allocation)
    shown = show_allocation(case.allocation)
    if better and not cycle:
        return case.exhibit(
            f"No trading cycle improves on {shown}, "
            f"yet {show_allocation(better.better)} Pareto dominates it.",
            better=better.better,
        )
    if cycle and not better:
        return case.exhibit(f"The cycle {cycle.cycle} improves on {shown}, yet that has PE.")
    return None
