"""The preconditions are enough: a call that meets them keeps its promises, however odd it is.

CrossHair looks for the same gaps, but by chance and against the clock.
"""

import inspect
from contextlib import suppress
from random import Random

import pytest

from tests.spec.builders import cycle, order, shares
from tests.spec.contract_calls import FUNCTIONS, OTHERS, TREES, calls, holds, preconditions
from ttc_spec import Additive, InputError, Lexicographic, LPTree

SETS = [frozenset(text) for text in ("", "a", "b", "z", "az", "ab", "abc", "abcz")]
PREFERENCES = [
    *map(Lexicographic, ("", "a", "ba", "abc", "abz")),
    *(LPTree(()), Additive({}), Additive({"a": 0}), order("-"), order("- a"), order("- b ab a")),
    TREES[0],
    *OTHERS[:2],
]
SHARES = [{}, *map(shares, ["-", "a", "a -", "ab -", "a b", "ab ab", "ab bc", "az c", "a b c z"])]
CYCLES = [*map(cycle, ["", "a", "a1", "a1b", "a1b2", "a1c2", "a1a2", "a1b1", "z1c2", "a1z4"])]
ODD = {
    **dict.fromkeys(["preference", "truth", "report"], PREFERENCES),
    **dict.fromkeys(["first", "second", "among", "held", "bundle", "dropped"], SETS),
    **dict.fromkeys(["endowment", "truthful", "obtained"], SETS),
    **dict.fromkeys(["options", "worse"], ([], *([x, y] for x in SETS for y in SETS[:4]))),
    **dict.fromkeys(["allocation", "better"], SHARES),
    **dict.fromkeys(["objects", "ranking"], ((), ("a",), ("a", "a"), ("b", "a"), ("a", "b", "a"))),
    **dict.fromkeys(["obj", "cutoff"], "az"),
    **dict.fromkeys(["length", "size"], (-1, 0, 1, 10**6)),
    "agent": "19",
    "agents": ("", "1", "11"),
    "cycle": CYCLES,
    "cycles_by_step": [[], [[]], *([[x], [y]] for x in CYCLES for y in CYCLES[2:4])],
    "pointers": ({}, {"1": "a"}, dict.fromkeys("123", "z"), dict.fromkeys("1234", "a")),
    "shape": ((), (1,), (0, 1), (-1, 3)),
    "tree": [x for x in PREFERENCES if isinstance(x, LPTree)],
}


def odd_values(parameter, valid):
    """Those of the same type as a valid argument, since two parameters may share a name."""
    if parameter in ("endowment", "better"):
        return {dict: SHARES, list: ODD["worse"]}.get(type(valid), SETS)
    return ODD.get(parameter, [valid])


def odd_calls(name, count=150):
    random, valid = Random(0), calls(name, most=4)
    for _ in range(count):
        arguments, _ = random.choice(valid)
        yield {
            key: random.choice(odd_values(key, value)) if random.random() < 0.6 else value
            for key, value in arguments.items()
        }


def is_left_to_crosshair(name):
    return "# crosshair: off" not in inspect.getsource(FUNCTIONS[name])


def has_odd_parameter(name):
    return bool(inspect.signature(FUNCTIONS[name]).parameters.keys() & ODD.keys())


def is_admitted(name, arguments):
    try:
        return all(holds(each, arguments) for each in preconditions(name))
    except InputError:
        return False


@pytest.mark.parametrize(
    "name", [x for x in FUNCTIONS if has_odd_parameter(x) and is_left_to_crosshair(x)]
)
def test_a_call_that_meets_the_preconditions_ends_well(name):
    function = FUNCTIONS[name]
    for arguments in odd_calls(name):
        if is_admitted(name, arguments):
            with suppress(InputError if ":raises" in function.__doc__ else ()):
                function(**arguments)
