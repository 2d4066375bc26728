"""How one profile becomes another, in the words of the pair axiom that links them."""

from ttc_spec.axioms.kinds import Axiom
from ttc_spec.axioms.literature.renaming import RenamingAxiom
from ttc_spec.axioms.pairs import deviators
from ttc_spec.extensions import concrete_market
from ttc_spec.markets import Market


def how_reached(axiom: Axiom, market: Market, other: Market, start: str, end: str) -> str:
    """One sentence that leads from the profile called `start` to the one called `end`."""
    if isinstance(axiom, RenamingAxiom):
        ends = concrete_market(market), concrete_market(other)
        ways = [str(x) for x in axiom.renamings(market.endowment) if str(x) and x.leads(*ends)]
        result = f"leaves {start} as it is" if start == end else f"turns {start} into {end}"
        return f"Renaming {', or '.join(ways)} {result}."
    reports = [f'agent {i} can report "{other.preferences[i]}"' for i in deviators(market, other)]
    if not reports:
        return f"Compare {start} with itself."
    return f"At {start}, {' and '.join(reports)} and so reach {end}."
