"""Wording that the terminal report and the findings page share."""

from ttc_audit.evidence import Cell, Witness
from ttc_audit.runner.results import ClaimResult
from ttc_spec.allocations import show_allocation
from ttc_spec.axioms.kinds import AllocationViolation
from ttc_spec.axioms.marginality import NotMarginal

TREE_NOTATION = (
    '"c,a,b" ranks objects best first. "a; in: b,c; out: c,b" is a tree: a comes first, then b '
    "before c in bundles with a, and c before b in bundles without."
)


def witness_lines(witness: Witness) -> list[str]:
    """A witness's market, one agent a line, and any allocation that it is about."""
    lines = [f"Agent {line}" for line in str(witness.market).splitlines()]
    if isinstance(witness, AllocationViolation):
        lines.append(f"Allocation: {show_allocation(witness.allocation)}")
    if isinstance(witness, NotMarginal):
        lines += [f"Or agent {line}" for line in str(witness.other_market).splitlines()]
    return lines


def differing_cells(result: ClaimResult) -> list[Cell]:
    """The cells of a table that were decided, and not as printed."""
    return [cell for cell in result.cells if cell.computed not in (cell.printed, None)]
