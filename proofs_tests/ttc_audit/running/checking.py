"""Running one claim's checks, so that nothing a check does can stop the audit or pass for a yes."""

import os
import pickle
import time
import traceback
from collections.abc import Sequence
from pathlib import Path

import icontract

from ttc_audit.claims.claim import Check, Claim, Settings
from ttc_audit.evidence import Evidence
from ttc_audit.grid.ceilings import is_lack_of_memory
from ttc_audit.running.cluster import SchedulerLostError
from ttc_audit.running.results import Outcome
from ttc_spec.axioms.kinds import Violation

OUT_OF_MEMORY = Evidence("exhaustive", "not finished: memory ran out", None)


def describe(error: BaseException) -> str:
    """A crash in one line, with the last place in the project's own code that it passed."""
    message = " ".join(str(error).split())
    frames = traceback.extract_tb(error.__traceback__)
    ours = [f for f in frames if any(p.startswith("ttc_") for p in Path(f.filename).parts[:-1])]
    place = "".join(f" (in {f.name}, {Path(f.filename).name}:{f.lineno})" for f in ours[-1:])
    if isinstance(error, icontract.ViolationError):
        return f"a contract was broken: the function {message}{place}"
    return f"{type(error).__name__}: {message}{place}"


def _vetted(evidence: Evidence) -> Evidence:
    for witness in evidence.witnesses:
        if isinstance(witness, Violation) and not witness.replay():
            raise ValueError(f"a witness against {witness.axiom} does not replay")
    # Evidence travels between processes; what cannot should fail alike wherever it runs.
    pickle.dumps(evidence)
    return evidence


def _gather(checks: Sequence[Check], settings: Settings, errors: list[str]) -> tuple[Evidence, ...]:
    gathered: list[Evidence] = []
    for check in checks:
        try:
            gathered.extend(map(_vetted, check(settings)))
        except SchedulerLostError:
            raise
        except (Exception, SystemExit) as error:
            if is_lack_of_memory(error):
                gathered.append(OUT_OF_MEMORY)
            else:
                errors.append(describe(error))
    return tuple(gathered)


def _cpu_seconds() -> float:
    return sum(os.times()[:4])


def run_checks(claim: Claim, settings: Settings) -> Outcome:
    """Run every check of a claim in this process."""
    start, cpu_start = time.perf_counter(), _cpu_seconds()
    errors: list[str] = []
    as_printed = _gather(claim.checks, settings, errors)
    as_qualified = _gather(claim.qualified_by, settings, errors)
    seconds, cpu_seconds = time.perf_counter() - start, _cpu_seconds() - cpu_start
    return Outcome(as_printed, as_qualified, tuple(dict.fromkeys(errors)), seconds, cpu_seconds)
