"""docs/definitions.md names real things, and leaves none out."""

import inspect
import re
from importlib import import_module
from operator import attrgetter
from pathlib import Path

import pytest

from tests.spec.contract_calls import FUNCTIONS
from ttc_spec import Axiom

PAGE = (Path(__file__).parents[3] / "docs" / "definitions.md").read_text(encoding="utf-8")
ROW = re.compile(r"^\|(?:([^|]*)\|)?[^|]*\|([^|]*)\| `(ttc_[\w.]+)` \|$", re.MULTILINE)
ENTRIES = [
    (place, module, name)
    for place, names, module in ROW.findall(PAGE)
    for name in re.findall(r"`([\w.]+)`", names)
]
PLACE = re.compile(r"(Section|Definition|Example|Proposition|Theorem|Lemma)s? \d|Appendix [AB]")


def test_every_row_with_a_module_is_read():
    assert len(ROW.findall(PAGE)) == PAGE.count("| `ttc_")


@pytest.mark.parametrize(("place", "module", "name"), ENTRIES, ids=[name for *_, name in ENTRIES])
def test_a_name_exists_cites_the_paper_and_has_postconditions(place, module, name):
    value = attrgetter(name)(import_module(module))
    if isinstance(value, Axiom):
        assert value.name == name
        return
    assert value.__module__ == module
    assert not place or PLACE.search(value.__doc__)
    if inspect.isfunction(value) and "." not in name:
        assert value.__postconditions__


def test_every_function_with_contracts_is_on_the_page():
    assert FUNCTIONS.keys() - {name for *_, name in ENTRIES} == {"endowment_of_shape"}
