"""A rule's allocation at every profile, computed in chunks that any executor can run."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from typing import Any

import numpy as np

from ttc_audit.grid.budget import Budget, UndecidedError
from ttc_audit.grid.tables import Numbers, Space, space_of
from ttc_spec.allocations import Rule
from ttc_spec.domains import Domain
from ttc_spec.errors import InputError
from ttc_spec.extensions import concrete_market
from ttc_spec.markets import Endowment, Market
from ttc_spec.partial_extensions import every_run
from ttc_spec.preferences.base import Preference

# On R, where the allocation depends on more than the rankings.
VARIES = -1
CHUNK = 4096


def without_contracts(rule: Rule) -> Rule:
    """The rule under its icontract wrapper, so that a broken promise yields a witness."""
    code = getattr(rule, "__code__", None)
    if code is not None and "icontract" in code.co_filename:
        bare: Rule = rule.__wrapped__  # type: ignore[attr-defined]
        return bare
    return rule


def _number(space: Space, rule: Rule, market: Market) -> int:
    allocation = rule(market)
    try:
        if len(allocation) == len(space.agents):
            return space.number_of(allocation)
    except (KeyError, TypeError):
        pass
    raise InputError(f"the rule returned {allocation!r}, which is no allocation, at {market!r}")


def _across_extensions(space: Space, rule: Rule, market: Market) -> int:
    def run(preferences: Sequence[Preference]) -> int:
        return _number(space, rule, space.market_of(preferences))

    rankings = [preference.ranking for preference in market.preferences.values()]
    runs = every_run(rankings, run, UndecidedError, space.domain.monotonic)
    seen = {number for number, _ in runs}
    return seen.pop() if len(seen) == 1 else VARIES


def outcome_chunk(
    rule: Rule, domain: Domain, endowment: Endowment, span: range, assume_marginal: bool
) -> Numbers:
    """The numbers of the rule's allocations at some consecutive profiles."""
    space, rule = space_of(domain, endowment), without_contracts(rule)
    profiles = np.transpose(np.unravel_index(span, space.grid)).tolist()
    markets = map(space.market, profiles)
    if not domain.stand_ins:
        numbers = [_number(space, rule, market) for market in markets]
    elif assume_marginal:
        numbers = [_number(space, rule, concrete_market(market)) for market in markets]
    else:
        numbers = [_across_extensions(space, rule, market) for market in markets]
    return np.array(numbers, dtype=np.int16)


def outcome_table(
    rule: Rule,
    space: Space,
    executor: Executor | None = None,
    *,
    assume_marginal: bool = False,
    budget: Budget | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Numbers:
    """The grid of allocation numbers. On R it is `VARIES` where the rankings don't fix one."""
    limits = budget or Budget()

    def build() -> Numbers:
        limits.reserve(40 * space.size)
        spans = [range(low, min(low + CHUNK, space.size)) for low in range(0, space.size, CHUNK)]
        jobs: list[Any] = [(rule, space.domain, space.endowment, s, assume_marginal) for s in spans]
        shared = executor if len(jobs) > 1 else None
        futures = [shared.submit(outcome_chunk, *job) for job in jobs] if shared else []
        chunks = []
        try:
            for place, job in enumerate(jobs):
                limits.check()
                chunks.append(futures[place].result() if futures else outcome_chunk(*job))
                if progress is not None:
                    progress(spans[place].stop, space.size)
        finally:
            for future in futures[len(chunks) :]:
                future.cancel()
        return np.concatenate(chunks).reshape(space.grid)

    return space.remember(("outcomes", rule, assume_marginal), build)
