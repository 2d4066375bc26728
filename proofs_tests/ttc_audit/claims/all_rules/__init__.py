"""Claims about all rules: characterizations, implications and impossibilities."""

from dataclasses import replace

from ttc_audit.claims.all_rules import characterizations, implications, impossibilities

# One group, so that they share each shape's tables.
CLAIMS = tuple(
    replace(claim, group=claim.group or "search")
    for module in (characterizations, implications, impossibilities)
    for claim in module.CLAIMS
)
