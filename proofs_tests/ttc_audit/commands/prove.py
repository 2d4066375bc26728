"""`ttc prove`: have Coq check the proofs."""

import argparse
from collections.abc import Sequence

from ttc_audit.claims.claim import Claim
from ttc_audit.claims.registry import all_claims, select
from ttc_audit.output.console import notice, print_json
from ttc_audit.output.progress import announce_compiling
from ttc_audit.output.statuses import status_of
from ttc_audit.output.theorems import Listed, print_theorems, theorems_to_json
from ttc_audit.proof.checking import check_proofs
from ttc_spec.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("ids", nargs="*", metavar="ID", help="claims to prove (default: all)")
    parser.add_argument("--fresh", action="store_true", help="compile again, and trust no cache")


def _chosen(ids: Sequence[str]) -> list[Claim]:
    claims = select(all_claims(), ids)
    if ids and (bare := [claim.id for claim in claims if not claim.theorems]):
        raise InputError(
            f"{bare[0]} has no statement in Coq; `ttc audit {bare[0]}` says how far it is checked"
        )
    return claims


def run(arguments: argparse.Namespace) -> int:
    """Exit 0 if Coq accepts all that was asked, 1 if it rejects something, 3 with no answer."""
    claims = _chosen(arguments.ids)
    proofs = check_proofs(arguments.fresh, announce_compiling)
    listed: Listed = [(c, proofs.theorem(name)) for c in claims for name in c.theorems]
    if not arguments.ids:
        claimed = {name for claim in claims for name in claim.theorems}
        listed = [*listed, *((None, t) for t in proofs.theorems.values() if t.name not in claimed)]
    if arguments.json:
        print_json(theorems_to_json(listed, proofs))
        if proofs.trouble:
            notice(proofs.trouble)
    else:
        print_theorems(listed, proofs)
    return status_of(theorem.proved for _, theorem in listed)
