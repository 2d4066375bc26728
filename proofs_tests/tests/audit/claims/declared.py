"""The claims' own checks, and faults planted under them."""

import sys

from ttc_audit.claims.checks.solvers import Symbolic
from ttc_audit.claims.claim import Settings
from ttc_audit.claims.registry import all_claims

CLAIMS = all_claims()


def checks_of_kind(kind):
    """Each declared check of this class, with its claim's id."""
    declared = ((c.id, check) for c in CLAIMS.values() for check in (*c.checks, *c.qualified_by))
    return [(name, check) for name, check in declared if isinstance(check, kind)]


def evidence_of(checks):
    return (evidence for check in checks for evidence in check(Settings()))


def plant(monkeypatch, name, wrong):
    """Replace a name wherever the claims use it. The spec and its contracts keep the right one."""
    modules = [m for key, m in sys.modules.items() if key.startswith("ttc_audit.claims.")]
    users = [module for module in modules if name in vars(module)]
    assert users, name
    for module in users:
        monkeypatch.setattr(module, name, wrong)


def harness_entries():
    """Every declared harness with its twin and sizes, by the name of its function."""
    return {check.harness.split(".")[1]: check.load() for _, check in checks_of_kind(Symbolic)}
