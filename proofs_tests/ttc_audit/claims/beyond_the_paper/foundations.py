"""What the paper takes for granted: its domains are not empty, and some axioms imply others."""

from functools import partial

from ttc_audit.claims.checks.all_rules import imply
from ttc_audit.claims.checks.membership import listed_within
from ttc_audit.claims.checks.shapes import SMALLEST
from ttc_audit.claims.checks.small_preferences import RANKINGS, TREES, exhibit
from ttc_audit.claims.claim import Claim
from ttc_audit.evidence import Exhibit
from ttc_spec.domains import L
from ttc_spec.preferences.trees import LPTree
from ttc_spec.tree_strategies import drop_from_tree, is_strong_tree_drop

_IMPLICATIONS = (
    ("CORE", "PE"),
    ("CORE", "IR"),
    ("PE", "IGE"),
    ("IGE", "PAIR"),
    ("SP", "STRONG_DSP"),
    ("STRONG_DSP", "DSP"),
)


def _cannot_drop(tree: LPTree) -> Exhibit | None:
    for obj in tree.ranking:
        report = drop_from_tree(tree, obj)
        if report.ranking[-1] != obj or not is_strong_tree_drop(tree, report):
            return exhibit(tree, f"Agent 1 has no report in CL that drops {obj}.")
    return None


CLAIMS = (
    Claim(
        "domains-inhabited",
        "Beyond the paper: Sections 2.1 and 6.1",
        "No statement is empty: every ranking belongs to a preference that is in L, R, CL and M, "
        "and any object can be dropped within CL.",
        (
            RANKINGS.always(partial(listed_within, "L and R and CL and M"), about="the domains"),
            TREES.always(_cannot_drop, about="the drops"),
        ),
        rests_on=("cl-drop-unique",),
        theorems=("domains_inhabited", "reports_exist"),
    ),
    Claim(
        "axiom-implications",
        "Beyond the paper: Section 2.2",
        "CORE implies PE and IR, PE implies IGE, and IGE implies PAIR. SP implies STRONG_DSP, "
        "which implies DSP.",
        tuple(imply(premise, conclusion, L, SMALLEST) for premise, conclusion in _IMPLICATIONS),
        rests_on=("ige-definition",),
        theorems=("efficiency_implications", "report_implications"),
    ),
)
