"""Pointing graphs, trading cycles and LP trees. One too large to read is None."""

from collections.abc import Hashable, Iterable, Mapping

from ttc_audit.output.html.forests import pointing_layout, tree_layout
from ttc_audit.output.html.layout import Edge, Node, Picture
from ttc_reference.rules.stepwise import Step
from ttc_spec.bundles import Agent, Obj
from ttc_spec.cycles import TradingCycle
from ttc_spec.preferences.trees import Branch, Tree, show_tree

# Agents and objects together.
MOST_NODES = 36
MOST_VERTICES = 31
_LONGEST_LEAF = 48


def _pointing(
    description: str,
    pointers: Mapping[Agent, Obj],
    holders: Mapping[Obj, Agent],
    styles: Mapping[TradingCycle, str],
) -> Picture | None:
    if len(pointers) + len(holders) > MOST_NODES:
        return None
    # An agent and an object may have the same name.
    marks = {("agent", i): styles[cycle] for cycle in styles for i in cycle.agents}
    marks |= {("object", obj): styles[cycle] for cycle in styles for obj in cycle.objects}
    targets = {("agent", i): ("object", obj) for i, obj in pointers.items()}
    targets |= {("object", obj): ("agent", i) for obj, i in holders.items()}
    nodes: dict[Hashable, Node] = {
        (kind, name): Node(name, f"{kind} {marks.get((kind, name), '')}", round=kind == "agent")
        for kind, name in targets
    }
    edges = [Edge(tail, head, marks.get(tail, "")) for tail, head in targets.items()]
    return pointing_layout(description, nodes, edges)


def _trades(cycles: Iterable[TradingCycle]) -> str:
    return "; ".join(
        f"agent {i} gives {old} for {new}" for cycle in cycles for i, old, new in cycle.trades()
    )


def step_picture(step: Step, owner: Mapping[Obj, Agent]) -> Picture | None:
    """Agents point to objects, and the remaining objects to their owners."""
    styles = {cycle: "trades" if cycle in step.executed else "waits" for cycle in step.cycles}
    holders = {obj: owner[obj] for obj in sorted(step.remaining)}
    return _pointing(f"Pointing graph: {_trades(step.executed)}.", step.pointers, holders, styles)


def cycle_picture(cycle: TradingCycle) -> Picture | None:
    """Agents point to what they get, and objects to the agents who give them up."""
    pointers = {i: new for i, _, new in cycle.trades()}
    holders = {old: i for i, old, _ in cycle.trades()}
    return _pointing(f"Cycle: {_trades([cycle])}.", pointers, holders, {cycle: "trades"})


def tree_picture(root: Tree, *, whole: bool = False) -> Picture | None:
    """An LP tree. Unless `whole`, a subtree with one order on every path is a single box."""
    nodes: dict[Hashable, Node] = {}
    edges: list[Edge] = []
    # A vertex is keyed by the turns that lead to it.
    pending: list[tuple[tuple[str, ...], Tree]] = [((), root)]
    for turns, tree in pending:
        if len(pending) > MOST_VERTICES:
            return None
        if whole and not isinstance(tree, Branch) and len(tree) > 1:
            tree = Branch(tree[0], tree[1:], tree[1:])
        if isinstance(tree, Branch):
            nodes[turns] = Node(tree.obj, "object")
            for turn, subtree in (("in", tree.inside), ("out", tree.outside)):
                edges.append(Edge(turns, (*turns, turn), turn, "" if whole else turn))
                pending.append(((*turns, turn), subtree))
        elif len(label := ", ".join(tree)) > _LONGEST_LEAF:
            return None
        else:
            nodes[turns] = Node(label, "object order" if len(tree) > 1 else "object")
    return tree_layout(f"LP tree: {show_tree(root)}", nodes, edges)
