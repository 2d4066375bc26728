"""On lexicographic preferences, the definitions for CL are the earlier ones."""

from ttc_audit.claims.checks.runs import TTC_RUNS, Run
from ttc_audit.claims.checks.small_preferences import OWNERS_ON_L, Owner
from ttc_audit.claims.claim import Claim
from ttc_audit.evidence import Exhibit
from ttc_reference.rules.stepwise import attc
from ttc_spec.allocations import show_allocation
from ttc_spec.axioms.participation import below_conditional_bound, below_marginal_bound
from ttc_spec.bundles import bundles, show_bundle
from ttc_spec.preferences.trees import LPTree
from ttc_spec.strategies import drops
from ttc_spec.tree_strategies import tree_drops


def _attc_differs(run: Run) -> Exhibit | None:
    if (augmented := attc(run.market)) == run.outcome:
        return None
    return run.exhibit(f"ATTC gives {show_allocation(augmented)}, and TTC does not.")


def _forms_differ(owner: Owner) -> Exhibit | None:
    truth, own = owner.preference, owner.endowment
    if set(tree_drops(truth, own)) != set(map(LPTree, drops(truth, own))):
        return owner.exhibit("Agent 1's drops on CL are not her drops on L.")
    for held in bundles(truth.objects):
        if below_conditional_bound(truth, own, held) != below_marginal_bound(truth, own, held):
            return owner.exhibit(f"The two forms of WELB differ on {show_bundle(held)}.")
    return None


CLAIMS = (
    Claim(
        "attc-extends-ttc",
        "Sections 6.1 and 6.2",
        "On L, ATTC is TTC, and the conditional forms of WELB and DSP are the marginal ones.",
        (
            TTC_RUNS.always(_attc_differs, about="the rules agree"),
            OWNERS_ON_L.always(_forms_differ, about="the bounds and the drops agree"),
        ),
        rests_on=("cl-drop-unique",),
        theorems=("attc_is_ttc_on_l", "conditional_forms_on_l"),
    ),
)
