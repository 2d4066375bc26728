"""Why Theorems 3 and 4 cannot spare an axiom."""

from ttc_audit.claims.checks.all_rules import CHOSEN_MARKET, each_is_needed
from ttc_audit.claims.checks.given_rule import rule_has, rule_lacks
from ttc_audit.claims.checks.tables import OWN_MARKET, Row, table
from ttc_audit.claims.claim import Claim, Finding
from ttc_spec.domains import R

CLAIMS = (
    Claim(
        "theorem-3-independence",
        "Section 4 and Appendix C",
        "No axiom of Theorem 3 can be left out, nor can MAR.",
        (
            each_is_needed("IGE, WELB, TP", R),
            rule_has("not-mar", "IGE, WELB, TP", "R"),
            rule_lacks("not-mar", "MAR", "R"),
        ),
        note=CHOSEN_MARKET,
        rests_on=("ige-definition",),
    ),
    Claim(
        "theorem-4-independence",
        "Section 4 and Appendix C",
        "No axiom of Theorem 4 can be left out, nor can MAR.",
        (
            each_is_needed("IGE, IR, TP", R),
            rule_has("not-mar", "IGE, IR, TP", "R"),
            rule_lacks("not-mar", "MAR", "R"),
        ),
        note=CHOSEN_MARKET,
        rests_on=("ige-definition",),
    ),
    Claim(
        "table-2",
        "Table 2",
        "On R, five rules have exactly the properties ticked.",
        (
            table(
                "BAL IGE WELB TP DSP IR MAR",
                Row("TTC", "ttc", R, "+ + + + . + +"),
                Row("No-trade", "no-trade", R, "+ . + + + + +"),
                Row("Serial dictatorship", "serial-dictatorship", R, "+ + . + + . +"),
                Row("not-TP (Example 7)", "not-tp", R, "+ + + . . + +"),
                Row("not-MAR (Example 10)", "not-mar", R, "+ + + + . + .", erratum="DSP"),
            ),
        ),
        recorded="fails",
        note=OWN_MARKET,
        finding=Finding(
            "slip in a table",
            "The rule of Example 10 has DSP on its market of two agents, but its cell is blank. "
            "The drop that pays in Example 4 uses a third agent.",
            "None: the rule still shows that marginality cannot be left out.",
            "Tick the cell, or say that a blank is about markets in general: TTC, too, has DSP on "
            "that market.",
            summary="The rule of Example 10 has DSP, but its cell is blank.",
        ),
        rests_on=("ige-definition",),
    ),
)
