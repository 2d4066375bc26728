"""Results that the paper does not state."""

from ttc_audit.claims.claim import BEYOND_THE_PAPER

TITLE = BEYOND_THE_PAPER
