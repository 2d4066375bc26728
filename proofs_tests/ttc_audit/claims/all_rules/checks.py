"""Moved to `claims.checks.all_rules`."""

from ttc_audit.claims.checks.all_rules import characterize as characterize
