"""The claims about a given rule: TTC, ATTC and the rules of the examples."""

from dataclasses import replace

from ttc_audit.claims.checks import RULE_TABLES
from ttc_audit.claims.given_rules import example_rules, guarantees, tables, worked_examples

CLAIMS = tuple(
    replace(claim, group=RULE_TABLES, chunked=True)
    for module in (guarantees, worked_examples, example_rules, tables)
    for claim in module.CLAIMS
)
