"""What the paper says of its definitions: domains, trees, strategies and axioms for allocations."""

from ttc_audit.claims.claim import Claim
from ttc_audit.claims.definitions import (
    domains,
    efficiency,
    maximal_domain,
    participation,
    strategies,
    trees,
)

CLAIMS: tuple[Claim, ...] = (
    *domains.CLAIMS,
    *efficiency.CLAIMS,
    *participation.CLAIMS,
    *strategies.CLAIMS,
    *trees.CLAIMS,
    *maximal_domain.CLAIMS,
)
