from collections import namedtuple
from importlib import import_module

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import ttc_audit
from tests.audit.output.html.reading import parse, rows, text, texts
from ttc_audit.exhaustive.judging import judge_rule
from ttc_audit.output.html.illustrations import EXAMPLE_2, FIGURE_TREE
from ttc_audit.output.html.values import KINDS
from ttc_audit.search import explain, implies, lattice, search
from ttc_reference import check
from ttc_reference.rules.stepwise import ttc, ttc_steps
from ttc_spec import InputError, L, Market, axiom_named, endowment_of_shape


@pytest.fixture
def shell(tmp_path):
    config = Config(HistoryManager={"enabled": False})
    with pytest.MonkeyPatch.context() as patch:
        # The shell installs a `__main__` of its own, which spawned workers would then look for.
        patch.setattr(InteractiveShell, "init_sys_modules", lambda self: None)
        patch.setattr(InteractiveShell, "init_virtualenv", lambda self: None)
        return InteractiveShell(config=config, ipython_dir=str(tmp_path))


@pytest.fixture
def html(shell):
    shell.run_line_magic("load_ext", "ttc_audit")
    return lambda value: parse(shell.display_formatter.format(value)[0]["text/html"])


def test_show_needs_no_extension(shell):
    assert "text/html" not in shell.display_formatter.format(EXAMPLE_2)[0]
    data, _ = shell.display_formatter.format(ttc_audit.show(EXAMPLE_2))
    assert rows(parse(data["text/html"]).table)[1] == ["1", "{a, b}", "c, a, d, b"]
    assert data["text/plain"] == str(EXAMPLE_2)
    with pytest.raises(InputError, match="not a value of type int"):
        ttc_audit.show(3)


def test_markets_trees_traces_and_steps(html):
    market = Market({"<script>": "a", "2": "b"}, {"<script>": "ba", "2": "ab"})
    assert rows(html(market).table)[1] == ["<script>", "{a}", "b, a"]
    assert texts(html(FIGURE_TREE), ".node text")[:3] == ["a", "c", "b"]
    steps = ttc_steps(EXAMPLE_2)
    assert len(html(steps).select("svg")) == 2
    assert rows(html(steps[:1]).table)[1][:2] == ["1", "4"]
    assert "Pointers: 1 → d, 2 → b, 3 → b" in texts(html(steps[1]), "p")
    assert sorted(texts(html(steps[0].cycles[0]), ".node text")) == list("12ac")


def test_verdicts_and_their_witnesses(html):
    verdicts = check(EXAMPLE_2, EXAMPLE_2.endowment, "BAL,IGE,CORE")
    assert texts(html(verdicts), ".verdict") == ["holds", "fails", "fails"]
    assert html(verdicts["IGE"].witness).svg
    (judged,) = judge_rule(ttc, [axiom_named("SP")], L, endowment_of_shape((2, 1))).values()
    shown = html(judged)
    assert judged.scope in text(shown)
    assert judged.witness.explain() in text(shown)
    assert rows(shown.table)[0][3:] == ["Gets by the truth", "Gets by the report"]


def test_the_answers_of_the_search(html):
    clash = search("PE,IR,SP", "L", "2,1")
    assert text(html(clash).b) == "No rule has these axioms."
    spans = [" ".join(texts(step, "span")) for step in html(clash).select(".argument li")]
    assert spans == clash.clash.steps
    assert "It is TTC." in text(html(search("BAL,IGE,WELB,TP", "L", "2,1")))
    many = search("BAL,IGE,WELB", "L", "2,1")
    assert len(rows(html(many).table)) == 1 + len(many.rule.table)
    assert "violates TP" in text(html(implies("BAL,IGE,WELB", "TP", "L", "2,1")).b)
    market = Market(endowment_of_shape((2, 1)), {"1": "cab", "2": "abc"})
    assert texts(html(explain("BAL,IGE,WELB,TP", "L", market)), ".plain li") == [
        "1: {b, c}, 2: {a}"
    ]
    assert texts(html(lattice("PE,IR,SP", "L", "2,1")), ".node.none title") == ["PE, IR, SP"]


def test_other_values_display_as_they_did(shell):
    class Own(namedtuple("Own", "x")):
        def _repr_html_(self):
            return "its own"

    formatter = shell.display_formatter.formatters["text/html"]
    formatter.for_type(dict, lambda value: "the user's")
    shell.run_line_magic("load_ext", "ttc_audit")
    assert [formatter(x) for x in ((), (1, 2), Own(1), {1: 2})] == [
        None,
        None,
        "its own",
        "the user's",
    ]


def test_every_class_is_where_its_name_says():
    for name in KINDS:
        module, _, cls = name.rpartition(".")
        assert getattr(import_module(module), cls).__module__ == module
