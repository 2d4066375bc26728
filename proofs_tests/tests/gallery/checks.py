"""Named checks. None consults a reference TTC: each says whether it catches a program."""

from functools import cache

from icontract import ViolationError

from ttc_audit.arguments import read_shape
from ttc_audit.conformance.plan import make_plan
from ttc_audit.conformance.shrinking import renamed
from ttc_reference.files.from_json import market_from_dict
from ttc_reference.files.to_json import market_to_dict
from ttc_reference.rules import promises
from ttc_spec import axiom_named, endowment_of_shape, rule_violation
from ttc_spec.domains import domain_named

POSTCONDITIONS = {
    "a valid allocation": promises.valid,
    "BAL": promises.balanced,
    "the marginal WELB": promises.within_marginal_bound,
    "WELB": promises.within_bound,
    "IR when every preference is responsive": promises.rational_on_r,
    "IGE when every preference is responsive": promises.efficient_on_r,
    "IGE": promises.efficient,
}


@cache
def _markets(domain):
    return list(make_plan(domain, samples=150, max_profiles=216).markets())


def _bundles(answer):
    return {agent: frozenset(bundle) for agent, bundle in answer.items()}


def _as_rule(allocate):
    return lambda market: _bundles(allocate(market_to_dict(market)))


def _breaks_postcondition(name, allocate, domain):
    promised = POSTCONDITIONS[name](_as_rule(allocate))
    try:
        for market in _markets(domain):
            promised(market_from_dict(market))
    except ViolationError as error:
        return str(error) == f"promises {name}"
    return False


def _breaks_axiom(name, allocate, domain):
    axiom, shape = name.split(" at ")
    rule, endowment = _as_rule(allocate), endowment_of_shape(read_shape(shape))
    violation = rule_violation(axiom_named(axiom), rule, domain_named(domain), endowment)
    return violation is not None and violation.replay(rule)


def _renaming_matters(allocate, market):
    agents = {agent: f"agent {agent}" for agent in market["endowments"]}
    listed = [obj for owned in market["endowments"].values() for obj in owned]
    objects = {obj: f"object {99 - place}" for place, obj in enumerate(listed)}
    answer = {agents[i]: map(objects.get, bundle) for i, bundle in allocate(market).items()}
    return _bundles(answer) != _bundles(allocate(renamed(market, agents, objects)))


def _listing_matters(allocate, market):
    relisted = market | {"preferences": dict(reversed(market["preferences"].items()))}
    return _bundles(allocate(market)) != _bundles(allocate(relisted))


RELATIONS = {
    "renaming changes nothing": _renaming_matters,
    "the order of listing changes nothing": _listing_matters,
}


def _breaks_relation(name, allocate, domain):
    return any(RELATIONS[name](allocate, market) for market in _markets(domain))


KINDS = {
    "postcondition": _breaks_postcondition,
    "axiom": _breaks_axiom,
    "relation": _breaks_relation,
}


def catches(check, allocate, domain):
    kind, name = check.split(": ")
    return KINDS[kind](name, allocate, domain)
