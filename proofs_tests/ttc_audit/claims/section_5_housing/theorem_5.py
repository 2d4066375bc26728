"""Theorem 5, and the earlier characterizations that it is compared with."""

from ttc_audit.claims.checks.all_rules import characterize, imply, leave_room
from ttc_audit.claims.checks.shapes import HOUSING, THREE_HOUSES, Shapes
from ttc_audit.claims.checks.solvers import sampled_has
from ttc_audit.claims.claim import Claim
from ttc_spec.domains import L

CLAIMS = (
    Claim(
        "theorem-5",
        "Theorem 5",
        "In housing markets, TTC is the only rule with PE, IR, TP.",
        (
            characterize("PE, IR, TP", L, HOUSING),
            sampled_has("ttc", "IGE,IR,TP", L, housing=True),
        ),
    ),
    Claim(
        "housing-ma",
        "Section 5",
        "In housing markets, TTC is the only rule with PE, IR, SP.",
        (
            characterize("PE, IR, SP", L, HOUSING),
            sampled_has("ttc", "IGE,IR,SP", L, housing=True),
        ),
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
        "housing-upper-invariance",
        "Section 5",
        "In housing markets, upper invariance (UI) and IR imply TP.",
        (imply("UI, IR", "TP", L, HOUSING),),
    ),
    Claim(
        "housing-pair-efficiency",
        "Section 5",
        "In housing markets, pair efficiency, IR and TP leave a rule other than TTC.",
        (leave_room("PAIR, IR, TP", L, THREE_HOUSES),),
    ),
)
