import json

import pytest
from jsonschema import Draft202012Validator

from tests.gallery.trading import Trading
from ttc_audit.conformance.plan import make_plan, shape_of


def cases(run):
    assert run.status == 0
    return [json.loads(line) for line in run.out.splitlines()]


@pytest.fixture
def validator(cli):
    schema = cli("vectors", "--schema").json
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


@pytest.mark.parametrize(("domain", "count"), [("L", 36), ("R", 36), ("CL", 144)])
def test_a_small_shape_gives_each_profile_once(cli, domain, count):
    run = cli("vectors", "--domain", domain, "--shape", "2,1", "--shape", "2,1", "--json")
    assert len(cases(run)) == len(set(run.out.splitlines())) == count
    assert f"exhaustive: all {count} profiles" in run.err


@pytest.mark.parametrize("domain", ["L", "CL"])
def test_the_allocations_are_those_of_an_independent_program(cli, domain):
    for case in cases(cli("vectors", "--domain", domain, "--max-profiles", 216, "--samples", 60)):
        answer = Trading.allocate(case["market"])
        assert {agent: sorted(answer[agent]) for agent in answer} == case["allocation"]


@pytest.mark.parametrize("domain", [["L"], ["CL"], ["R", "--utilities"]])
def test_every_line_fits_the_schema(cli, validator, domain):
    written = cases(cli("vectors", "--domain", *domain, "--max-profiles", 4, "--samples", 8))
    assert len(written) == 12
    assert all(map(validator.is_valid, written))


@pytest.mark.parametrize(
    "change", [{"version": 2}, {"allocation": {"1": "a", "2": "b"}}, {"market": {"endowments": {}}}]
)
def test_the_schema_rejects_a_damaged_line(cli, validator, change):
    assert not validator.is_valid(cases(cli("vectors", "--shape", "1,1"))[0] | change)


@pytest.mark.parametrize("domain", ["L", "CL"])
def test_a_huge_shape_is_sampled_and_the_output_says_so(cli, domain):
    run = cli("vectors", "--domain", domain, "--shape", "13,12,1", "--samples", 5)
    assert [shape_of(case["market"]) for case in cases(run)] == [(13, 12, 1)] * 5
    assert "too many profiles to try them all at 13,12,1" in run.err
    assert "exhaustive" not in run.err


def test_the_seed_alone_fixes_the_cases(cli):
    words = ("vectors", "--max-profiles", 0, "--samples", 5, "--seed")
    assert cli(*words, 1).out == cli(*words, 1).out != cli(*words, -1).out


def test_output_goes_to_a_file_or_is_refused(cli, tmp_path):
    assert cli("vectors", "--shape", "1,1", "--output", tmp_path / "cases.jsonl").out == ""
    assert (tmp_path / "cases.jsonl").read_text() == cli("vectors", "--shape", "1,1").out
    assert cli("vectors", "--output", tmp_path / "absent" / "cases.jsonl").status == 2


def test_housing_restricts_every_market():
    assert {max(shape_of(m)) for m in make_plan(housing=True, samples=100).markets()} == {1}


def test_generated_markets_are_large_and_out_of_order():
    markets = list(make_plan().generated())
    assert max(len(market["endowments"]) for market in markets) == 16
    assert max(sum(shape_of(market)) for market in markets) <= 32
    agents = [list(market["endowments"]) for market in markets]
    objects = [[o for own in m["endowments"].values() for o in sorted(own)] for m in markets]
    for lists in agents, objects:
        assert sum(names != sorted(names) for names in lists) > len(markets) / 2
