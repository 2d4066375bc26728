import subprocess
import sys

import pytest

from tests.audit.output.html.reading import parse, rows, text, texts

OWNED = {"1": ["a", "b"], "2": ["c"], "3": ["d"]}
RANKED = {"1": list("cadb"), "2": list("abcd"), "3": list("acbd")}


@pytest.fixture
def page_of(cli, market_file, tmp_path):
    def write(endowments, preferences, *flags):
        market, path = market_file(endowments, preferences), tmp_path / "steps.html"
        run = cli("allocate", market, *flags, "--html", path)
        assert run.status == 0
        assert run == cli("allocate", market, *flags)
        return parse(path.read_text(encoding="utf-8"))

    return write


def ring(size):
    """Each agent wants the next one's object."""
    agents = range(size)
    return {i: [f"o{i}"] for i in agents}, {i: [f"o{(i + 1) % size}"] for i in agents}


@pytest.mark.parametrize("flags", [(), ("--json",), ("--trace",), ("--csv", "-")])
def test_the_page_draws_each_step_and_changes_no_other_output(page_of, flags):
    page = page_of(OWNED, RANKED, *flags)
    assert rows(page.table) == [
        ["Agent", "Owns", "Preference", "Gets"],
        ["1", "{a, b}", "c, a, d, b", "{c, d}"],
        ["2", "{c}", "a, b, c, d", "{a}"],
        ["3", "{d}", "a, c, b, d", "{b}"],
    ]
    assert texts(page, "#steps figcaption p") == [
        "Cycle (a, 1, c, 2, a): 1 gets c, 2 gets a.",
        "Cycle (b, 1, d, 3, b): 1 gets d, 3 gets b.",
    ]
    assert len(page.select("#steps svg")) == 2


def test_every_form_of_preference_is_shown(page_of):
    preferences = {
        "1": {"utilities": {"a": -0.25, "b": 3}},
        "2": {"bundles": [["a"], ["a", "b"], ["b"], []]},
    }
    page = page_of({"1": ["a"], "2": ["b"]}, preferences, "--rule", "ttc")
    assert [row[2] for row in rows(page.table)[1:]] == [
        "utilities b = 3, a = \N{MINUS SIGN}0.25",
        "{a} ≻ {a, b} ≻ {b} ≻ {}",
    ]
    tree = {"tree": {"object": "a", "in": list("bcd"), "out": list("dcb")}}
    page = page_of(OWNED, RANKED | {"2": tree})
    assert text(page.h1) == "Allocation by Augmented Top Trading Cycles"
    assert texts(page, "#allocation .node text") == ["a", "b, c, d", "d, c, b"]


def test_a_market_too_large_to_draw_has_its_steps_listed(page_of):
    page = page_of(*ring(40))
    assert not page.svg
    assert "pictures are drawn only for" in text(page.select_one("#steps"))
    assert rows(page.select_one("#steps table"))[1][2].endswith("38 gets o39, 39 gets o0.")
    assert rows(page.table)[1] == ["0", "{o0}", "o1, o0 and 38 more", "{o1}"]


def test_a_market_too_large_to_list_says_what_is_left_out(page_of):
    page = page_of(*ring(2001))
    assert "too large to draw or to list" in text(page.select_one("#steps"))
    assert "the first 2,000 agents of 2,001" in text(page)
    assert texts(page, "code") == ["--csv FILE"]


def test_a_rule_without_steps_says_so(page_of):
    page = page_of(OWNED, RANKED, "--rule", "no-trade")
    assert texts(page, "#steps p") == ["This rule has no steps to draw."]


def test_control_characters_in_a_name_are_spelled_out(page_of):
    page = page_of({"x\x00\u202e": ["a"], "2": ["b"]}, {"x\x00\u202e": ["b"], "2": ["a"]})
    assert rows(page.table)[1][0] == r"x\x00\u202e"
    assert not {"\x00", "\u202e"} & set(str(page))


def test_no_file_is_harmed_by_a_mistake(cli, market_file, tmp_path):
    market, page = market_file(OWNED, RANKED), tmp_path / "steps.html"
    before = market.read_text()
    page.write_text("the old page")
    assert "overwrite the input" in cli("allocate", market, "--html", market).err
    assert "two outputs" in cli("allocate", market, "--html", page, "--csv", page).err
    assert cli("allocate", market, "--rule", "unknown", "--html", page).status == 2
    assert (market.read_text(), page.read_text()) == (before, "the old page")


def test_without_html_nothing_is_loaded_for_it(market_file):
    script = (
        "import sys; from ttc_audit.cli import main; main(sys.argv[1:]);"
        "print(sorted({'jinja2', 'numpy'} & sys.modules.keys()))"
    )
    command = [sys.executable, "-c", script, "allocate", market_file(OWNED, RANKED)]
    assert subprocess.check_output(command, text=True).endswith("3: {b}\n[]\n")
