"""Whether a preference lies in L, R, M or CL.

Membership is always read from the definitions, over all bundles, never from a preference's form.
"""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import chain

from ttc_audit.claims.checks.family import fixed
from ttc_audit.claims.checks.small_preferences import (
    ORDERS,
    exhibit,
    letters,
    neighbours,
    trees_up_to_renaming,
)
from ttc_audit.claims.claim import Check
from ttc_audit.evidence import Exhibit
from ttc_spec import membership
from ttc_spec.enumeration import monotonic_preferences
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.bundle_order import order_of

FAILURES: Mapping[str, Callable[[Preference], membership.MembershipFailure | None]] = {
    "L": membership.lexicographic_failure,
    "R": membership.responsive_failure,
    "M": membership.monotonic_failure,
    "CL": membership.conditionally_lexicographic_failure,
}


def is_in(domains: str, preference: Preference) -> bool:
    """Whether the preference is in each of the domains, given as in `R and M`."""
    return all(FAILURES[domain](preference) is None for domain in domains.split(" and "))


def in_but_not_in(inside: str, outside: str, preference: Preference) -> Exhibit | None:
    """A witness if the preference is in all of the first domains, and outside one of the second."""
    if not is_in(inside, preference):
        return None
    for domain in outside.split(" and "):
        if failure := FAILURES[domain](preference):
            why = failure.explain().removeprefix("The preference is ")
            return exhibit(preference, f"Agent 1's preference is in {inside} but {why}")
    return None


def within(inner: str, outer: str) -> Check:
    """A check that no small order is in the inner domain and outside the outer."""
    objection = partial(in_but_not_in, inner, outer)
    return ORDERS.always(objection, partial(is_in, inner), f"{inner} within {outer}")


def listed_within(domains: str, preference: Preference) -> Exhibit | None:
    """A witness unless the preference, as an order of bundles, is in the domains."""
    if is_in(domains, order_of(preference)):
        return None
    return exhibit(preference, f"Agent 1's preference is not in {domains}.")


_ON_THREE = fixed("monotonic orders on 3 objects", lambda: monotonic_preferences(letters(3)))
_ON_FOUR = fixed(
    "orders on 4 objects within one swap of CL",
    lambda: chain.from_iterable(map(neighbours, trees_up_to_renaming(4))),
)


def not_within(inner: str, outer: str) -> tuple[Check, ...]:
    """Checks that the inner domain reaches outside the outer, at three objects and at four."""
    example, about = partial(in_but_not_in, inner, outer), f"{inner} not within {outer}"
    return _ON_THREE.sometimes(example, about), _ON_FOUR.sometimes(example, about)
