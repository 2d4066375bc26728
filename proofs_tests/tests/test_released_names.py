"""Each name that a released manual showed still imports from there, and takes the same arguments.

A line of released_names.txt is a module, a name, and its parameters, with * on keyword-only ones.
"""

from importlib import import_module
from inspect import signature
from operator import attrgetter
from pathlib import Path

import pytest

LINES = Path(__file__).with_name("released_names.txt").read_text().splitlines()


@pytest.mark.parametrize("line", LINES)
def test_a_released_call_still_fits(line):
    module, name, *parameters = line.split()
    value = attrgetter(name)(import_module(module))
    if parameters:
        by_place = [x for x in parameters if not x.startswith("*")]
        by_name = {x[1:]: x[1:] for x in parameters if x.startswith("*")}
        bound = signature(value).bind(*by_place, **by_name)
        assert bound.arguments == {x: x for x in (*by_place, *by_name)}
