"""What the audit page draws, whichever claims were checked. All of it is computed."""

from dataclasses import dataclass
from functools import cache

from ttc_audit.running.checking import describe
from ttc_audit.search.subsets import Lattice, lattice
from ttc_reference.rules.stepwise import Step, ttc_steps
from ttc_spec.axioms.efficiency import individual_good_violation
from ttc_spec.axioms.kinds import Violation
from ttc_spec.markets import Market, endowment_of_shape
from ttc_spec.preferences.trees import Branch, LPTree
from ttc_spec.tree_strategies import drop_from_tree

EXAMPLE_2 = Market(endowment_of_shape((2, 1, 1)), {"1": "cadb", "2": "abcd", "3": "acbd"})
FIGURE_TREE = LPTree(
    Branch("a", Branch("c", ("d", "b"), ("b", "d")), Branch("b", ("d", "c"), ("c", "d")))
)
# The heading, then the arguments of `ttc search --lattice`.
QUESTIONS = (
    ("Lexicographic preferences", "BAL,IGE,WELB,TP,DSP,SP", "L", "2,2"),
    ("Responsive preferences", "IGE,WELB,IR,TP,DSP", "R", "2,1,1"),
    ("Conditionally lexicographic preferences", "BAL,IGE,WELB,DSP,SP", "CL", "2,1"),
)


@dataclass(frozen=True)
class Survey:
    """A search over the subsets of some axioms, or the reason that it broke."""

    heading: str
    command: str
    lattice: Lattice | None
    error: str = ""


@dataclass(frozen=True)
class Illustrations:
    """A run of TTC, a tree and a drop from it, an improving cycle, and the maps of axioms."""

    market: Market
    steps: tuple[Step, ...]
    tree: LPTree
    dropped: str
    tree_after_drop: LPTree
    improvement: Violation | None
    surveys: tuple[Survey, ...]


def _survey(heading: str, axioms: str, domain: str, shape: str) -> Survey:
    command = f"ttc search --lattice --domain {domain} --shape {shape} --axioms {axioms}"
    try:
        return Survey(heading, command, lattice(axioms, domain, shape))
    except Exception as error:
        # The page is most needed when something is broken.
        return Survey(heading, command, None, describe(error))


@cache
def illustrations() -> Illustrations:
    """The same for every report."""
    return Illustrations(
        EXAMPLE_2,
        ttc_steps(EXAMPLE_2),
        FIGURE_TREE,
        "b",
        drop_from_tree(FIGURE_TREE, "b"),
        individual_good_violation(EXAMPLE_2, EXAMPLE_2.endowment),
        tuple(_survey(*question) for question in QUESTIONS),
    )
