"""Definitions of Coreno and Feng, "Axioms for Top Trading Cycles in Multi-Object Reallocation"."""

# Without a limit, `crosshair check spec` has no bound on its time. Its own flags override this.
# crosshair: per_condition_timeout=0.4

from ttc_spec.allocations import Allocation, Rule
from ttc_spec.axioms.kinds import Axiom, Violation
from ttc_spec.axioms.registry import allocation_axiom, axiom_named, incentive_axiom, pair_axiom
from ttc_spec.axioms.rules import rule_violation
from ttc_spec.domains import CL, L, R, restricted
from ttc_spec.errors import InputError
from ttc_spec.markets import Market, endowment_of_shape
from ttc_spec.preferences.additive import Additive
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.bundle_order import BundleOrder
from ttc_spec.preferences.lexicographic import Lexicographic
from ttc_spec.preferences.trees import Branch, LPTree

__all__ = [
    "CL",
    "Additive",
    "Allocation",
    "Axiom",
    "Branch",
    "BundleOrder",
    "InputError",
    "L",
    "LPTree",
    "Lexicographic",
    "Market",
    "Preference",
    "R",
    "Rule",
    "Violation",
    "allocation_axiom",
    "axiom_named",
    "endowment_of_shape",
    "incentive_axiom",
    "pair_axiom",
    "restricted",
    "rule_violation",
]
