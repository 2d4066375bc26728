"""Questions about all rules at one shape."""

from ttc_audit.search.answers import search
from ttc_audit.search.forcing import explain
from ttc_audit.search.found_rule import load_rule
from ttc_audit.search.implication import implies
from ttc_audit.search.subsets import lattice

__all__ = ["explain", "implies", "lattice", "load_rule", "search"]
