"""`ttc allocate` and `ttc check` on large markets, each run as a whole process.

Times are CPU seconds, the least of a few runs; memory is the peak resident size.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from ttc_spec.errors import InputError

_CHECKED = "BAL,WELB,IR,IGE,PE"
_SHORT = 20
_LOAD_RATIO, _GROWTH_RATIO, _SECONDS = 2, 12, 10

# A child's peak memory starts at its parent's, so a small process in between does the measuring.
_LAUNCHER = """
import resource, subprocess, sys
with open(sys.argv[1], "wb") as output:
    status = subprocess.run(sys.argv[2:], stdout=output).returncode
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, used.ru_utime + used.ru_stime, used.ru_maxrss)
"""
_JSON_LOAD = "import json, sys; json.load(open(sys.argv[1]))"


@dataclass(frozen=True)
class _Cost:
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class _Costs:
    """What it takes to load one market with `json`, to allocate it, and to check the result."""

    market: str
    load: _Cost
    allocate: _Cost
    check: _Cost


def _cost(words: Sequence[str | Path], output: Path) -> _Cost:
    launch = [sys.executable, "-c", _LAUNCHER, output, sys.executable, *words]
    # Compiled code is kept, as in an installed package, even where the environment forbids it.
    cache = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(output.with_name("code"))}
    done = subprocess.run(
        launch, capture_output=True, text=True, check=True, env=os.environ | cache
    )
    status, seconds, peak = done.stdout.split()
    if status != "0":
        raise RuntimeError(f"{' '.join(map(str, words))} exited with {status}: {done.stderr}")
    return _Cost(float(seconds), int(peak) / (2**20 if sys.platform == "darwin" else 2**10))


def _write_housing_market(path: Path, agents: int, length: int, identical: bool) -> None:
    rng = Random(0)
    objects = [f"o{number}" for number in range(agents)]
    common = rng.sample(objects, length)
    endowments = {f"a{number}": [obj] for number, obj in enumerate(objects)}
    preferences = {i: common if identical else rng.sample(objects, length) for i in endowments}
    path.write_text(json.dumps({"endowments": endowments, "preferences": preferences}))


def _costs(folder: Path, runs: int, agents: int, length: int, identical: bool = False) -> _Costs:
    market, allocation, rest = (folder / f"{name}.json" for name in ("market", "allocation", "x"))
    _write_housing_market(market, agents, length, identical)
    ttc = ("-m", "ttc_audit")
    # The three take turns, so that a change in the machine's load touches them alike.
    rounds = [
        (
            _cost(["-c", _JSON_LOAD, market], rest),
            _cost([*ttc, "allocate", market, "--json"], allocation),
            _cost([*ttc, "check", market, "--allocation", allocation, "--axioms", _CHECKED], rest),
        )
        for _ in range(runs)
    ]
    least = (min(costs, key=lambda cost: cost.seconds) for costs in zip(*rounds, strict=True))
    kind = "identical" if identical else "random"
    rankings = f"full {kind} rankings" if length == agents else f"{kind} rankings of {length}"
    return _Costs(f"{agents:,} agents, {rankings}", *least)


def _row(
    measured: str, value: float, unit: str, at_most: float | None, detail: str
) -> dict[str, object]:
    return {
        "measure": measured,
        "value": round(value, 2),
        "unit": unit,
        "at_most": at_most,
        "met": None if at_most is None else value <= at_most,
        "detail": detail,
    }


def _against_loading(costs: _Costs, at_most: float | None) -> dict[str, object]:
    ours, theirs = costs.allocate, costs.load
    return _row(
        f"allocate against json.load: {costs.market}",
        ours.seconds / theirs.seconds,
        "x",
        at_most,
        f"{ours.seconds:.2f} s and {ours.megabytes:.0f} MB against "
        f"{theirs.seconds:.2f} s and {theirs.megabytes:.0f} MB",
    )


def _seconds(command: str, costs: _Costs, cost: _Cost, at_most: float | None) -> dict[str, object]:
    return _row(
        f"{command}: {costs.market}", cost.seconds, "s", at_most, f"{cost.megabytes:.0f} MB"
    )


def _growth(small: _Costs, large: _Costs, at_most: float | None) -> Iterator[dict[str, object]]:
    for command, before, after in (
        ("allocate", small.allocate, large.allocate),
        ("check", small.check, large.check),
    ):
        for resource, unit, start, end in (
            ("time", "s", before.seconds, after.seconds),
            ("memory", "MB", before.megabytes, after.megabytes),
        ):
            yield _row(
                f"{command}, {resource} for ten times the input: {large.market}",
                end / start,
                "x",
                at_most,
                f"from {start:.2f} {unit} to {end:.2f} {unit}",
            )


def measure(quick: bool) -> list[dict[str, object]]:
    """Rows of `measure`, `value`, `unit`, `at_most`, `met` and `detail`.

    `quick` takes one run of smaller markets, for which there are no targets.
    """
    if sys.platform == "win32":
        raise InputError("the benchmark of markets needs Linux or macOS to measure a process")
    runs, full, many = (1, 200, 2_000) if quick else (3, 2_000, 100_000)
    load_ratio, growth, seconds = [None] * 3 if quick else (_LOAD_RATIO, _GROWTH_RATIO, _SECONDS)
    with TemporaryDirectory() as name:
        folder = Path(name)
        _costs(folder, runs=1, agents=2, length=2)  # compiles the code
        # Full rankings grow with the square of the number of agents.
        fewer = round(full / 10**0.5)
        full_tenth = _costs(folder, runs, fewer, fewer)
        random = _costs(folder, runs, full, full)
        identical = _costs(folder, runs, full, full, identical=True)
        short_tenth = _costs(folder, runs, many // 10, _SHORT)
        short = _costs(folder, runs, many, _SHORT)
    return [
        _against_loading(random, load_ratio),
        _against_loading(identical, load_ratio),
        _seconds("allocate", short, short.allocate, seconds),
        *(_seconds(f"check {_CHECKED}", c, c.check, seconds) for c in (random, identical, short)),
        *_growth(full_tenth, random, growth),
        *_growth(short_tenth, short, growth),
    ]
