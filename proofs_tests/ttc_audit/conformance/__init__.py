"""Testing other people's TTC and ATTC programs against the step-by-step rules."""

from ttc_audit.conformance.assertion import assert_conforms

__all__ = ["assert_conforms"]
