"""The ticks of the tables that hold in every market. A blank needs only one witness."""

from ttc_audit.claims.checks.given_rule import rule_has
from ttc_audit.claims.checks.shapes import THREE_OBJECTS, Shapes
from ttc_audit.claims.claim import Claim

# The claims of the tables themselves go further.
_SMALL = Shapes(THREE_OBJECTS)

CLAIMS = (
    Claim(
        "no-trade-ticks",
        "Tables 1 and 2",
        "No-trade has every property ticked for it, on L and on R.",
        (
            rule_has("no-trade", "BAL, WELB, TP, DSP, IR, SP", "L", _SMALL),
            rule_has("no-trade", "BAL, WELB, TP, DSP, IR, MAR", "R", _SMALL),
        ),
        theorems=("no_trade_properties", "report_implications"),
    ),
    Claim(
        "dictatorship-ticks",
        "Tables 1 and 2",
        "Balanced serial dictatorship has every property ticked for it, on L and on R.",
        (
            rule_has("serial-dictatorship", "BAL, PE, TP, DSP, SP", "L", _SMALL),
            rule_has("serial-dictatorship", "BAL, IGE, TP, DSP, MAR", "R", _SMALL),
        ),
        rests_on=("ige-definition",),
        theorems=("dictatorship_properties", "report_implications"),
    ),
    Claim(
        "table-3-ticks",
        "Table 3",
        "TTC on L and R, and ATTC on CL, have every property ticked, ATTC's conditional WELB "
        "included.",
        (
            rule_has("ttc", "BAL, WELB, IR, PE, IGE, TP, DSP", "L", _SMALL),
            rule_has("ttc", "BAL, WELB, IR, IGE, TP", "R", _SMALL),
            rule_has("attc", "BAL, WELB, IR, PE, IGE, DSP", "CL", _SMALL),
        ),
        rests_on=("ige-definition", "cl-drop-unique"),
        theorems=("ttc_on_l", "ttc_on_r", "attc_on_cl"),
    ),
    Claim(
        "housing-sp",
        "Section 5",
        "In housing markets, TTC has SP, PE and IR.",
        (rule_has("ttc", "SP, PE, IR", "L", Shapes(((1, 1), (1, 1, 1)))),),
        theorems=("housing_markets",),
    ),
)
