"""Every claim by id, in the paper's order."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from difflib import get_close_matches
from functools import cache
from importlib import import_module
from importlib.util import find_spec

from ttc_audit.claims.claim import Check, Claim
from ttc_spec.bundles import first_repeat
from ttc_spec.errors import InputError

# Each has `CLAIMS: tuple[Claim, ...]`.
_MODULES = ("given_rules", "definitions", "all_rules", "proof_steps")

# One paragraph for each section. Claims not named here follow, in the order declared.
_PAPER_ORDER = """
    ttc-guarantees-each-domain maximal-domain-summary

    domain-inclusions ige-definition ige-pe-lexicographic ige-marginal ir-welb-independent
    lemma-1 acceptable-domain pe-ir-sp-impossible truncation-footnote welb-veto
    incentive-implications example-1 remark-1 example-2 fact-1

    core-selecting fact-2 theorem-1 tp-not-from-dsp dsp-stronger-under-welb dsp-not-implied
    lemma-2 theorem-2 ir-cannot-replace-welb table-1

    pe-ir-marginal-impossible example-3 responsive-maximal-ir fact-3 proposition-1 lemma-3
    theorem-3 theorem-4 example-4 corollary-1 corollary-1-footnote corollary-1-two-agents
    corollary-1-conjecture proposition-2 table-2

    theorem-5 housing-ma upper-invariance-weaker housing-upper-invariance housing-pair-efficiency

    cl-inclusions conditional-marginal-forms conditional-marginal-path remark-2 cl-drop-unique
    cl-drop-lexicographic cl-drop-paths proposition-3 attc-greedy limited-gain proposition-4
    strong-drop theorem-6 table-3 maximal-domain-fixed-market maximal-domain-footnote
    proposition-5

    core-multivalued strong-endowment-bound

    lp-tree-last-common lp-tree-bijection figure-trees welb-tree-form

    deferred-attc attc-timing-footnote

    example-5 example-6 example-7 example-8 example-9 example-10
""".split()  # noqa: SIM905


def _declared() -> Iterator[Claim]:
    for name in _MODULES:
        if find_spec(f"ttc_audit.claims.{name}"):
            for claim in getattr(import_module(f"ttc_audit.claims.{name}"), "CLAIMS", ()):
                yield replace(claim, proof_step=claim.proof_step or name == "proof_steps")


def _formal_checks() -> Mapping[str, tuple[Check, ...]]:
    if not find_spec("ttc_audit.claims.formal"):
        return {}
    checks: Mapping[str, tuple[Check, ...]] = import_module("ttc_audit.claims.formal").FORMAL_CHECKS
    return checks


def _position(claim: Claim) -> tuple[bool, int]:
    listed = claim.id in _PAPER_ORDER and not claim.proof_step
    return claim.proof_step, _PAPER_ORDER.index(claim.id) if listed else len(_PAPER_ORDER)


@cache
def all_claims() -> dict[str, Claim]:
    """The paper's statements, then the steps of its proofs, each with all its checks."""
    claims, formal = sorted(_declared(), key=_position), _formal_checks()
    if (twice := first_repeat(claim.id for claim in claims)) is not None:
        raise ValueError(f"claim {twice} is declared twice")
    return {c.id: replace(c, checks=(*c.checks, *formal.get(c.id, ()))) for c in claims}


def select(claims: Mapping[str, Claim], ids: Iterable[str]) -> list[Claim]:
    """The claims with these ids, in any letter case, each once; all of them for no id."""
    wanted = dict.fromkeys(given.strip().lower() for given in ids)
    for name in wanted:
        if name not in claims:
            close = get_close_matches(name, claims)
            hint = f" (did you mean {' or '.join(close)}?)" if close else ""
            raise InputError(f"unknown claim {name!r}{hint}; `ttc audit --list` names them all")
    return [claims[name] for name in wanted or claims]
