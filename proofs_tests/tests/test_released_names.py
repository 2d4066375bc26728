"""Each name that a released manual showed still imports from there, and takes the same arguments.

A line of released_names.txt is a module, a name, and its parameters, with * before the keyword-only
ones and ? after the optional ones.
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
        every = {x.strip("*?"): x.strip("*?") for x in parameters}
        by_place = [x.strip("?") for x in parameters if not x.startswith("*")]
        by_name = {x: x for x in every if x not in by_place}
        required = {x.strip("*"): None for x in parameters if not x.endswith("?")}
        bind = signature(value).bind
        assert bind(*by_place, **by_name).arguments == every
        assert bind(**required).arguments == required
