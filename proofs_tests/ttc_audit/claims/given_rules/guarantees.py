"""What the paper says that TTC and ATTC guarantee."""

from ttc_audit.claims.checks import rule_has, rule_lacks
from ttc_audit.claims.claim import Claim, Finding
from ttc_audit.claims.given_rules import attc_outcomes, strict_orders

CLAIMS = (
    Claim(
        "ttc-guarantees-each-domain",
        "Section 1",
        "TTC has IR and WELB on each domain that the paper studies.",
        tuple(rule_has("ttc", "IR,WELB", domain) for domain in ("L", "R", "CL")),
        recorded="qualified",
        note="It holds if, on CL, TTC stands for ATTC.",
        qualified_by=(rule_has("attc", "IR,WELB", "CL"),),
        finding=Finding(
            "slip in the wording",
            "On CL, TTC reads only the rankings of single objects, and can break both IR and the "
            "WELB of Definition 10.",
            "None for the theorems, which use ATTC on CL.",
            'Say "TTC, or ATTC on CL".',
        ),
    ),
    Claim(
        "fact-1",
        "Fact 1",
        "On any domain, TTC is marginal and has BAL and WELB.",
        (
            strict_orders.basics_on_any_orders,
            rule_has("ttc", "MAR,BAL,WELB", "L"),
            rule_has("ttc", "MAR,BAL,WELB", "R"),
            rule_has("ttc", "MAR,BAL", "CL"),
        ),
        note="WELB is that of Definition 6, on rankings of single objects.",
    ),
    Claim(
        "core-selecting",
        "Sections 3 and 6.3",
        "TTC on L and ATTC on CL select from the core.",
        (rule_has("ttc", "CORE", "L"), rule_has("attc", "CORE", "CL")),
    ),
    Claim(
        "fact-2",
        "Fact 2",
        "On L, TTC has PE, IR and SDSP.",
        (rule_has("ttc", "PE,IR,SDSP", "L"),),
    ),
    Claim(
        "responsive-maximal-ir",
        "Section 4",
        "R is a maximal domain on which TTC has IR.",
        (rule_has("ttc", "IR", "R"), strict_orders.no_wider_domain_keeps_ir),
        note="The endowment at which IR fails is chosen to suit the preference.",
    ),
    Claim("fact-3", "Fact 3", "On R, TTC has IGE and IR.", (rule_has("ttc", "IGE,IR", "R"),)),
    Claim("proposition-1", "Proposition 1", "On R, TTC has TP.", (rule_has("ttc", "TP", "R"),)),
    Claim(
        "proposition-2",
        "Proposition 2",
        "On R, no report to TTC has a better best case, or worst case, than the truth.",
        (rule_has("ttc", "NOM", "R"),),
    ),
    Claim(
        "limited-gain",
        "Section 6.3",
        "No report to ATTC wins an object better than the best one that the truth wins.",
        (attc_outcomes.gain_is_limited,),
    ),
    Claim(
        "proposition-4",
        "Proposition 4",
        "On CL, ATTC has DSP.",
        (rule_has("attc", "DSP", "CL"),),
        note="Drops are those that Appendix A constructs; see cl-drop-unique.",
    ),
    Claim(
        "strong-drop",
        "Section 6.3",
        "Dropping an owned object never pays under TTC on L, but can under ATTC on CL.",
        (rule_has("ttc", "STRONG_DSP", "L"), rule_lacks("attc", "STRONG_DSP", "CL")),
    ),
    Claim(
        "deferred-attc",
        "Appendix B",
        "Deferring one agent's cycles leaves ATTC's allocation unchanged.",
        (attc_outcomes.deferring_changes_nothing,),
    ),
)
