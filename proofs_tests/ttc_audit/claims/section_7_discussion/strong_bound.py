"""The strong endowment lower bound, SELB, beside the axioms of the paper."""

from dataclasses import replace

from ttc_audit.claims.checks.all_rules import characterize, imply
from ttc_audit.claims.checks.shapes import SMALLEST, UP_TO_FIVE
from ttc_audit.claims.checks.solvers import sampled_has, smt_steps
from ttc_audit.claims.claim import Claim
from ttc_audit.smt import responsive
from ttc_spec.axioms.participation import meets_marginal_bound
from ttc_spec.axioms.registry import allocation_axiom
from ttc_spec.domains import CL, L, R

_MARGINAL_WELB = replace(allocation_axiom(meets_marginal_bound), name="the marginal WELB")


CLAIMS = (
    Claim(
        "strong-endowment-bound",
        "Section 7",
        "SELB implies BAL and WELB, and IR on R; on L, only TTC has PE, DSP and SELB.",
        (
            *(imply("SELB", axiom, R, UP_TO_FIVE) for axiom in ("BAL", "WELB", "IR")),
            *(imply("SELB", axiom, CL, SMALLEST) for axiom in ("BAL", _MARGINAL_WELB)),
            characterize("PE, DSP, SELB", L, UP_TO_FIVE),
            *smt_steps(responsive.dominance_bound, responsive.exchange),
            sampled_has("ttc", "SELB", L),
        ),
        note="WELB is read as in Definition 6. SELB does not imply the conditional form on CL.",
    ),
)
