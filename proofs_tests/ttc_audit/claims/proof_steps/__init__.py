"""The intermediate assertions of the proofs in Appendix B, each checked on its own."""

from ttc_audit.claims.claim import Claim
from ttc_audit.claims.proof_steps import (
    attc_runs,
    conflicts,
    lemmas,
    maximal_domain,
    size_function,
    ttc_runs,
    uniqueness,
)

CLAIMS: tuple[Claim, ...] = (
    *lemmas.CLAIMS,
    *conflicts.THEOREM_1,
    *uniqueness.THEOREM_1,
    *ttc_runs.CLAIMS,
    *attc_runs.CLAIMS,
    *conflicts.THEOREM_6,
    *size_function.CLAIMS,
    *uniqueness.THEOREM_6,
    *maximal_domain.CLAIMS,
)
