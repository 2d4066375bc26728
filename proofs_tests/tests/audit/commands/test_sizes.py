"""A small file or argument that asks for vast work is refused before the work starts."""

import time
from string import ascii_lowercase

import pytest

from ttc_audit.commands.certificate_size import _count_allocations
from ttc_spec import endowment_of_shape
from ttc_spec.allocations import allocations

pytestmark = pytest.mark.usefixtures("write")
MANY = {str(k): [f"o{k}"] for k in range(4000)}


def certificate(shape, axiom="NOM", nested=False, **changes):
    objects, here = list(ascii_lowercase[: sum(shape)]), [0] * len(shape)
    owned = {agent: sorted(x) for agent, x in endowment_of_shape(shape).items()}
    step = {"at": here, "axiom": axiom, "agent": "1", "truth": 0, "report": 1}
    if nested:
        step = {"at": here, "suppose": owned, "steps": [step], "dead_end": here}
    return {
        "format": "ttc-certificate",
        "version": 1,
        "domain": "L",
        "endowments": owned,
        "axioms": [axiom],
        "verdict": "none",
        "preferences": [objects, objects[::-1]],
        "steps": [step],
        "dead_end": here,
        **changes,
    }


@pytest.mark.parametrize(
    ("document", "limit"),
    [
        (certificate((1,) * 6), "limit of 20,000,000"),
        (certificate((2, 1, 1, 1), nested=True), "limit of 20,000,000"),
        (certificate((1,) * 6, version=2, rankings="single-peaked"), "limit of 20,000,000"),
        (certificate((1,) * 5, "SP", verdict="unique"), "400,000 profiles at most"),
        (certificate((1,) * 4, "GSP", verdict="unique"), "2,000 profiles at most"),
        (certificate((1,) * 5, "ONTO"), "400,000 profiles at most"),
        (certificate((1,) * 7, "MON", steps=[{"axiom": "MON", "other": []}]), "of 20,000,000"),
        (certificate((1, 1), endowments=MANY), "limit of 7 objects"),
        (certificate((3, 2), domain="CL"), "limit of 4 objects"),
    ],
)
def test_a_certificate_past_a_limit_is_undecided_and_not_rejected(cli, write, document, limit):
    run = cli("verify", write("c.json", document), "--json", "--timeout", "30")
    assert (run.status, run.json["valid"], run.json["verdict"]) == (3, None, "undecided")
    assert limit in run.json["message"]


def test_a_certificate_within_the_limits_is_checked_until_the_time_is_up(cli, write, monkeypatch):
    assert cli("verify", write("c.json", certificate((2, 1)))).status == 1
    monkeypatch.setattr("ttc_audit.commands.verify.check_certificate", lambda *_: time.sleep(3600))
    run = cli("verify", "c.json", "--timeout", "0.01")
    assert (run.status, run.out) == (3, "undecided: the time limit of 0.01 s ran out.\n")


def test_allocations_are_counted_as_the_spec_lists_them():
    for agents, objects in (("12", "abcde"), ("123", "abcd"), ("1234", "abcd")):
        assert _count_allocations(len(agents), len(objects)) == len(allocations(agents, objects))


def test_a_rule_file_or_a_market_is_held_to_the_limit_of_a_shape(cli, write):
    rule = {"format": "ttc-rule", "version": 1, "domain": "L", "base": "ttc", "exceptions": []}
    write("r.json", {**rule, "endowments": MANY})
    write("m.json", {"endowments": MANY, "preferences": {agent: [] for agent in MANY}})
    for run in (cli("axioms", "r.json"), cli("search", "--explain", "m.json", "--axioms", "PE")):
        assert (run.status, "more than 26 objects" in run.err) == (2, True)


@pytest.mark.parametrize("shape", ["1,1", "2,1,1"])
def test_the_time_limit_ends_a_rule_that_never_answers(cli, write, shape):
    write("stuck.py", "import time\ndef rule(market): time.sleep(3600)")
    run = cli("axioms", "stuck:rule", "--shape", shape, "--axioms", "PE", "--timeout", "0.5")
    assert (run.status, "time limit of 0.5 s" in run.out) == (3, True)


def test_few_rankings_do_not_make_seven_agents_quick_to_rename(cli, write):
    words = ("--shape", "1,1,1,1,1,1,1", "--rankings", write("r.json", [list("abcdefg")]))
    run = cli("axioms", "ttc", *words, "--axioms", "ANON")
    assert (run.status, "limited to 2,000,000" in run.out) == (3, True)


def test_marginality_is_not_sampled_at_a_vast_shape(cli):
    run = cli("axioms", "ttc_reference:allocate", "--domain", "R", "--shape", "13,13", "--json")
    assert (run.status, run.json["axioms"]["MAR"]["holds"]) == (3, None)


@pytest.mark.parametrize("words", [["conform", "m:f"], ["vectors", "--output", "v.jsonl"]])
def test_samples_have_a_limit(cli, words):
    run = cli(*words, "--samples", 10**12)
    assert (run.status, "limit of 10,000,000" in run.err) == (2, True)
