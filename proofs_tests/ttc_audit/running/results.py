"""What a run of the audit found."""

from dataclasses import dataclass, field

from ttc_audit.claims.claim import Claim, Finding, Verdict, verdict_of
from ttc_audit.evidence import Cell, Evidence, Witness
from ttc_audit.proof.checking import Proofs, Theorem


@dataclass(frozen=True)
class Outcome:
    """What a claim's checks returned. It holds no claim, so it can be sent and stored."""

    as_printed: tuple[Evidence, ...] = ()
    as_qualified: tuple[Evidence, ...] = ()
    # One line for each check that crashed or tripped a contract.
    errors: tuple[str, ...] = ()
    seconds: float = 0.0
    cpu_seconds: float = 0.0


@dataclass(frozen=True, kw_only=True)
class ClaimResult(Outcome):
    """A claim with its outcome, and the verdict that follows."""

    claim: Claim
    # Whether it was kept from an interrupted run.
    resumed: bool = False
    theorems: tuple[Theorem, ...] = ()

    @property
    def verdict(self) -> Verdict:
        """The computed verdict. With a broken check, only a failure can stand."""
        verdict = verdict_of(self.as_printed, self.as_qualified)
        return "undecided" if self.errors and verdict != "fails" else verdict

    @property
    def evidence(self) -> tuple[Evidence, ...]:
        """The evidence as printed, then as qualified."""
        return self.as_printed + self.as_qualified

    @property
    def counterexamples(self) -> tuple[Witness, ...]:
        """The witnesses against the claim."""
        return tuple(w for e in self.evidence if e.holds is False for w in e.witnesses)

    @property
    def witnesses(self) -> tuple[Witness, ...]:
        """The counterexamples, then the witnesses that bear the claim out."""
        supporting = (w for e in self.evidence if e.holds is not False for w in e.witnesses)
        return (*self.counterexamples, *supporting)

    @property
    def cells(self) -> tuple[Cell, ...]:
        """The cells, row by row, if the claim is a table."""
        return tuple(cell for evidence in self.as_printed for cell in evidence.cells)

    @property
    def as_recorded(self) -> bool:
        """Whether every check ran, and the verdict and any cells are the ones on record."""
        return (
            not self.errors
            and self.verdict == self.claim.recorded
            and all(cell.computed == cell.recorded for cell in self.cells)
        )

    @property
    def unexpected(self) -> bool:
        """Whether a check broke or contradicts the record. Running out of time does neither."""
        return (
            bool(self.errors)
            or self.verdict not in (self.claim.recorded, "undecided")
            or any(cell.computed not in (cell.recorded, None) for cell in self.cells)
        )

    @property
    def proved(self) -> bool:
        """Whether Coq proves it, or its qualified form, and no check says otherwise."""
        has_proof = any(evidence.method == "proof" for evidence in self.evidence)
        return has_proof and self.verdict != "fails" and not self.unexpected

    @property
    def finding(self) -> Finding | None:
        """The claim's finding, if this run bore it out with a witness."""
        return self.claim.finding if self.as_recorded and self.counterexamples else None


@dataclass(frozen=True)
class Report:
    """The results of one run, with what it takes to repeat it."""

    results: tuple[ClaimResult, ...]
    version: str
    seed: int
    full: bool
    seconds: float
    proofs: Proofs = field(default_factory=Proofs)
