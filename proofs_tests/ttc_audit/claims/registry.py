"""Every claim by id, in the paper's order."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from difflib import get_close_matches
from functools import cache

from ttc_audit.claims import all_rules, definitions, given_rules, proof_steps
from ttc_audit.claims.claim import Claim
from ttc_audit.claims.formal import FORMAL_CHECKS
from ttc_spec.bundles import first_repeat
from ttc_spec.errors import InputError

# One paragraph for each section. Claims not named here follow, in the order declared.
_PAPER_ORDER = """
    ttc-guarantees-each-domain maximal-domain-summary

    domain-inclusions ige-definition ige-pe-lexicographic ige-marginal ir-welb-independent
    lemma-1 acceptable-domain pe-ir-sp-impossible truncation-footnote welb-veto
    incentive-implications example-1 remark-1 example-2 fact-1

    core-selecting fact-2 theorem-1 dsp-not-implied lemma-2 theorem-2 ir-cannot-replace-welb
    theorem-1-independence theorem-2-independence table-1

    pe-ir-marginal-impossible example-3 responsive-maximal-ir fact-3 proposition-1 lemma-3
    theorem-3 theorem-4 example-4 corollary-1 corollary-1-footnote corollary-1-conjecture
    proposition-2 theorem-3-independence theorem-4-independence table-2

    theorem-5 theorem-5-independence housing-ma upper-invariance-weaker housing-upper-invariance
    housing-pair-efficiency

    cl-inclusions conditional-marginal-path remark-2 cl-drop-unique cl-drop-paths proposition-3
    limited-gain proposition-4 strong-drop theorem-6 table-3 maximal-domain-footnote proposition-5

    core-multivalued strong-endowment-bound

    lp-tree-last-common lp-tree-bijection figure-trees welb-tree-form

    deferred-attc

    example-5 example-6 example-7 example-8 example-9 example-10 theorem-6-independence
""".split()  # noqa: SIM905


def _declared() -> Iterator[Claim]:
    yield from (*given_rules.CLAIMS, *definitions.CLAIMS, *all_rules.CLAIMS)
    yield from (replace(claim, proof_step=True) for claim in proof_steps.CLAIMS)


def _position(claim: Claim) -> tuple[bool, int]:
    listed = claim.id in _PAPER_ORDER and not claim.proof_step
    return claim.proof_step, _PAPER_ORDER.index(claim.id) if listed else len(_PAPER_ORDER)


@cache
def all_claims() -> dict[str, Claim]:
    """The paper's statements, then the steps of its proofs, each with all its checks."""
    claims = sorted(_declared(), key=_position)
    if (twice := first_repeat(claim.id for claim in claims)) is not None:
        raise ValueError(f"claim {twice} is declared twice")
    return {c.id: replace(c, checks=(*c.checks, *FORMAL_CHECKS.get(c.id, ()))) for c in claims}


def select(claims: Mapping[str, Claim], ids: Iterable[str]) -> list[Claim]:
    """The claims with these ids, in any letter case, each once; all of them for no id."""
    wanted = dict.fromkeys(given.strip().lower() for given in ids)
    for name in wanted:
        if name not in claims:
            close = get_close_matches(name, claims)
            hint = f" (did you mean {' or '.join(close)}?)" if close else ""
            raise InputError(f"unknown claim {name!r}{hint}; `ttc audit --list` names them all")
    return [claims[name] for name in wanted or claims]
