"""Examples 1 to 4, step by step."""

from collections.abc import Iterator
from itertools import pairwise

from ttc_audit.claims.checks import rule_lacks
from ttc_audit.claims.claim import Claim
from ttc_audit.claims.given_rules.replaying import Assertion, bundle, market_of, replay, shares
from ttc_reference.rules.stepwise import ttc, ttc_steps
from ttc_spec import strategies
from ttc_spec.allocations import allocations
from ttc_spec.axioms.efficiency import individual_good_violation, pareto_dominates, pareto_violation
from ttc_spec.axioms.marginality import marginal_profile
from ttc_spec.axioms.participation import rationality_violation
from ttc_spec.bundles import Bundle
from ttc_spec.cycles import TradingCycle
from ttc_spec.extensions import extension_preferring
from ttc_spec.markets import Market
from ttc_spec.membership import responsive_failure
from ttc_spec.preferences.base import Preference
from ttc_spec.preferences.lexicographic import Lexicographic


def _by_single_drops(truth: Preference, report: Preference, own: Bundle, dropped: str) -> bool:
    chain = [truth]
    for obj in dropped:
        chain.append(Lexicographic(strategies.drop(chain[-1].ranking, {obj})))
    links = (strategies.is_drop(before, after, own) for before, after in pairwise(chain))
    return all(links) and chain[-1] == report


def _example_1(market: Market) -> Iterator[Assertion]:
    truth, own = market.preferences["1"], market.endowment["1"]
    for ranking, dropped, is_drop, is_truncation in (
        ("bxcdyea", "a", True, False),
        ("abxcyde", "de", False, True),
        ("axybcde", "bcde", False, True),
    ):
        report = Lexicographic(ranking)
        got = strategies.is_obtained_by_dropping(truth, report, bundle(dropped))
        yield f"Whether {report} drops {dropped}", got, True
        yield f"Whether {report} is a drop", strategies.is_drop(truth, report, own), is_drop
        got = strategies.is_truncation(truth, report, own)
        yield f"Whether {report} is a truncation", got, is_truncation
        if is_truncation:
            got = _by_single_drops(truth, report, own, dropped)
            yield f"Whether single drops lead to {report}", got, True


def _example_2(market: Market) -> Iterator[Assertion]:
    steps = ttc_steps(market)
    printed = (
        ("abcd", "caa", TradingCycle(("c", "a"), ("2", "1")), shares("c", "a", "")),
        ("bd", "dbb", TradingCycle(("d", "b"), ("3", "1")), shares("cd", "a", "b")),
    )
    yield "The number of steps", len(steps), len(printed)
    for t, (step, (left, pointers, cycle, after)) in enumerate(
        zip(steps, printed, strict=False), 1
    ):
        yield f"The objects left at step {t}", step.remaining, bundle(left)
        yield f"Where the agents point at step {t}", list(step.pointers.values()), list(pointers)
        yield f"The cycles of step {t}", step.cycles, (cycle.normalized(),)
        yield f"The partial allocation after step {t}", step.allocation, after
    yield "TTC's allocation", ttc(market), shares("cd", "a", "b")


def _example_3(market: Market) -> Iterator[Assertion]:
    own, swap = market.endowment, shares("bc", "ad")
    allowed = [
        allocation
        for allocation in allocations(market.agents, market.objects)
        if not (pareto_violation(market, allocation) or rationality_violation(market, allocation))
    ]
    yield "The allocations with PE and IR at the lexicographic profile", allowed, [own]
    envious = market.with_reports(
        {i: extension_preferring(tuple("abcd"), [swap[i]], [own[i]]) for i in market.agents}
    )
    responsive = not any(map(responsive_failure, envious.preferences.values()))
    yield "Whether both can prefer the other's endowment and be responsive", responsive, True
    yield "The rankings at that profile", marginal_profile(envious), marginal_profile(market)
    yield (
        "Whether the swap then dominates the endowment",
        pareto_dominates(envious, swap, own),
        True,
    )
    yield "TTC's allocations at the two profiles", [ttc(market), ttc(envious)], [own, own]
    yield "Whether the endowment stays IGE", individual_good_violation(envious, own) is None, True


def _example_4(market: Market) -> Iterator[Assertion]:
    truth = extension_preferring(tuple("dbca"), [bundle("bc")], [bundle("ad")])
    report = Lexicographic("bcad")
    honest, misreported = (ttc(market.with_reports({"1": p})) for p in (truth, report))
    yield "Whether agent 1's preference is responsive", responsive_failure(truth) is None, True
    yield "TTC's allocation", honest, shares("ad", "c", "b")
    yield "Her ranking without d", strategies.drop(truth.ranking, {"d"}), report.ranking
    yield "Whether it is a drop", strategies.is_drop(truth, report, market.endowment["1"]), True
    yield "TTC's allocation after the drop", misreported, shares("bc", "d", "a")
    yield "Whether she gains", truth.prefers(misreported["1"], honest["1"]), True


_THREE_AGENTS = shares("ab", "c", "d")

CLAIMS = (
    Claim(
        "example-1",
        "Example 1",
        "Three reports: one is a drop only, two are truncations only.",
        (replay(market_of(shares("xy", "abcde"), "abxcdye", "abcdexy"), _example_1),),
    ),
    Claim(
        "example-2",
        "Example 2",
        "A run of TTC with three agents takes the two steps shown.",
        (replay(market_of(_THREE_AGENTS, "cadb", "abcd", "acbd"), _example_2),),
    ),
    Claim(
        "example-3",
        "Example 3",
        "In one market on R, a rule with PE and IR cannot be marginal.",
        (replay(market_of(shares("ad", "bc"), "abcd", "abcd"), _example_3),),
    ),
    Claim(
        "example-4",
        "Example 4",
        "On R, a drop can pay under TTC.",
        (
            replay(market_of(_THREE_AGENTS, "dbca", "dbca", "bacd"), _example_4),
            rule_lacks("ttc", "DSP", "R"),
        ),
    ),
)
