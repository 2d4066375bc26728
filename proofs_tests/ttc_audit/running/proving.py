"""Adding Coq's word on a claim to what its checks found."""

from dataclasses import replace

from ttc_audit.evidence import Evidence
from ttc_audit.proof.checking import Proofs
from ttc_audit.running.results import ClaimResult


def with_proof(result: ClaimResult, proofs: Proofs) -> ClaimResult:
    """A refused proof is an error, like a crash. With no answer from Coq, nothing changes."""
    claim = result.claim
    theorems = tuple(map(proofs.theorem, claim.theorems))
    result = replace(result, theorems=theorems)
    if refused := [f"{t.name} is not proved: {t.reason}" for t in theorems if t.proved is False]:
        return replace(result, errors=(*result.errors, *refused))
    if not theorems or not all(theorem.proved for theorem in theorems):
        return result
    scope = f"every size: {', '.join(claim.theorems)}, in Coq {proofs.version}"
    proof = Evidence("proof", scope, True)
    if claim.qualified_by:
        return replace(result, as_qualified=(proof, *result.as_qualified))
    return replace(result, as_printed=(proof, *result.as_printed))
