"""Claims as tasks for an executor, arranged so that no two workers build the same tables."""

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor, as_completed
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeAlias

from ttc_audit.claims.claim import Claim, Settings
from ttc_audit.grid.ceilings import is_lack_of_memory, memory_left
from ttc_audit.running.checking import OUT_OF_MEMORY, describe, run_checks
from ttc_audit.running.cluster import SchedulerLostError
from ttc_audit.running.results import Outcome

# Checks are closures, which do not pickle. So a worker is sent an id, and where to look it up.
Registry: TypeAlias = Callable[[], Mapping[str, Claim]]

# A Dask worker may run tasks in several threads, which the solvers do not bear.
_ONE_AT_A_TIME = threading.Lock()


class _Part(NamedTuple):
    """One of the `_parts` of a claim."""

    claim_id: str
    place: int


def _parts(claim: Claim, settings: Settings) -> list[Claim]:
    """Each check as a claim of its own, in the group of its method.

    Under --full a claim stays whole, so that it is kept as early as possible.
    """
    if settings.full or not claim.checks:
        return [replace(claim, group=claim.group or claim.id)]
    alone = [(check, (check,), ()) for check in claim.checks]
    as_qualified = [(check, (), (check,)) for check in claim.qualified_by]
    return [
        replace(claim, checks=checks, qualified_by=qualified, group=getattr(check, "group", ""))
        for check, checks, qualified in (*alone, *as_qualified)
    ]


def _task(registry: Registry, settings: Settings, parts: Sequence[_Part]) -> list[Outcome]:
    with _ONE_AT_A_TIME:
        claims = (_parts(registry()[claim_id], settings)[place] for claim_id, place in parts)
        return [run_checks(claim, settings) for claim in claims]


def _batches(claims: Iterable[Claim], settings: Settings) -> list[list[_Part]]:
    """The parts by group. Of whole claims, the largest group takes the longest and goes first."""
    groups: dict[str, list[_Part]] = {}
    for claim in claims:
        for place, part in enumerate(_parts(claim, settings)):
            groups.setdefault(part.group, []).append(_Part(claim.id, place))
    return sorted(groups.values(), key=len, reverse=True) if settings.full else [*groups.values()]


def _lost(error: Exception) -> Outcome:
    died = isinstance(error, BrokenExecutor)
    if is_lack_of_memory(error):
        return Outcome((OUT_OF_MEMORY,))
    if died and memory_left() is not None:
        # There a solver aborts, or is killed, with no word of why.
        scope = "not finished: its process died under a limit on memory"
        return Outcome((replace(OUT_OF_MEMORY, scope=scope),))
    return Outcome(errors=("the process that ran it died" if died else describe(error),))


def _finished(
    batches: Iterable[list[_Part]],
    task: Callable[[Sequence[_Part]], list[Outcome]],
    executor: Executor,
) -> Iterator[tuple[_Part, Outcome]]:
    futures = {executor.submit(task, batch): batch for batch in batches}
    suspects = []
    for future in as_completed(futures):
        try:
            outcomes = future.result()
        except Exception:
            suspects += futures[future]
        else:
            yield from zip(futures[future], outcomes, strict=True)
    # A worker that dies takes other parts with it. Run singly, only the culprit fails again.
    for part in suspects:
        try:
            (outcome,) = executor.submit(task, [part]).result()
        except SchedulerLostError:
            raise
        except Exception as error:
            outcome = _lost(error)
        yield part, outcome


def _on_its_side(part: Claim, outcome: Outcome) -> Outcome:
    """A lost check of a qualification must not hide behind the known failure as printed."""
    if part.checks:
        return outcome
    return replace(outcome, as_printed=(), as_qualified=outcome.as_printed + outcome.as_qualified)


def _joined(outcomes: Sequence[Outcome]) -> Outcome:
    return Outcome(
        tuple(evidence for outcome in outcomes for evidence in outcome.as_printed),
        tuple(evidence for outcome in outcomes for evidence in outcome.as_qualified),
        tuple(dict.fromkeys(error for outcome in outcomes for error in outcome.errors)),
        sum(outcome.seconds for outcome in outcomes),
        sum(outcome.cpu_seconds for outcome in outcomes),
    )


def side_by_side(
    claims: Sequence[Claim], settings: Settings, registry: Registry, executor: Executor
) -> Iterator[tuple[Claim, Outcome]]:
    """Each claim with its outcome, as soon as all its checks have run on the executor."""
    task = partial(_task, registry, replace(settings, executor=None))
    by_id = {claim.id: claim for claim in claims}
    done: dict[str, dict[int, Outcome]] = {claim_id: {} for claim_id in by_id}
    for (claim_id, place), outcome in _finished(_batches(claims, settings), task, executor):
        claim, outcomes = by_id[claim_id], done[claim_id]
        outcomes[place] = _on_its_side(_parts(claim, settings)[place], outcome)
        if len(outcomes) == len(_parts(claim, settings)):
            yield claim, _joined([outcomes[place] for place in sorted(outcomes)])
