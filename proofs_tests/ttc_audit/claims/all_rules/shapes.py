"""Moved to `claims.checks.shapes`."""

from ttc_audit.claims.checks.shapes import SMALLEST as SMALLEST
