"""Small invented files, shaped like form exports and hand-kept rosters, through the command."""

from pathlib import Path

import pytest

SAMPLES = Path(__file__).parent / "samples"
SHIFTS = {"Ilsa": ["Tue late"], "Omar": ["Wed night"], "Pia": ["Mon early"]}
SWAP = {"Ilsa": ["Den"], "Omar": ["Attic"]}
DEALT = ("--deal", "round-robin", "--voters", "3")
READ = {
    "bracket-headings.csv": (SHIFTS, "ranking from 'Preferences [1st choice]', 'Pref"),
    "decomposed-accent.csv": ({"Ilsa": ["Den"], "Omar": ["Café"]}, "agent from 'name'"),
    "grid.csv": ({**SWAP, "Omar": ["Loft"], "Pia": ["Attic"]}, "as a grid"),
    "id-column.csv": ({"Ilsa": ["1"], "Omar": ["2"], "Pia": ["3"]}, "ignored 'ID'"),
    "long-table.csv": (SWAP, "'choice' in the order of 'rank'"),
    "not-applicable.csv": (SHIFTS, "'3rd choice'; ignored 'Timestamp'"),
    "own-heading.csv": (SHIFTS, "endowment from 'My shift'"),
    "row-per-shift.csv": ({"Ilsa": ["Mon", "Wed"], "Omar": ["Tue"]}, "ranking from 'ranking'"),
    "timestamp-and-email.csv": (SWAP, "ignored 'Timestamp', 'Email Address'"),
    "workbook.xlsx": (SHIFTS, "sheet 'Sheet'"),
    "tie-in-a-dropped-voter.toi": ({"1": ["Den"], "2": ["Attic"], "3": ["Loft"]}, "first 3 of 4"),
    "identical-voters.soc": ({"1": ["Clay"], "2": ["Film"], "3": ["Jazz"]}, "identical; --sample"),
}


def allocate(cli, name, *flags):
    dealt = () if name.endswith((".csv", ".xlsx", ".txt")) else DEALT
    return cli("allocate", SAMPLES / name, "--json", *dealt, *flags)


@pytest.mark.parametrize("name", READ)
def test_a_sample_is_read_and_one_line_says_how(cli, name):
    allocation, notice = READ[name]
    run = allocate(cli, name)
    assert (run.status, run.json["allocation"], run.err.count("\n")) == (0, allocation, 1)
    assert notice in run.err


@pytest.mark.parametrize(
    ("name", "status", "said"),
    [
        ("comma-in-a-name.csv", 0, "'Run' and 'Otter' only ever appear together"),
        ("shortened-name.csv", 0, "'Garden room' was read as two objects"),
        ("second-shift-skipped.csv", 0, '--owns-column "owns" --owns-column "Second shift"'),
        ("sent-twice.csv", 0, "'Ilsa' and 'ilsa' were read as two agents"),
        ("first-choice-skipped.csv", 0, "'attic' was read as 'Attic'"),
        ("grid-of-numbered-rooms.csv", 2, "--layout grid"),
        ("no-rankings.wmd", 2, "weighted matching data, and holds no rankings"),
        ("want-list.txt", 2, "a want list"),
    ],
)
def test_a_doubt_is_a_warning_or_a_refusal(cli, name, status, said):
    run = allocate(cli, name)
    assert (run.status, said in run.err) == (status, True)


@pytest.mark.parametrize(
    ("name", "flags", "allocation"),
    [
        ("grid.csv", ["--best", "highest"], {"Ilsa": ["Attic"], "Omar": ["Den"], "Pia": ["Loft"]}),
        (
            "sent-twice.csv",
            ["--keep", "first"],
            {**SHIFTS, "Omar": ["Mon early"], "Pia": ["Wed night"]},
        ),
        ("first-choice-skipped.csv", [], {**SWAP, "Pia": ["Loft"]}),
        ("own-heading.csv", ["--owns-column", "My shift", "--agent-column", "name"], SHIFTS),
        ("workbook.xlsx", ["--sheet", "Sheet", "--layout", "lists"], SHIFTS),
        ("bracket-headings.csv", ["--ranking-column", "Preferences"], SHIFTS),
        (
            "grid-of-numbered-rooms.csv",
            ["--layout", "grid"],
            {"Ilsa": ["2"], "Omar": ["3"], "Pia": ["1"]},
        ),
        (
            "grid-of-numbered-rooms.csv",
            ["--layout", "lists"],
            {"Ilsa": ["3"], "Omar": ["2"], "Pia": ["1"]},
        ),
        (
            "second-shift-skipped.csv",
            ["--owns-column", "owns", "--owns-column", "Second shift"],
            {"Ilsa": ["Tue", "Wed"], "Omar": ["Mon"], "Pia": ["Thu"]},
        ),
    ],
)
def test_flags_decide(cli, name, flags, allocation):
    assert allocate(cli, name, *flags).json["allocation"] == allocation


def test_check_says_how_it_read_both_sheets(cli, write):
    write("a.csv", "Name,gets,note\nIlsa,Den,late\nOmar,Attic,")
    run = cli("check", SAMPLES / "long-table.csv", "--allocation", "a.csv", "--layout", "long")
    market, allocation = run.err.splitlines()
    assert (run.status, "as a long table" in market) == (0, True)
    assert allocation.endswith("agent from 'Name'; objects from 'gets'; ignored 'note'")
