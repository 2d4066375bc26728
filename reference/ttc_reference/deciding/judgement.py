"""A verdict on one axiom."""

from dataclasses import dataclass

from ttc_spec.axioms.kinds import AllocationViolation


@dataclass(frozen=True)
class Judgement:
    """True, False with a witness, or None for undecided; the note says how, or why not."""

    holds: bool | None
    witness: AllocationViolation | None = None
    note: str = ""
    # Whether another order of the objects that short rankings leave out may change the verdict.
    rests_on_completion: bool = False


def decided(witness: AllocationViolation | None, note: str) -> Judgement:
    """The verdict of a complete search for a violation."""
    return Judgement(witness is None, witness, note)
