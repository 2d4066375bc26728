"""Sets of axioms that no rule has, and the markets in which that is so."""

from ttc_audit.claims.all_rules.checks import characterize, clash
from ttc_audit.claims.all_rules.shapes import ON_RANKINGS, SMALL, UP_TO_FIVE, WHOLE_GRID, Shapes
from ttc_audit.claims.claim import Claim, Finding
from ttc_spec.domains import L, R
from ttc_spec.markets import Shape


def _someone_owns_two(shape: Shape) -> bool:
    return max(shape) >= 2


def _is_rich(shape: Shape) -> bool:
    return len(shape) >= 3 and _someone_owns_two(shape)


_CONDITION = "there are three or more agents and one of them owns two or more objects"


def _corollary(name: str, place: str, axioms: str, finding: Finding) -> Claim:
    # The example that the proof rests on has an agent with two objects, so that shape leads.
    as_printed = Shapes(((2, 1), (1, 1), (1, 1, 1), (2, 1, 1)))
    return Claim(
        name,
        place,
        f"On R, no marginal rule has {axioms}.",
        (clash(axioms, R, as_printed),),
        recorded="qualified",
        note=f"True at every shape searched where {_CONDITION}. Elsewhere TTC has the axioms.",
        qualified_by=(clash(axioms, R, UP_TO_FIVE.where(_is_rich)),),
        finding=finding,
    )


CLAIMS = (
    _corollary(
        "corollary-1",
        "Corollary 1",
        "IGE, IR, DSP",
        Finding(
            "missing condition",
            "The corollary is stated for any agents and endowment, but its proof uses Example 4, "
            "which has three agents, one of them with two objects. In housing markets, and in "
            "every two-agent market searched, TTC is a marginal rule with IGE, IR and DSP on R.",
            "The impossibility holds in the market of Example 4. No theorem depends on it.",
            f"Add that {_CONDITION}.",
        ),
    ),
    _corollary(
        "corollary-1-footnote",
        "Corollary 1, footnote",
        "IGE, BAL, WELB, DSP",
        Finding(
            "missing condition",
            "The variant with BAL and WELB in place of IR depends on the market in the same way.",
            "It holds in the market of Example 4. No theorem depends on it.",
            "The same condition as for Corollary 1.",
        ),
    ),
    Claim(
        "corollary-1-conjecture",
        "Corollary 1 (our conjecture)",
        f"Corollary 1 holds exactly when {_CONDITION}; otherwise only TTC has its axioms.",
        (
            clash("IGE, IR, DSP", R, ON_RANKINGS.where(_is_rich)),
            characterize("IGE, IR, DSP", R, ON_RANKINGS.where(lambda shape: not _is_rich(shape))),
        ),
        note="This is not in the paper, and has no proof beyond the shapes searched.",
    ),
    Claim(
        "pe-ir-sp-impossible",
        "Section 2.2.3",
        "Once an agent owns two objects, no rule has PE, IR and SP, even on L.",
        (clash("PE, IR, SP", L, WHOLE_GRID.where(_someone_owns_two)),),
    ),
    Claim(
        "pe-ir-marginal-impossible",
        "Section 4",
        "Once an agent owns two objects, no marginal rule on R has PE and IR.",
        (clash("PE, IR", R, SMALL.where(_someone_owns_two)),),
    ),
)
