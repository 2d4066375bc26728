"""Every harness with its twin and sizes, and the evidence that running them gives."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ttc_audit.evidence import Evidence, Exhibit
from ttc_audit.symbolic import running, twins
from ttc_audit.symbolic.contracts import Harness, Size, variant
from ttc_audit.symbolic.harnesses import lemma_2, lemmas_1_and_3, misreports, proposition_3, rules
from ttc_spec.markets import Market


@dataclass(frozen=True)
class Entry:
    """A harness, the twin that shows it can fail, its usual sizes, and those that `full` adds."""

    statement: str
    harness: Harness
    twin: Harness
    sizes: tuple[Size, ...]
    larger: tuple[Size, ...] = ()
    # The market that a counterexample stands for, where it stands for one.
    market: Callable[..., Market] | None = None
    has_agents: bool = False


def _objects(*counts: int) -> tuple[Size, ...]:
    return tuple(map(Size, counts))


_OTHERS_TO_TWELVE = _objects(*range(2, 8), *range(9, 13))

ENTRIES = {
    "lemma-2": Entry(
        "every rule",
        lemma_2.lemma_2,
        twins.lemma_2_without_welb,
        _objects(2, 3, 4, 5),
    ),
    "extensions": Entry(
        "the proof's two extensions are responsive",
        lemmas_1_and_3.extensions_are_responsive,
        twins.responsive_with_old_objects,
        _objects(8),
        _OTHERS_TO_TWELVE,
    ),
    "lemma-1": Entry(
        "IR bounds one agent's bundle",
        lemmas_1_and_3.lemma_1,
        twins.lemma_1_with_one_extension,
        _objects(8),
        _OTHERS_TO_TWELVE,
    ),
    "lemma-3": Entry(
        "WELB and TP bound one agent's bundle",
        lemmas_1_and_3.lemma_3,
        twins.lemma_3_without_welb,
        _objects(8),
        _OTHERS_TO_TWELVE,
    ),
    "remark-1": Entry(
        "the shipped drops and truncations",
        misreports.remark_1,
        twins.remark_1_dropping_worst_first,
        _objects(3),
        _objects(2, 4),
    ),
    "strategies": Entry(
        "the shipped strategies match their definitions",
        misreports.strategy_functions,
        twins.truncations_that_keep_the_cutoff,
        _objects(3),
        _objects(2, 4),
    ),
    "comparison": Entry(
        "the shipped lexicographic comparison matches its definition",
        misreports.lexicographic_comparison,
        twins.comparison_by_worst_object,
        _objects(2),
        _objects(3, 4),
    ),
    "proposition-3": Entry(
        "a dominated allocation has an improving cycle",
        proposition_3.proposition_3,
        twins.proposition_3_with_pairs,
        (Size(6, 4),),
        (Size(8, 2), Size(8, 3), Size(7, 5)),
        has_agents=True,
    ),
    "ttc": Entry(
        "the shipped TTC has BAL, WELB, IR and IGE on L",
        rules.ttc_keeps_promises,
        twins.ttc_reading_rankings_backwards,
        (Size(3, 2), Size(3, 3)),
        (Size(4, 2), Size(4, 3)),
        rules.ranking_market,
    ),
    "attc": Entry(
        "the shipped ATTC has BAL, WELB, IR and IGE on CL",
        rules.attc_keeps_promises,
        twins.attc_ignoring_the_tree,
        (Size(3, 2), Size(3, 3)),
        (Size(4, 2), Size(4, 3)),
        rules.tree_market,
    ),
}


def _show(entry: Entry, sizes: Sequence[Size]) -> str:
    if entry.market is not None:
        shapes = (shape for size in sizes for shape in rules.shapes(size.objects, size.agents))
        return " / ".join(",".join(map(str, shape)) for shape in shapes)
    if entry.has_agents:
        return " / ".join(f"{size.agents} agents, {size.objects} objects" for size in sizes)
    counts = sorted(size.objects for size in sizes)
    if len(counts) > 1 and counts == list(range(counts[0], counts[-1] + 1)):
        return f"{counts[0]} to {counts[-1]} objects"
    return f"{', '.join(map(str, counts))} objects"


def evidence(entry: Entry, full: bool = False) -> Evidence:
    """It holds if CrossHair confirms the harness at every size, and refutes the twin."""
    sizes = (*entry.sizes, *entry.larger) if full else entry.sizes
    for size in sizes:
        outcome = running.run(variant(entry.harness, size))
        if not outcome.confirmed:
            witnesses = []
            if entry.market is not None and outcome.counterexample is not None:
                market = entry.market(*outcome.counterexample)
                witnesses.append(Exhibit(market, "The rule breaks a promise here."))
            scope = f"{entry.statement}: {_show(entry, [size])}; CrossHair says: {outcome.message}"
            return Evidence("symbolic", scope, outcome.confirmed, tuple(witnesses))
    scope = f"{entry.statement}: {_show(entry, sizes)}"
    if running.run(entry.twin).confirmed is not False:
        return Evidence("symbolic", f"{scope}; but {entry.twin.__name__} was not refuted", None)
    return Evidence("symbolic", scope, True)
