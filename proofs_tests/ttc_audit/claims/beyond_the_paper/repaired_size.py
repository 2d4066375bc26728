"""A size function that does fall, for the proof of Theorem 6."""

from ttc_audit.claims.checks.departures import Departure
from ttc_audit.claims.checks.small_preferences import OWNERS_ON_CL, Owner
from ttc_audit.claims.checks.uniqueness import FROM_ATTC
from ttc_audit.claims.claim import Claim
from ttc_audit.claims.section_6_conditional.size_function import (
    EACH_DROP,
    SEARCHED,
    change_by_drop,
    droppable,
    within_bound_somewhere,
)
from ttc_audit.evidence import Exhibit
from ttc_spec.bundles import Bundle, Obj
from ttc_spec.preferences.base import Preference
from ttc_spec.tree_strategies import drop_from_tree


def _counts_around_drop(truth: Preference, endowment: Bundle, obj: Obj) -> list[int]:
    return [len(within_bound_somewhere(p, endowment)) for p in (truth, drop_from_tree(truth, obj))]


def _repaired_size_does_not_fall(case: tuple[Owner, Obj]) -> Exhibit | None:
    owner, obj = case
    old, new = _counts_around_drop(owner.preference, owner.endowment, obj)
    if new < old:
        return None
    sentence = f"Dropping {obj} takes agent 1's count from {old} to {new}."
    return owner.exhibit(sentence, report=drop_from_tree(owner.preference, obj))


def _repair_fails_in_the_proof(case: Departure) -> Exhibit | None:
    old, new = _counts_around_drop(case.truth, case.endowment, case.instead)
    return None if new < old else change_by_drop(case, "her count", old, new)


CLAIMS = (
    Claim(
        "theorem-6-size-repaired",
        "Beyond the paper: proof of Theorem 6",
        "The drop lowers the number of others' objects that the agent ranks above her worst own "
        "object on some path.",
        (
            (FROM_ATTC + SEARCHED).always(_repair_fails_in_the_proof),
            OWNERS_ON_CL.split(droppable, EACH_DROP).always(_repaired_size_does_not_fall),
        ),
        note="Not in the paper. The proof uses its size function nowhere else, so this one can "
        "take its place.",
        proof_step=True,
        rests_on=("cl-drop-unique",),
    ),
)
