"""`ttc axioms`, for built-in rules, saved rules and users' functions."""

import json

import pytest

from ttc_audit.search import search

OWN_RULES = """
from ttc_reference import market_from_dict, ttc
from ttc_spec import Market

def from_dicts(market):
    print("chatter")
    return {i: sorted(bundle) for i, bundle in ttc(market_from_dict(market)).items()}

def from_markets(market: Market):
    return market.endowment

def rankings_only(market):
    assert all(isinstance(ranking, list) for ranking in market["preferences"].values())
    return market["endowments"]

def reads_utilities(market):
    if isinstance(market["preferences"]["1"], list):
        return market["endowments"]
    return {"1": ["c"], "2": ["a", "b"]}

def loses_an_object(market):
    return {"1": ["a"], "2": ["c"]}

def crashes(market):
    raise KeyError("oops")
"""


@pytest.fixture(autouse=True)
def own_rules(tmp_path, monkeypatch):
    (tmp_path / "own_rules.py").write_text(OWN_RULES)
    monkeypatch.syspath_prepend(tmp_path)


def verdicts(run):
    return {name: found["holds"] for name, found in run.json["axioms"].items()}


def test_ttc_fails_only_sp_on_l(cli):
    run = cli("axioms", "ttc", "--domain", "L", "--shape", "2,1", "--json")
    assert run.status == 1
    assert [name for name, holds in verdicts(run).items() if not holds] == ["SP"]
    assert "UI" not in verdicts(run)
    assert run.json["axioms"]["SP"]["witness"]["market"]["endowments"]["1"] == ["a", "b"]


def test_an_examples_rule_is_judged_on_its_own_market(cli):
    run = cli("axioms", "not-welb", "--axioms", "welb,sdsp", "--json")
    assert verdicts(run) == {"WELB": False, "SDSP": True}


@pytest.mark.parametrize("name", ["from_dicts", "from_markets"])
def test_a_users_function(cli, name):
    run = cli("axioms", f"own_rules:{name}", "--shape", "2,1", "--axioms", "TP,IGE", "--json")
    assert verdicts(run) == {"TP": True, "IGE": name == "from_dicts"}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("from_dicts", {"MAR": True, "BAL": True}),
        ("rankings_only", {"MAR": None, "BAL": True}),
        ("reads_utilities", {"MAR": False, "BAL": None}),
    ],
)
def test_on_r_a_users_verdicts_depend_on_sampled_marginality(cli, name, expected):
    words = ("--domain", "R", "--shape", "2,1", "--axioms", "MAR,BAL", "--json")
    run = cli("axioms", f"own_rules:{name}", *words)
    assert verdicts(run) == expected
    assert run.json["axioms"]["MAR"]["method"] == "sampled"
    assert "depend on MAR" in run.json["note"]


def test_too_many_profiles_is_undecided(cli):
    run = cli("axioms", "ttc", "--shape", "3,3,3", "--axioms", "BAL", "--json")
    assert (run.status, verdicts(run)) == (3, {"BAL": None})


def test_latex(cli):
    assert "tabular" in cli("axioms", "ttc", "--shape", "2,1", "--latex").out


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("attc --domain R --shape 2,1", "not R"),
        ("attc --domain CL --shape 2,1 --axioms TP", "TP is not defined"),
        ("not-tp --shape 2,2", "shape 2,1"),
        ("ttc", "--shape"),
        ("tcc --shape 2,1", "unknown rule"),
        ("missing.json", "missing.json"),
        ("no_such_module:f --shape 2,1", "cannot import"),
        ("own_rules:loses_an_object --shape 2,1", "object 'b' to nobody"),
        ("own_rules:crashes --shape 2,1", "KeyError"),
    ],
)
def test_bad_input(cli, words, named):
    run = cli("axioms", *words.split())
    assert (run.status, run.out) == (2, "")
    assert named in run.err


@pytest.mark.parametrize(
    ("damage", "named"),
    [
        (lambda x: x.update(version=9), "version 9"),
        (lambda x: x.update(base="attc"), "base"),
        (lambda x: x.pop("exceptions"), "exceptions"),
        (lambda x: x["exceptions"].append(x["exceptions"][0]), "exception 2: its profile"),
        (lambda x: x["exceptions"][0]["allocation"].pop("2"), "exception 1: the allocation"),
    ],
)
def test_a_damaged_rule_file(cli, tmp_path, damage, named):
    document = search("BAL,IGE,WELB", "L", "2,1").rule.to_dict()
    damage(document)
    (path := tmp_path / "rule.json").write_text(json.dumps(document))
    run = cli("axioms", path)
    assert run.status == 2
    assert named in run.err
