"""Running many claims: side by side on an executor, and from where an interrupted run stopped."""

import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor, as_completed
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from ttc_audit.claims.claim import Claim, Settings
from ttc_audit.claims.registry import all_claims, select
from ttc_audit.grid.ceilings import is_lack_of_memory, memory_left
from ttc_audit.proof.checking import Proofs, check_proofs
from ttc_audit.running.checking import OUT_OF_MEMORY, describe, run_checks
from ttc_audit.running.checkpoints import Checkpoints
from ttc_audit.running.cluster import SchedulerLostError
from ttc_audit.running.proving import with_proof
from ttc_audit.running.results import ClaimResult, Outcome, Report
from ttc_audit.version import VERSION

# Checks are closures, which do not pickle. So a worker is sent an id, and where to look it up.
Registry: TypeAlias = Callable[[], Mapping[str, Claim]]

# A Dask worker may run tasks in several threads, which the solvers do not bear.
_ONE_AT_A_TIME = threading.Lock()


def _task(registry: Registry, settings: Settings, ids: Sequence[str]) -> list[Outcome]:
    with _ONE_AT_A_TIME:
        return [run_checks(registry()[claim_id], settings) for claim_id in ids]


def _batches(claims: Sequence[Claim]) -> list[list[Claim]]:
    """The claims by group, the largest group first since it will take the longest."""
    groups: dict[str, list[Claim]] = {}
    for claim in claims:
        groups.setdefault(claim.group or claim.id, []).append(claim)
    return sorted(groups.values(), key=len, reverse=True)


def _lost(error: Exception) -> Outcome:
    died = isinstance(error, BrokenExecutor)
    if is_lack_of_memory(error):
        return Outcome((OUT_OF_MEMORY,))
    if died and memory_left() is not None:
        # There a solver aborts, or is killed, with no word of why.
        scope = "not finished: its process died under a limit on memory"
        return Outcome((replace(OUT_OF_MEMORY, scope=scope),))
    return Outcome(errors=("the process that ran it died" if died else describe(error),))


def _side_by_side(
    claims: Sequence[Claim], task: Callable[[Sequence[str]], list[Outcome]], executor: Executor
) -> Iterator[tuple[Claim, Outcome]]:
    futures = {executor.submit(task, [c.id for c in batch]): batch for batch in _batches(claims)}
    suspects = []
    for future in as_completed(futures):
        try:
            outcomes = future.result()
        except Exception:
            suspects += futures[future]
        else:
            yield from zip(futures[future], outcomes, strict=True)
    # A worker that dies takes other claims with it. Run singly, only the culprit fails again.
    for claim in suspects:
        try:
            (outcome,) = executor.submit(task, [claim.id]).result()
        except SchedulerLostError:
            raise
        except Exception as error:
            outcome = _lost(error)
        yield claim, outcome


def _outcomes(
    claims: Sequence[Claim], settings: Settings, registry: Registry
) -> Iterator[tuple[Claim, Outcome]]:
    if settings.executor is not None:
        whole = [claim for claim in claims if not (settings.full and claim.chunked)]
        task = partial(_task, registry, replace(settings, executor=None))
        yield from _side_by_side(whole, task, settings.executor)
        claims = [claim for claim in claims if settings.full and claim.chunked]
    for claim in claims:
        yield claim, run_checks(claim, settings)


def run_audit(
    ids: Iterable[str] = (),
    settings: Settings | None = None,
    *,
    on_result: Callable[[ClaimResult], None] = lambda result: None,
    on_compile: Callable[[], None] = lambda: None,
    checkpoints: Checkpoints | None = None,
    registry: Registry = all_claims,
) -> Report:
    """Check the claims with these ids, or all. Without an executor they run in this process."""
    start = time.perf_counter()
    settings = settings or Settings()
    claims = select(registry(), ids)
    # Coq runs on this machine, and has a cache of its own.
    proofs = check_proofs(on_compile=on_compile) if any(c.theorems for c in claims) else Proofs()
    results: dict[str, ClaimResult] = {}
    for claim in claims:
        if checkpoints is not None and (kept := checkpoints.load(claim.id)) is not None:
            results[claim.id] = with_proof(
                ClaimResult(**vars(kept), claim=claim, resumed=True), proofs
            )
            on_result(results[claim.id])
    for claim, outcome in _outcomes([c for c in claims if c.id not in results], settings, registry):
        results[claim.id] = result = with_proof(ClaimResult(**vars(outcome), claim=claim), proofs)
        # A crash or a time-out may not recur, so it is tried again.
        settled = not result.errors and all(e.holds is not None for e in result.evidence)
        if checkpoints is not None and settled:
            checkpoints.save(claim.id, outcome)
        on_result(result)
    if checkpoints is not None:
        checkpoints.discard(results)
    ordered = tuple(results[claim.id] for claim in claims)
    seconds = time.perf_counter() - start
    return Report(ordered, VERSION, settings.seed, settings.full, seconds, proofs)
