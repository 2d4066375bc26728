"""The lemmas, and the other implications between axioms."""

from ttc_audit.claims.all_rules.checks import do_not_imply, imply
from ttc_audit.claims.all_rules.shapes import (
    FIVE_OBJECTS,
    HOUSING,
    ON_RANKINGS,
    SMALL,
    WHOLE_GRID,
    Shapes,
)
from ttc_audit.claims.claim import Claim
from ttc_spec.domains import L, R

_TRIPLES = ("BAL, IGE, WELB", "BAL, IGE, TP", "BAL, WELB, TP", "IGE, WELB, TP")

CLAIMS = (
    Claim(
        "lemma-1",
        "Lemma 1",
        "On R, a marginal rule with IR has BAL and WELB.",
        (imply("IR", "BAL", R, ON_RANKINGS), imply("IR", "WELB", R, ON_RANKINGS)),
    ),
    Claim(
        "lemma-2",
        "Lemma 2",
        "On L, a rule with DSP and WELB has SDSP.",
        (imply("DSP, WELB", "SDSP", L, Shapes(ON_RANKINGS.default, FIVE_OBJECTS)),),
    ),
    Claim(
        "lemma-3",
        "Lemma 3",
        "On R, a marginal rule with WELB and TP has BAL.",
        (imply("WELB, TP", "BAL", R, WHOLE_GRID),),
    ),
    Claim(
        "incentive-implications",
        "Section 2.2.3",
        "SP implies SDSP, which implies TP and DSP; neither of those two implies the other.",
        (
            *(
                imply(premise, conclusion, domain, SMALL)
                for domain in (L, R)
                for premise, conclusion in (("SP", "SDSP"), ("SDSP", "TP"), ("SDSP", "DSP"))
            ),
            do_not_imply("TP", "DSP", L),
            do_not_imply("DSP", "TP", L),
        ),
    ),
    Claim(
        "dsp-not-implied",
        "Section 3, footnote",
        "No three of Theorem 1's four axioms imply DSP.",
        tuple(do_not_imply(axioms, "DSP", L) for axioms in _TRIPLES),
        note="In a housing market BAL asks nothing, so there the other three do imply DSP.",
    ),
    Claim(
        "housing-upper-invariance",
        "Section 5",
        "In housing markets, upper invariance (UI) and IR imply TP.",
        (imply("UI, IR", "TP", L, HOUSING),),
    ),
)
