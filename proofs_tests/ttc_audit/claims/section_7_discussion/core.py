"""What the discussion recalls about the core."""

from ttc_audit.claims.checks.family import fixed
from ttc_audit.claims.claim import Claim
from ttc_audit.evidence import Exhibit
from ttc_spec.allocations import allocations, show_allocation
from ttc_spec.axioms.efficiency import core_violation
from ttc_spec.domains import L
from ttc_spec.markets import Market, endowment_of_shape


def _several_in_core(market: Market) -> Exhibit | None:
    options = allocations(market.agents, market.objects)
    core = [allocation for allocation in options if core_violation(market, allocation) is None]
    if len(core) < 2:
        return None
    listed = " and ".join(f"({show_allocation(allocation)})" for allocation in core)
    return Exhibit(market, f"The core consists of {listed}.", {"core": core})


CLAIMS = (
    Claim(
        "core-multivalued",
        "Section 7",
        "The core can hold several allocations, even on L.",
        (
            fixed("L, profiles: 2,1", lambda: L.profiles(endowment_of_shape((2, 1)))).sometimes(
                _several_in_core
            ),
        ),
    ),
)
