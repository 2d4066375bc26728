"""The ticks of Examples 5 and 6, which hold in every market. A blank needs only one witness."""

from ttc_audit.claims.checks.given_rule import rule_has
from ttc_audit.claims.checks.shapes import TICKS
from ttc_audit.claims.claim import Claim

CLAIMS = (
    Claim(
        "no-trade-ticks",
        "Tables 1 and 2",
        "No-trade has every property ticked for it, on L and on R.",
        (
            rule_has("no-trade", "BAL, WELB, TP, DSP, IR, SP", "L", TICKS),
            rule_has("no-trade", "BAL, WELB, TP, DSP, IR, MAR", "R", TICKS),
        ),
        theorems=("no_trade_properties", "report_implications"),
    ),
    Claim(
        "dictatorship-ticks",
        "Tables 1 and 2",
        "Balanced serial dictatorship has every property ticked for it, on L and on R.",
        (
            rule_has("serial-dictatorship", "BAL, PE, TP, DSP, SP", "L", TICKS),
            rule_has("serial-dictatorship", "BAL, IGE, TP, DSP, MAR", "R", TICKS),
        ),
        rests_on=("ige-definition",),
        theorems=("dictatorship_properties", "report_implications"),
    ),
)
