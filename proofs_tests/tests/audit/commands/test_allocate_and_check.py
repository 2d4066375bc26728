import csv
import io
import subprocess
import sys
from pathlib import Path

import pytest

from tests.reference.drawing import ring
from ttc_audit.benchmark.markets import measure
from ttc_reference import limits

pytestmark = pytest.mark.usefixtures("write")

EXAMPLE_2 = {"1": ["c", "d"], "2": ["a"], "3": ["b"]}
TREE = {"tree": {"object": "a", "in": ["c", "b"], "out": ["b", "c"]}}
ADDITIVE = {"utilities": {"a": 4, "b": 3, "c": 2}}


def two_agents(first, second):
    return {"endowments": {"1": ["a", "b"], "2": ["c"]}, "preferences": {"1": first, "2": second}}


def refused(run, cause):
    return (run.status, run.out, run.err.count("\n")) == (2, "", 1) and cause in run.err


def test_allocate_gives_example_2_with_its_steps(cli):
    assert cli("allocate", "market.json", "--json").json["allocation"] == EXAMPLE_2
    first, second = cli("allocate", "market.json", "--trace", "--json").json["trace"]
    assert first["pointers"] == {"1": "c", "2": "a", "3": "a"}
    assert second["executed"] == [{"objects": ["b", "d"], "agents": ["1", "3"]}]
    assert (
        "cycle (b, 1, d, 3, b): 1 gets d, 3 gets b" in cli("allocate", "market.json", "--trace").out
    )


@pytest.mark.parametrize(
    ("first", "second", "rule"),
    [(["c"], ADDITIVE, "ttc"), (["c"], {"tree": list("abc")}, "ttc"), (["c"], TREE, "attc")],
)
def test_allocate_picks_the_rule_for_the_domain(cli, write, first, second, rule):
    assert (
        cli("allocate", write("m.json", two_agents(first, second)), "--json").json["rule"] == rule
    )


def test_a_mix_of_domains_needs_the_rule_named(cli, write):
    write("m.json", two_agents(TREE, ADDITIVE))
    assert refused(cli("allocate", "m.json"), "--rule ttc")
    assert refused(cli("allocate", "m.json", "--rule", "attc"), "agent '2'")
    assert cli("allocate", "m.json", "--rule", "TTC").status == 0


def test_an_example_rule_runs_only_where_it_is_defined(cli, write):
    run = cli(
        "allocate", write("m.json", two_agents(["c"], ["a", "b"])), "--rule", "not-bal", "--json"
    )
    assert run.json["allocation"] == {"1": ["c"], "2": ["a", "b"]}
    assert refused(cli("allocate", "market.json", "--rule", "not-bal"), "only for the endowment")
    write("m.json", two_agents(["c"], ADDITIVE))
    assert refused(cli("allocate", "m.json", "--rule", "not-bal"), "only for lexicographic")
    assert cli("allocate", "m.json", "--rule", "not-tp").status == 0
    assert refused(cli("allocate", "m.json", "--rule", "best"), "unknown rule 'best'")
    assert refused(cli("allocate", "m.json", "--rule", "no-trade", "--trace"), "no steps")


def test_a_deferred_cycle_is_shown_as_such(cli, write):
    write("m.json", two_agents([], []))
    assert "(a, 1, a): deferred" in cli("allocate", "m.json", "--rule=deferred-attc", "--trace").out


def test_step_by_step_work_has_a_limit(cli, write):
    write("m.json", ring(limits.STEPWISE_OBJECTS + 1))
    assert cli("allocate", "m.json").status == 0
    assert refused(cli("allocate", "m.json", "--trace"), "limited to 1,000 objects")
    assert refused(cli("allocate", "m.json", "--rule", "deferred-attc"), "limited to 1,000 objects")


def test_names_stay_text_in_csv_and_in_the_terminal_and_are_read_back(cli, write):
    names = ["=1+1", "-2", "@x", "'q", 'a,"b"', "x;=2", "\t=3", "é", "\x1b[2J", "two\nlines"]
    preferences = {name: [names[k - 1]] for k, name in enumerate(names)}
    write("m.json", {"endowments": {name: [name] for name in names}, "preferences": preferences})
    run = cli("allocate", "m.json", "--csv", "out.csv")
    assert "\x1b" not in run.out
    assert run.out.count("\n") == len(names) + 1
    with open("out.csv", encoding="utf-8-sig", newline="") as stream:
        header, *rows = csv.reader(stream)
    assert (header, rows[1]) == (["agent", "object"], ["'-2", "'=1+1"])
    assert not any(cell[0] in "=+-@\t" for row in rows for cell in row)
    assert cli("check", "m.json", "--allocation", "out.csv").status == 0


def test_csv_output_never_replaces_the_input_or_mixes_with_json(cli):
    before = Path("shifts.csv").read_bytes()
    assert refused(cli("allocate", "shifts.csv", "--csv", "./shifts.csv"), "overwrite the input")
    assert Path("shifts.csv").read_bytes() == before
    assert refused(cli("allocate", "market.json", "--csv", "-", "--json"), "standard output")
    assert refused(cli("allocate", "market.json", "--csv", "no/such.csv"), "cannot write")
    assert cli("allocate", "market.json", "--csv", "-").out == "agent,object\n1,c\n1,d\n2,a\n3,b\n"


@pytest.mark.parametrize(
    "market", [["market.json"], ["trees.json"], ["shifts.csv"], ["rooms.soi", "--deal", "blocks"]]
)
def test_check_accepts_what_allocate_printed(cli, monkeypatch, market):
    printed = cli("allocate", *market, "--json").out
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(printed.encode())))
    run = cli("check", *market, "--allocation", "-", "--axioms", "bal,PE,IGE,IR,WELB,core")
    assert (run.status, run.out.count(" holds ")) == (0, 6)
    assert bool(run.err) == (market == ["shifts.csv"])


def test_every_witness_can_be_saved_and_replayed(cli, write):
    write("a.json", {"1": ["b"], "2": ["d"], "3": ["a", "c"]})
    seen = set()
    for allocation in ("a.json", "allocation.json"):
        run = cli("check", "market.json", "--allocation", allocation, "--json")
        assert run.status == 1
        for name, verdict in run.json["axioms"].items():
            if not verdict["holds"]:
                saved = write("w.json", verdict["witness"])
                again = cli("check", saved, "--allocation", saved, "--axioms", name, "--json")
                assert again.json["axioms"] == {name: verdict}
                seen.add(name)
    assert seen == {"BAL", "PE", "IGE", "PAIR", "IR", "WELB", "SELB", "CORE"}


def test_a_failure_outranks_an_undecided_axiom(cli, write):
    market = ring(20)
    market["endowments"]["p0"].append("spare")
    write("m.json", market)
    write("a.json", cli("allocate", "m.json", "--json").out)
    run = cli("check", "m.json", "--allocation", "a.json", "--json")
    assert (run.status, run.json["axioms"]["CORE"]["holds"]) == (3, None)
    assert run.json["axioms"]["PE"]["holds"] is True
    assert cli("check", "m.json", "--allocation", "a.json", "--axioms", "IR,PE").status == 0
    assert cli("check", "m.json", "--allocation", write("b.json", market["endowments"])).status == 1


def test_check_says_when_a_verdict_rests_on_the_completed_order(cli, write):
    write("m.json", two_agents(["c"], []))
    write("a.json", {"1": ["b", "c"], "2": ["a"]})
    words = ("check", "m.json", "--allocation", "a.json", "--axioms", "IGE,IR")
    run = cli(*words, "--json")
    assert "the verdict on IGE rests on the order" in run.err
    assert [entry["rests_on_completion"] for entry in run.json["axioms"].values()] == [True, False]
    assert cli(*words).out.count("rests on the order") == 1


@pytest.mark.parametrize(
    ("allocation", "cause"),
    [
        ({**EXAMPLE_2, "4": ["a"]}, "unknown agent '4'"),
        ({**EXAMPLE_2, "3": ["z"]}, "agent '3' unknown object 'z'"),
        ({**EXAMPLE_2, "3": ["b", "a"]}, "object 'a' twice, to agents '2' and '3'"),
        ({**EXAMPLE_2, "1": ["c"]}, "object 'd' to nobody"),
        ({"1": ["a", "b", "c"], "2": ["d"]}, "agent '3' nothing"),
        ({**EXAMPLE_2, "2": "a"}, "must be a list"),
        ([], "must be a table"),
        ("agent,owns,ranking\n1,a b,a\n2,c,a\n3,d,a", "belongs to a market"),
    ],
)
def test_check_refuses_what_is_not_an_allocation(cli, write, allocation, cause):
    assert refused(cli("check", "market.json", "--allocation", write("a", allocation)), cause)


@pytest.mark.parametrize(
    ("axioms", "cause"),
    [("IR,sp", "SP is a property of a rule"), ("MAR", "MAR is"), ("X", "'X'"), (",", "no axiom")],
)
def test_check_refuses_other_axioms_by_name(cli, axioms, cause):
    run = cli("check", "market.json", "--allocation", "allocation.json", "--axioms", axioms)
    assert refused(run, cause)


def test_a_missing_file_is_named(cli):
    assert refused(cli("allocate", "absent.json"), "absent.json: cannot be read")


def test_input_is_validated_without_contracts(write):
    write("m.json", two_agents(["c", "a", "c"], TREE))
    command = [sys.executable, "-O", "-m", "ttc_audit", "allocate", "m.json"]
    done = subprocess.run(command, capture_output=True, text=True)
    message = "ttc allocate: m.json: agent '1': object 'c' appears twice in her ranking\n"
    assert (done.returncode, done.stdout, done.stderr) == (2, "", message)


@pytest.mark.skipif(sys.platform == "win32", reason="needs the resource module")
def test_the_quick_benchmark_measures_every_row_and_claims_no_target():
    rows = measure(quick=True)
    assert len({row["measure"] for row in rows}) == len(rows) == 14
    assert all(row["value"] > 0 and row["met"] is None for row in rows)
