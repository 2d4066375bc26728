"""The theorems, the independence of their axioms, and related characterizations."""

from dataclasses import replace

from ttc_audit.claims.all_rules.checks import characterize, each_is_needed, imply, leave_room
from ttc_audit.claims.all_rules.listed_domains import ADDITIVE_FIRST, LEXICOGRAPHIC_FIRST
from ttc_audit.claims.all_rules.shapes import (
    HOUSING,
    ON_RANKINGS,
    ON_TREES,
    SMALLEST,
    UP_TO_FIVE,
    Shapes,
)
from ttc_audit.claims.checks import RULE_TABLES, rule_has, rule_lacks
from ttc_audit.claims.claim import Claim
from ttc_spec.axioms.participation import meets_marginal_bound
from ttc_spec.axioms.registry import allocation_axiom
from ttc_spec.domains import CL, Domain, L, R

_THREE_HOUSES = Shapes(((1, 1, 1),))
_LISTED = Shapes(((1, 1), (2, 1)), ((1, 1, 1),))
_MARGINAL_WELB = replace(allocation_axiom(meets_marginal_bound), name="the marginal WELB")


def _theorem(number: int, axioms: str, domain: Domain, shapes: Shapes) -> tuple[Claim, Claim]:
    """A theorem, and the claim that none of its axioms can be left out."""
    rule, kind = "attc" if domain == CL else "ttc", "marginal rule" if domain == R else "rule"
    not_marginal = (rule_has("not-mar", axioms, "R"), rule_lacks("not-mar", "MAR", "R"))
    return (
        Claim(
            f"theorem-{number}",
            f"Theorem {number}",
            f"On {domain.name}, {rule.upper()} is the only {kind} with {axioms}.",
            (characterize(axioms, domain, shapes), rule_has(rule, axioms, domain.name)),
            group=RULE_TABLES,
            chunked=True,
        ),
        Claim(
            f"theorem-{number}-independence",
            "Appendix C",
            f"No axiom of Theorem {number} can be left out{', nor can MAR' * (domain == R)}.",
            (each_is_needed(axioms, domain), *(not_marginal if domain == R else ())),
            note="The paper omits the constructions on CL; the search finds them." * (domain == CL),
            group=RULE_TABLES,
            chunked=True,
        ),
    )


CLAIMS = (
    *_theorem(1, "BAL, IGE, WELB, TP", L, ON_RANKINGS),
    *_theorem(2, "BAL, IGE, WELB, DSP", L, ON_RANKINGS),
    *_theorem(3, "IGE, WELB, TP", R, ON_RANKINGS),
    *_theorem(4, "IGE, IR, TP", R, ON_RANKINGS),
    *_theorem(6, "BAL, IGE, WELB, DSP", CL, ON_TREES),
    Claim(
        "theorem-5",
        "Theorem 5",
        "In housing markets, TTC is the only rule with PE, IR, TP.",
        (characterize("PE, IR, TP", L, HOUSING),),
    ),
    Claim(
        "theorem-5-independence",
        "Section 5",
        "No axiom of Theorem 5 can be left out.",
        (each_is_needed("PE, IR, TP", L, _THREE_HOUSES),),
    ),
    Claim(
        "ir-cannot-replace-welb",
        "Section 3",
        "With IR in place of WELB, Theorems 1 and 2 leave another rule.",
        (leave_room("BAL, IGE, IR, TP, DSP", L, Shapes(((2, 2),))),),
    ),
    Claim(
        "housing-ma",
        "Section 5",
        "In housing markets, TTC is the only rule with PE, IR, SP.",
        (characterize("PE, IR, SP", L, HOUSING),),
    ),
    Claim(
        "upper-invariance-weaker",
        "Section 5",
        "In that result, SP may give way to DSP or to the weaker upper invariance (UI).",
        (
            characterize("PE, IR, DSP", L, HOUSING),
            characterize("PE, IR, UI", L, Shapes(HOUSING.default[:2], HOUSING.default[2:])),
            imply("SP", "UI", L, Shapes(HOUSING.default)),
        ),
        note='"Weaker" is read as weaker than SP.',
    ),
    Claim(
        "housing-pair-efficiency",
        "Section 5",
        "In housing markets, pair efficiency, IR and TP leave a rule other than TTC.",
        (leave_room("PAIR, IR, TP", L, _THREE_HOUSES),),
    ),
    Claim(
        "strong-endowment-bound",
        "Section 7",
        "SELB implies BAL and WELB, and IR on R; on L, only TTC has PE, DSP and SELB.",
        (
            *(imply("SELB", axiom, R, UP_TO_FIVE) for axiom in ("BAL", "WELB", "IR")),
            *(imply("SELB", axiom, CL, SMALLEST) for axiom in ("BAL", _MARGINAL_WELB)),
            characterize("PE, DSP, SELB", L, UP_TO_FIVE),
        ),
        note="WELB is read as in Definition 6. SELB does not imply the conditional form on CL.",
    ),
    Claim(
        "acceptable-domain",
        "Section 2.2.2, footnote",
        "On P*, where a low object spoils any bundle, IR implies WELB and the theorems hold.",
        (
            imply("IR", "WELB", LEXICOGRAPHIC_FIRST, _LISTED),
            imply("IR", "WELB", ADDITIVE_FIRST, _LISTED),
            characterize("BAL, IGE, WELB, TP", LEXICOGRAPHIC_FIRST, _LISTED),
            characterize("BAL, IGE, WELB, DSP", LEXICOGRAPHIC_FIRST, _LISTED),
            characterize("MAR, IGE, WELB, TP", ADDITIVE_FIRST, _LISTED),
            characterize("MAR, IGE, IR, TP", ADDITIVE_FIRST, _LISTED),
        ),
        note="Checked on two listed parts of P*: all members that are lexicographic on acceptable "
        "bundles, and some additive ones for each ranking.",
    ),
)
