"""Which built-in rule runs on a user's market, and in which form."""

from collections.abc import Callable
from dataclasses import replace

from ttc_reference import limits
from ttc_reference.rules import fast
from ttc_reference.rules.registry import RULES, NamedRule, rule_named
from ttc_reference.rules.stepwise import Step
from ttc_spec.allocations import show_allocation
from ttc_spec.bundles import Agent
from ttc_spec.errors import InputError
from ttc_spec.markets import Market
from ttc_spec.membership import in_cl, in_l, in_r
from ttc_spec.preferences.base import Preference

_FAST = {
    "ttc": replace(RULES["ttc"], function=fast.ttc, steps=fast.ttc_steps),
    "attc": replace(RULES["attc"], function=fast.attc, steps=fast.attc_steps),
}
_DOMAINS: dict[str, tuple[str, Callable[[Preference], bool]]] = {
    "L": ("lexicographic", in_l),
    "R": ("responsive", in_r),
    "CL": ("conditionally lexicographic", in_cl),
}


def _outsider(market: Market, domain: str) -> Agent | None:
    _, is_member = _DOMAINS[domain]
    return next((i for i, p in market.preferences.items() if not is_member(p)), None)


def _default_rule(market: Market) -> NamedRule:
    if (not_in_r := _outsider(market, "R")) is None:
        return _FAST["ttc"]
    if (not_in_cl := _outsider(market, "CL")) is None:
        return _FAST["attc"]
    raise InputError(
        f"neither TTC nor ATTC fits: the preference of agent {not_in_r!r} is not responsive, and "
        f"that of agent {not_in_cl!r} is not conditionally lexicographic; "
        "--rule ttc runs TTC on the marginal rankings",
        agent=not_in_r,
    )


def _refuse_if_large(market: Market, what: str) -> None:
    if len(market.objects) > limits.STEPWISE_OBJECTS:
        raise InputError(
            f"{what} is limited to {limits.STEPWISE_OBJECTS:,} objects, "
            f"and this market has {len(market.objects):,}"
        )


def choose_rule(market: Market, name: str | None = None) -> NamedRule:
    """The rule of that name, if it is defined here; by default TTC on R, or else ATTC on CL."""
    if name is None:
        return _default_rule(market)
    rule = rule_named(name)
    if rule.endowment is not None and market.endowment != rule.endowment:
        raise InputError(
            f"{rule.name} is defined only for the endowment {show_allocation(rule.endowment)}"
        )
    if rule.domains is not None:
        outsiders = {domain: _outsider(market, domain) for domain in rule.domains}
        if None not in outsiders.values():
            widest, agent = outsiders.popitem()
            raise InputError(
                f"{rule.name} is defined only for {_DOMAINS[widest][0]} preferences, "
                f"and agent {agent!r} has another kind",
                agent=agent,
            )
    if rule.name not in _FAST:
        _refuse_if_large(market, f"the rule {rule.name}")
    return _FAST.get(rule.name, rule)


def trace_of(rule: NamedRule, market: Market) -> tuple[Step, ...]:
    """The steps of a rule that trades along cycles."""
    if rule.steps is None:
        traced = ", ".join(name for name, other in RULES.items() if other.steps)
        raise InputError(f"{rule.name} has no steps to trace; {traced} have")
    _refuse_if_large(market, "a trace")
    return rule.steps(market)
