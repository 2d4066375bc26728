"""Examples 5 to 10: the rules that each give up one axiom, and the steps printed about them."""

from collections.abc import Callable, Iterator
from itertools import product

from ttc_audit.claims.checks.all_rules import each_is_needed
from ttc_audit.claims.checks.given_rule import rule_has, rule_lacks
from ttc_audit.claims.checks.replaying import (
    SPECIAL_PROFILES,
    Assertion,
    bundle,
    market_of,
    replay,
    shares,
)
from ttc_audit.claims.checks.solvers import sampled_has
from ttc_audit.claims.claim import Claim
from ttc_reference.rules import examples
from ttc_reference.rules.stepwise import ttc
from ttc_spec import strategies
from ttc_spec.axioms.participation import below_worst_endowment
from ttc_spec.bundles import Agent, Bundle, Ranking, bundles
from ttc_spec.domains import CL, L, R
from ttc_spec.enumeration import lexicographic_preferences
from ttc_spec.extensions import extension_preferring
from ttc_spec.markets import Market
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.choice import best_bundle, best_subset, worst_object
from ttc_spec.preferences.lexicographic import Lexicographic

Strategies = Callable[[Preference, Bundle], tuple[Ranking, ...]]


def _leading_from(market: Market, agent: Agent, generate: Strategies) -> list[str]:
    """The other rankings that the agent's strategies lead to."""
    truth = market.preferences[agent]
    rankings = set(generate(truth, market.endowment[agent])) - {truth.ranking}
    return sorted(map("".join, rankings))


def _leading_to(market: Market, agent: Agent, generate: Strategies) -> list[str]:
    """The other rankings from which a strategy leads to the agent's."""
    report, own = market.preferences[agent].ranking, market.endowment[agent]
    return [
        "".join(truth.ranking)
        for truth in lexicographic_preferences(market.objects)
        if truth.ranking != report and report in generate(truth, own)
    ]


def _example_7(market: Market) -> Iterator[Assertion]:
    truth, report, own = market.preferences["2"], Lexicographic("acb"), market.endowment["2"]
    honest, misreported = (examples.not_tp(market.with_reports({"2": p})) for p in (truth, report))
    yield "The allocation at the special profile", honest, shares("ac", "b")
    yield "Agent 2's bundle when she reports a,c,b", misreported["2"], bundle("a")
    yield "Whether she gains", truth.prefers(misreported["2"], honest["2"]), True
    yield "Her ranking without b", strategies.drop(truth.ranking, {"b"}), report.ranking
    yield "Whether it is a truncation", strategies.is_truncation(truth, report, own), True
    yield "Whether it is a drop", strategies.is_drop(truth, report, own), True


def _example_8(market: Market) -> Iterator[Assertion]:
    honest, misreported = map(examples.not_bal, (market, market.with_reports({"1": "abc"})))
    best = best_bundle(market.preferences["2"], bundles(market.objects)[1:-1])
    yield "The allocation at the special profile", honest, shares("c", "ab")
    yield "Agent 2's best feasible bundle", best, bundle("ab")
    yield "Agent 1's drops", _leading_from(market, "1", strategies.drops), ["abc"]
    yield "Her bundle after the drop", misreported["1"], bundle("ab")
    yield "Whether she loses", market.preferences["1"].prefers(honest["1"], misreported["1"]), True
    for i in market.agents:
        yield f"Rankings that drop to agent {i}'s", _leading_to(market, i, strategies.drops), []


def _example_9(market: Market) -> Iterator[Assertion]:
    first, own, swap = market.preferences["1"], market.endowment["1"], shares("cd", "ab")
    honest, subset_drops = examples.not_welb(market), strategies.subset_drops
    reports, sources = ["abcd", "abdc"], ["cadb", "cdab", "dcab"]
    yield "The allocation at the special profile", honest, swap
    yield "Agent 1's worst own object", worst_object(first, own), "b"
    yield "What she gets below it", below_worst_endowment(first, own, honest["1"]), bundle("d")
    yield "Agent 2's best pair", best_subset(market.preferences["2"], market.objects, 2), swap["2"]
    yield "Agent 1's subset drops", _leading_from(market, "1", subset_drops), reports
    for ranking in reports:
        after = examples.not_welb(market.with_reports({"1": ranking}))
        yield f"The allocation when she reports {ranking}", after, market.endowment
    yield "Whether she then loses", first.prefers(honest["1"], own), True
    yield "Rankings that drop to agent 2's", _leading_to(market, "2", subset_drops), []
    yield "Rankings that drop to agent 1's", _leading_to(market, "1", subset_drops), sources
    for ranking in sources:
        yield f"TTC's allocation at {ranking}", ttc(market.with_reports({"1": ranking})), swap


def _example_10(market: Market) -> Iterator[Assertion]:
    usual, swap = shares("ade", "bc"), shares("bce", "ad")

    def siding(agent: Agent, for_swap: bool) -> Preference:
        better, worse = (swap, usual) if for_swap else (usual, swap)
        ranking = market.preferences[agent].ranking
        return extension_preferring(ranking, [better[agent]], [worse[agent]])

    for sides in product((False, True), repeat=2):
        profile = market_of(market.endowment, *map(siding, market.agents, sides))
        fans = [i for i, for_swap in zip(market.agents, sides, strict=True) if for_swap]
        when = f"when the swap suits {' and '.join(fans) or 'nobody'}"
        yield f"TTC's allocation {when}", ttc(profile), usual
        yield (
            f"The rule's allocation {when}",
            examples.not_mar(profile),
            swap if all(sides) else usual,
        )
    for i in market.agents:
        sources = _leading_to(market, i, strategies.truncations)
        yield f"Rankings that truncate to agent {i}'s", sources, []


CLAIMS = (
    Claim(
        "example-5",
        "Example 5",
        "No-trade has MAR, BAL, WELB, IR and SP on R, but lacks IGE.",
        (
            rule_has("no-trade", "MAR,BAL,WELB,IR,SP", "R"),
            rule_lacks("no-trade", "IGE", "L"),
            sampled_has("no-trade", "MAR,BAL,WELB,IR,SP", R),
        ),
        theorems=("example_5",),
    ),
    Claim(
        "example-6",
        "Example 6",
        "Balanced serial dictatorship has MAR, BAL, IGE and SP on R, but lacks WELB and IR.",
        (
            rule_has("serial-dictatorship", "MAR,BAL,IGE,SP", "R"),
            rule_lacks("serial-dictatorship", "WELB,IR", "L"),
            sampled_has("serial-dictatorship", "MAR,BAL,IGE,SP", R),
        ),
        rests_on=("ige-definition",),
        theorems=("example_6",),
    ),
    Claim(
        "example-7",
        "Example 7",
        "A rule has MAR, BAL, IGE, WELB and IR on R, but lacks TP and DSP.",
        (
            replay(SPECIAL_PROFILES["not-tp"], _example_7),
            rule_has("not-tp", "MAR,BAL,IGE,WELB,IR", "R"),
            rule_lacks("not-tp", "TP,DSP", "L"),
            sampled_has("not-tp", "MAR,BAL,IGE,WELB,IR", R, near=SPECIAL_PROFILES["not-tp"]),
        ),
        rests_on=("ige-definition",),
    ),
    Claim(
        "example-8",
        "Example 8",
        "A rule has PE, WELB, IR and SDSP on L, but lacks BAL.",
        (
            replay(SPECIAL_PROFILES["not-bal"], _example_8),
            rule_has("not-bal", "PE,WELB,IR,DSP,SDSP", "L"),
            rule_lacks("not-bal", "BAL", "L"),
            sampled_has("not-bal", "PE,WELB,IR,SDSP", L, near=SPECIAL_PROFILES["not-bal"]),
        ),
    ),
    Claim(
        "example-9",
        "Example 9",
        "A rule has BAL, IGE, IR and SDSP on L, but lacks WELB.",
        (
            replay(SPECIAL_PROFILES["not-welb"], _example_9),
            rule_has("not-welb", "BAL,IGE,IR,SDSP", "L"),
            rule_lacks("not-welb", "WELB", "L"),
            sampled_has("not-welb", "BAL,IGE,IR,SDSP", L, near=SPECIAL_PROFILES["not-welb"]),
        ),
    ),
    Claim(
        "example-10",
        "Example 10",
        "A rule has BAL, IGE, WELB, IR and TP on R, but lacks MAR.",
        (
            replay(SPECIAL_PROFILES["not-mar"], _example_10),
            rule_has("not-mar", "BAL,IGE,WELB,IR,TP", "R"),
            rule_lacks("not-mar", "MAR", "R"),
            sampled_has("not-mar", "BAL,IGE,WELB,IR,TP", R, near=SPECIAL_PROFILES["not-mar"]),
        ),
        rests_on=("ige-definition",),
    ),
    Claim(
        "theorem-6-independence",
        "Appendix C",
        "No axiom of Theorem 6 can be left out.",
        (each_is_needed("BAL, IGE, WELB, DSP", CL),),
        note="The paper omits the constructions on CL; the search finds them.",
        rests_on=("cl-drop-unique",),
    ),
)
