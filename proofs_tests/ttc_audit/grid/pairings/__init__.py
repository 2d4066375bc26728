"""Pair axioms as arrays, for two profiles that may differ in any number of reports.

`Pairing` asks the spec, and so serves any pair axiom. The other two are faster forms, which tests
hold equal to it. What an axiom asks of a single agent's report is a `Relation` instead.
"""

from ttc_audit.grid.pairings.asked import Pairing
from ttc_audit.grid.pairings.groups import Groups
from ttc_audit.grid.pairings.renamed import Renamed
from ttc_audit.grid.relations import ONE_REPORT_FORMS
from ttc_audit.grid.tables import Space
from ttc_spec.axioms.kinds import Axiom
from ttc_spec.axioms.literature.group_incentives import GSP
from ttc_spec.axioms.literature.renaming import RenamingAxiom
from ttc_spec.axioms.pairs import PairAxiom


def pairing_of(space: Space, axiom: Axiom) -> Pairing | None:
    """What a pair axiom asks beyond its relations, if anything."""
    if axiom == GSP:
        return space.remember(("pairing", axiom), lambda: Groups(space, GSP))
    if isinstance(axiom, RenamingAxiom):
        return space.remember(("pairing", axiom), lambda: Renamed(space, axiom))
    if isinstance(axiom, PairAxiom) and axiom not in ONE_REPORT_FORMS:
        return space.remember(("pairing", axiom), lambda: Pairing(space, axiom))
    return None
