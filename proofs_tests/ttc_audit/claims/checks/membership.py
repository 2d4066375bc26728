"""How the domains L, R, M and CL relate.

Membership is always read from the definitions, over all bundles, never from a preference's form.
"""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import chain

from ttc_audit.claims.claim import Check, Claim
from ttc_audit.claims.definitions.family import fixed, printed
from ttc_audit.claims.definitions.small_preferences import (
    ORDERS,
    RANKINGS,
    TREES,
    exhibit,
    letters,
    neighbours,
    strict_orders,
    trees_up_to_renaming,
)
from ttc_audit.evidence import Exhibit
from ttc_spec import membership
from ttc_spec.enumeration import monotonic_preferences
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.bundle_order import BundleOrder, order_of

FAILURES: Mapping[str, Callable[[Preference], membership.MembershipFailure | None]] = {
    "L": membership.lexicographic_failure,
    "R": membership.responsive_failure,
    "M": membership.monotonic_failure,
    "CL": membership.conditionally_lexicographic_failure,
}


def is_in(domains: str, preference: Preference) -> bool:
    """Whether the preference is in each of the domains, given as in `R and M`."""
    return all(FAILURES[domain](preference) is None for domain in domains.split(" and "))


def _in_but_not_in(inside: str, outside: str, preference: Preference) -> Exhibit | None:
    if not is_in(inside, preference):
        return None
    for domain in outside.split(" and "):
        if failure := FAILURES[domain](preference):
            why = failure.explain().removeprefix("The preference is ")
            return exhibit(preference, f"Agent 1's preference is in {inside} but {why}")
    return None


def _within(inner: str, outer: str) -> Check:
    objection = partial(_in_but_not_in, inner, outer)
    return ORDERS.always(objection, partial(is_in, inner), f"{inner} within {outer}")


def _listed_within(domains: str, preference: Preference) -> Exhibit | None:
    if is_in(domains, order_of(preference)):
        return None
    return exhibit(preference, f"Agent 1's preference is not in {domains}.")


_ON_TWO = fixed("orders of the bundles of 2 objects", lambda: strict_orders(2))
_ON_THREE = fixed("monotonic orders on 3 objects", lambda: monotonic_preferences(letters(3)))
_ON_FOUR = fixed(
    "orders on 4 objects within one swap of CL",
    lambda: chain.from_iterable(map(neighbours, trees_up_to_renaming(4))),
)


def _not_within(inner: str, outer: str) -> tuple[Check, ...]:
    example, about = partial(_in_but_not_in, inner, outer), f"{inner} not within {outer}"
    return _ON_THREE.sometimes(example, about), _ON_FOUR.sometimes(example, about)


# Each order of the footnote, the domain that it is in, and the one that it is not in.
FOOTNOTE = (
    (["a", "", "ab", "b"], "R", "M"),
    (["", "a", "b", "ab"], "R", "M"),
    (["abc", "ac", "ab", "bc", "a", "b", "c", ""], "M", "R"),
)


def _misfiled(example: tuple[list[str], str, str]) -> Exhibit | None:
    listed, inside, outside = example
    order = BundleOrder(listed)
    if _in_but_not_in(inside, outside, order):
        return None
    return exhibit(order, f"Agent 1's preference is not in {inside}, or is also in {outside}.")


CLAIMS = (
    Claim(
        "domain-inclusions",
        "Section 2.1",
        "Lexicographic preferences are responsive and monotonic, and from three objects on they "
        "are not the only such ones. Neither of those two properties implies the other.",
        (
            RANKINGS.always(partial(_listed_within, "R and M"), about="L within R and M"),
            *_not_within("R and M", "L"),
            *_not_within("M", "R"),
            _ON_TWO.sometimes(partial(_in_but_not_in, "R", "M"), "R not within M"),
            printed("the footnote's three orders", lambda: FOOTNOTE).always(_misfiled),
        ),
    ),
    Claim(
        "cl-inclusions",
        "Section 6",
        "CL lies between L and M, strictly from three objects on, and its responsive members "
        "are exactly the lexicographic ones.",
        (
            RANKINGS.always(partial(_listed_within, "CL and R"), about="L within CL and R"),
            TREES.always(partial(_listed_within, "M"), about="CL within M"),
            _within("R and CL", "L"),
            *_not_within("CL", "L"),
            *_not_within("M", "CL"),
        ),
    ),
)
