"""The page of `ttc allocate --html`: a user's market, the steps and the result."""

from ttc_audit.output.html.rendering import render
from ttc_reference.files.atomic import replacing
from ttc_reference.rules.choosing import trace_of
from ttc_reference.rules.outcomes import Outcome

# A trace takes time in the cube of the market's size.
MOST_OBJECTS_TRACED = 300
_TITLES = {
    "ttc": "Top Trading Cycles",
    "attc": "Augmented Top Trading Cycles",
    "deferred-attc": "deferred Augmented Top Trading Cycles",
}


def write_allocation_page(outcome: Outcome, path: str) -> None:
    """Write one self-contained HTML file."""
    market, rule, steps = outcome.market, outcome.rule, outcome.steps
    if steps is None and rule.steps and len(market.objects) <= MOST_OBJECTS_TRACED:
        steps = trace_of(rule, market)
    page = render(
        "allocation.html",
        outcome=outcome,
        rule_title=_TITLES.get(rule.name, f"the rule {rule.name}"),
        steps=steps,
        most_traced=MOST_OBJECTS_TRACED,
    )
    with replacing(path) as stream:
        stream.write(page)
