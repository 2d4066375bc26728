"""`ttc allocate` and `ttc check` on large markets, each run as a whole process.

Times are CPU seconds, the least of a few runs; memory is the peak resident size.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from ttc_audit.benchmark.processes import Cost, cost_of
from ttc_audit.benchmark.rows import row

_CHECKED = "BAL,WELB,IR,IGE,PE"
_SHORT = 20
_LOAD_RATIO, _GROWTH_RATIO, _SECONDS = 2, 12, 10

_JSON_LOAD = "import json, sys; json.load(open(sys.argv[1]))"


@dataclass(frozen=True)
class _Costs:
    """What it takes to load one market with `json`, to allocate it, and to check the result."""

    market: str
    load: Cost
    allocate: Cost
    check: Cost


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
            cost_of(["-c", _JSON_LOAD, market], rest),
            cost_of([*ttc, "allocate", market, "--json"], allocation),
            cost_of(
                [*ttc, "check", market, "--allocation", allocation, "--axioms", _CHECKED], rest
            ),
        )
        for _ in range(runs)
    ]
    least = (min(costs, key=lambda cost: cost.seconds) for costs in zip(*rounds, strict=True))
    kind = "identical" if identical else "random"
    rankings = f"full {kind} rankings" if length == agents else f"{kind} rankings of {length}"
    return _Costs(f"{agents:,} agents, {rankings}", *least)


def _against_loading(costs: _Costs, at_most: float | None) -> dict[str, object]:
    ours, theirs = costs.allocate, costs.load
    return row(
        f"allocate against json.load: {costs.market}",
        ours.seconds / theirs.seconds,
        "x",
        f"{ours.seconds:.2f} s and {ours.megabytes:.0f} MB against "
        f"{theirs.seconds:.2f} s and {theirs.megabytes:.0f} MB",
        at_most=at_most,
    )


def _seconds(command: str, costs: _Costs, cost: Cost, at_most: float | None) -> dict[str, object]:
    return row(
        f"{command}: {costs.market}", cost.seconds, "s", f"{cost.megabytes:.0f} MB", at_most=at_most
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
            yield row(
                f"{command}, {resource} for ten times the input: {large.market}",
                end / start,
                "x",
                f"from {start:.2f} {unit} to {end:.2f} {unit}",
                at_most=at_most,
            )


def measure(quick: bool) -> list[dict[str, object]]:
    """A row for each target.

    `quick` takes one run of smaller markets, for which there are no targets.
    """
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
