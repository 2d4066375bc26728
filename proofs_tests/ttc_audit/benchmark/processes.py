"""The time and memory of a whole Python process."""

import os
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ttc_spec.errors import InputError

# A child's peak memory starts at its parent's, so a small process in between does the measuring.
_LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
with open(sys.argv[1], "wb") as output:
    status = subprocess.run(sys.argv[2:], stdout=output).returncode
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, used.ru_utime + used.ru_stime, time.perf_counter() - start, used.ru_maxrss)
"""


@dataclass(frozen=True)
class Cost:
    """CPU seconds, seconds on the clock, and peak resident memory."""

    seconds: float
    elapsed: float
    megabytes: float


def cost_of(words: Sequence[str | Path], output: Path, statuses: Sequence[int] = (0,)) -> Cost:
    """Run Python with these arguments, and keep its standard output in a file."""
    if sys.platform == "win32":
        raise InputError("the benchmark needs Linux or macOS to measure a process")
    launch = [sys.executable, "-c", _LAUNCHER, output, sys.executable, *words]
    # Compiled code is kept, as in an installed package, even where the environment forbids it.
    cache = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(output.with_name("code"))}
    done = subprocess.run(
        launch, capture_output=True, text=True, check=True, env=os.environ | cache
    )
    status, seconds, elapsed, peak = done.stdout.split()
    if int(status) not in statuses:
        raise RuntimeError(f"{' '.join(map(str, words))} exited with {status}: {done.stderr}")
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return Cost(float(seconds), float(elapsed), int(peak) / unit)
