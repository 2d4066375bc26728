"""A map of which sets of axioms leave room, characterize a rule, or clash."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

from ttc_audit.output.html.columns import column_layout
from ttc_audit.output.html.layout import Edge, Node, Picture

if TYPE_CHECKING:
    from ttc_audit.search.subsets import Lattice

MOST_SETS = 24


@dataclass(frozen=True)
class AxiomMap:
    """The sets from which the verdict on every other follows, as text and as a picture."""

    roomy: list[str]
    # Each set with the name of its one rule.
    characterizing: list[tuple[str, str]]
    clashing: list[str]
    undecided: list[str]
    picture: Picture | None


def _additions(lattice: "Lattice", layers: Mapping[str, list[frozenset[str]]]) -> list[Edge]:
    """For each set, where one more axiom takes it, if that changes its verdict."""
    return [
        Edge(start, end, label=f"+{min(end - start)}")
        for earlier, later in combinations(layers, 2)
        for start in layers[earlier]
        for end in layers[later]
        if len(end - start) == 1 and lattice.verdicts[start | end] == later
    ]


def axiom_map(lattice: "Lattice") -> AxiomMap:
    """The largest sets that leave room, and the smallest that leave one rule or none."""

    def label(subset: frozenset[str]) -> str:
        return ", ".join(lattice.in_order(subset)) or "no axiom"

    roomy = [
        subset
        for subset, verdict in lattice.verdicts.items()
        if verdict == "many"
        and all(lattice.verdicts[subset | {x}] != "many" for x in set(lattice.axioms) - subset)
    ]
    layers = {"many": roomy, "unique": lattice.characterizations, "none": lattice.clashes}
    rules = {x: lattice.rule_of(x) for x in layers["unique"]}
    outcomes = {x: f"only {rule}" for x, rule in rules.items()}
    outcomes |= dict.fromkeys(layers["none"], "no rule")
    nodes: dict[Hashable, Node] = {
        x: Node(label(x), f"set {verdict}", rank=verdict, last_line=outcomes.get(x, ""))
        for verdict, subsets in layers.items()
        for x in subsets
    }
    picture = None
    if 0 < len(nodes) <= MOST_SETS:
        description = "Map of the sets of axioms listed beside it."
        picture = column_layout(description, nodes, _additions(lattice, layers))
    return AxiomMap(
        list(map(label, roomy)),
        [(label(subset), rule) for subset, rule in rules.items()],
        list(map(label, lattice.clashes)),
        list(map(label, lattice.undecided)),
        picture,
    )
