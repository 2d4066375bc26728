import numpy as np
import pytest

from ttc_reference import limits, load_market, market_from_matrix, market_to_dict
from ttc_spec import InputError

CLEAN = "agent,owns,ranking\nZoë,a b,c a d b\nBob,c,a b\nCy,d,a c b d\n"
WIDE = """Name,Owns,1st choice,2nd choice,3rd choice,4th choice
Zoë,a b,c,a,d,b
Bob,c,a,b,,
Cy,d,a,c,b,d"""
MARKET = {
    "endowments": {"Zoë": ["a", "b"], "Bob": ["c"], "Cy": ["d"]},
    "preferences": {"Zoë": list("cadb"), "Bob": list("ab"), "Cy": list("acbd")},
}
SAVED_AS = {
    "clean": CLEAN,
    "wide": WIDE,
    "spilling": "agent,owns,ranking\nZoë,a b,c,a,d,b\nBob,c,a,b\nCy,d,a,c,b,d",
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-le"),
    "semicolons": CLEAN.replace(",", ";"),
    "semicolons and commas": CLEAN.replace(",", ";").replace(" ", ", "),
    "declared delimiter": "sep=:\r\n" + CLEAN.replace(",", ":"),
    "arrows": CLEAN.replace(" ", " > ").replace("a > b,", "a b,"),
    "stray spaces": CLEAN.replace(",", " \u00a0, ").replace("\n", " \n "),
    "quotes": 'agent,owns,ranking\n"Zoë" , "a,b" ,"c,a,d,b" \nBob,c,"a,b,"\nCy,d,"a,c,b,d"',
    "empty rows": CLEAN.replace("\n", "\r\n,,\r\n\r\n"),
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "title": '"Spring" swap; draft, 2\n\n' + CLEAN,
    "upper case": CLEAN.replace("agent,owns,ranking", "AGENT,Owns,Ranking (best first)"),
    "notes": CLEAN.replace("\n", ",see a or b\n"),
    "columns in any order": "choice 2,owns 2,choice 4,agent,choice 1,owns 1,choice 3\n"
    "a,b,b,Zoë,c,a,d\nb,,,Bob,a,c,\nc,,d,Cy,a,d,b",
}


@pytest.mark.parametrize("name", ["m.csv", "m.txt"])
@pytest.mark.parametrize("form", SAVED_AS)
def test_a_sheet_gives_the_clean_market_however_it_was_saved(write, form, name):
    assert market_to_dict(load_market(write(name, SAVED_AS[form]))) == MARKET


def test_a_code_page_is_asked_for_and_never_guessed(write):
    write("m.csv", CLEAN.encode("cp1252"))
    with pytest.raises(InputError, match=r"line 2 is not UTF-8.*--encoding"):
        load_market("m.csv")
    assert market_to_dict(load_market("m.csv", encoding="cp1252")) == MARKET
    with pytest.raises(InputError, match="unknown text encoding 'base64'"):
        load_market("m.csv", encoding="base64")


@pytest.mark.parametrize(
    ("rows", "objects"),
    [
        ("1,Room 1,Room 2\n2,Room 2,Room 1", ["Room 1", "Room 2"]),
        ("1,Mon am; Tue pm,Wed night\n2,Wed night,Tue pm", ["Mon am", "Tue pm", "Wed night"]),
        ('1,"Li, A","Wu, B","Li, A"\n2,"Wu, B","Li, A"', ["Li, A", "Wu, B"]),
        ("1,a b,c\n2,c,a", ["a", "b", "c"]),
        ("1,a b,d c\n2,c,d\n3,d,c", ["a", "b", "c", "d"]),
    ],
)
def test_names_with_spaces_or_commas_are_told_from_lists(write, rows, objects):
    assert list(load_market(write("m.csv", "agent,owns,ranking\n" + rows)).owner) == objects


def test_a_sheet_with_two_readings_needs_a_separator(write):
    write("m.csv", "agent,owns,ranking\n1,a b,c d\n2,c d,a b")
    with pytest.raises(InputError, match=r"\['c', 'd'\] or as \['c d'\].*--separator"):
        load_market("m.csv")
    assert load_market("m.csv", separator="space").objects == set("abcd")
    assert load_market("m.csv", separator="none").objects == {"a b", "c d"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CLEAN.partition("\n")[2], "no row has both the heading `agent`"),
        ("agent,owns,ranking\n", "no rows below the header"),
        ("agent,owns\n1,a\n2,b", "no column `ranking`"),
        (CLEAN + "Bob,e,a", "agent 'Bob' has two rows, on lines 3 and 5"),
        (CLEAN + ",e,a", "line 5 has no agent's name"),
        (CLEAN + "Di,,a", "line 5: agent 'Di' has no endowment"),
        (CLEAN + "Di,a,b", "line 5: object 'a' is owned twice"),
        (CLEAN + "Di,e,a a", "line 5: agent 'Di': object 'a' appears twice"),
        (CLEAN + "Di,e,a=b", "if this is a tie"),
        (CLEAN + 'Di,e,"a\nEd,f,b', "line 5 has a misplaced or unclosed quote"),
        (WIDE.replace("4th choice", "last resort"), "column 6 ('last resort') lists objects"),
        ("agent,owns,ranking,note\n1,a,b,a\n2,b,a,late", "column 4 ('note') lists objects"),
        (WIDE.replace("4th choice", "1st choice"), "unclear how the columns"),
        (WIDE.replace("4th choice", "rank"), "unclear how the columns"),
        ("agent,name,owns,ranking\n1,x,a,b\n2,y,b,a", "both 'agent' and 'name'"),
        ("agent,owns,1,2\nx,1,2,1\ny,2,1,2", "could be ranks or objects"),
        ("agent,owns,ranking\n1,a b,c,d\n2,c,d\n3,d,c", "['a', 'b'] or as ['a b']"),
    ],
    ids=lambda text: text[-25:],
)
def test_a_bad_sheet_names_the_cause(write, text, cause):
    with pytest.raises(InputError) as caught:
        load_market(write("m.csv", text))
    assert cause in str(caught.value)


def test_a_cell_may_be_longer_than_the_csv_modules_own_limit(write):
    objects = " ".join(f"object-{k}" for k in range(15_000))
    market = load_market(write("m.csv", f"agent,owns,ranking\n1,{objects},x\n2,x,x {objects}"))
    assert len(market.objects) == 15_001


SOI = """# DATA TYPE: soi
# NUMBER ALTERNATIVES: 4
# NUMBER VOTERS: 3
# ALTERNATIVE NAME 1: w
# ALTERNATIVE NAME 2: x
# ALTERNATIVE NAME 3: y
# ALTERNATIVE NAME 4: z
2: 4,3,1
1: 2
"""
OLD_SOI = "4\n1,w \n2,x \n3,y \n4,z \n3,3,2\n2,4,3,1\n1,2\n"


@pytest.mark.parametrize("name", ["e.soi", "e"])
@pytest.mark.parametrize("text", [SOI, OLD_SOI, SOI.replace("\n", "\r\n")], ids=range(3))
def test_preflib_voters_become_agents(write, text, name):
    assert market_to_dict(load_market(write(name, text), deal="round-robin")) == {
        "endowments": {"1": ["w", "z"], "2": ["x"], "3": ["y"]},
        "preferences": {"1": list("zyw"), "2": list("zyw"), "3": ["x"]},
    }


def test_endowments_are_dealt_by_the_stated_rule_or_read_from_a_file(write):
    def endowments(**options):
        return market_to_dict(load_market(write("e.soi", SOI), voters=2, **options))["endowments"]

    blocks = {"1": ["w", "x"], "2": ["y", "z"]}
    assert endowments(deal="blocks") == blocks
    assert endowments(endowments=write("o.json", {"1": [1, "x"], "2": ["3", "z"]})) == blocks
    assert endowments(endowments=write("o.csv", "voter,owns\n1,1 2\n2,y\n2,z")) == blocks
    assert endowments(deal="random", seed=1) == endowments(deal="random", seed=1)
    assert endowments(deal="random", seed=1) != endowments(deal="random", seed=2)
    with pytest.raises(InputError, match="nobody owns the alternative 'z'"):
        endowments(endowments=write("o.json", {"1": [1, 2], "2": [3]}))
    with pytest.raises(InputError, match="agent '2' owns '9', which is not an alternative"):
        endowments(endowments=write("o.json", {"1": [1, 2, 3, 4], "2": [9]}))
    with pytest.raises(InputError, match="does not say who owns what"):
        endowments()


def test_alternatives_of_one_name_stay_apart(write):
    market = load_market(write("e.soi", SOI.replace(": x", ": w")), deal="blocks")
    assert list(market.owner) == ["w (1)", "w (2)", "y", "z"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SOI.replace("4,3,1", "4,{3,1}"), "line 8: a voter has a tie between ['y', 'w']"),
        (SOI.replace("4,3,1", "4,3,4"), "line 8: agent '1': object 'z' appears twice"),
        (SOI.replace("4,3,1", "4,5"), "line 8: '5' is not an alternative's number"),
        (SOI.replace("soi", "soc"), "line 8: an order in a soc file ranks only 3 of 4"),
        (SOI.replace("soi", "wmd"), "type 'wmd' holds no rankings"),
        (SOI.removesuffix("1: 2\n"), "announces 3 voters and the file holds 2"),
        (SOI.replace("VOTERS: 3", "VOTERS: 9") + "6: 1", "--voters 4 or less"),
        (SOI.replace("TIVES: 4", "TIVES: 5"), "announces 5 alternatives and names 4"),
        ("# NUMBER ALTERNATIVES: 999999999999\n1: 1", "past the limit"),
        (OLD_SOI[:12], "three counts must follow the names"),
    ],
    ids=lambda text: text[-20:],
)
def test_a_bad_preflib_file_names_the_cause(write, text, cause):
    with pytest.raises(InputError) as caught:
        load_market(write("e.soi", text), deal="blocks")
    assert cause in str(caught.value)


def test_a_small_preflib_file_cannot_stand_for_a_market_past_the_limit(write):
    size = int(limits.RANKING_ENTRIES**0.5) + 1
    order = ",".join(map(str, range(1, size + 1)))
    with pytest.raises(InputError, match="past the limit of 100,000,000 entries"):
        load_market(
            write("e.soc", f"# NUMBER ALTERNATIVES: {size}\n{size}: {order}"), deal="blocks"
        )


def test_a_sample_of_voters_follows_the_seed_and_can_draw_any_of_them(write):
    def first_choices(seed):
        market = load_market(write("e.soi", text), deal="blocks", sample=2, seed=seed)
        return "".join(preference.ranking[0] for preference in market.preferences.values())

    text = SOI.replace("2: 4,3,1", "1: 4\n1: 3")
    assert set(map(first_choices, range(20))) == {"zy", "zx", "yx"}
    assert first_choices(5) == first_choices(5)
    with pytest.raises(InputError, match="either --voters or --sample"):
        load_market("e.soi", deal="blocks", sample=2, voters=2)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("notes.md", "# Swap\nAsk Pia, or Omar, by Friday", "its format is unknown"),
        ("m.csv", "<!DOCTYPE html><title>Sign in</title>", "a web page"),
        ("m.ods", b"PK\x03\x04mimetype", "a workbook that is not .xlsx"),
        ("e.cat", "# DATA TYPE: cat", "categorical preferences"),
    ],
)
def test_a_file_of_another_kind_is_called_what_it_is(write, name, content, cause):
    with pytest.raises(InputError, match=cause):
        load_market(write(name, content))


def test_a_flag_for_another_format_is_refused(write):
    with pytest.raises(InputError, match="--deal is for PrefLib files, and this one is JSON"):
        load_market("market.json", deal="blocks")


ORDERS = np.array([[1, 2, 0], [2, 0, 1], [0, 1, 2]])


@pytest.mark.parametrize("dtype", [np.int64, np.uint8, float])
@pytest.mark.parametrize("base", [0, 1])
def test_a_matrix_holds_objects_or_their_ranks(base, dtype):
    listed = market_from_matrix((ORDERS + base).astype(dtype), base=base, entries="objects")
    ranks = (np.argsort(ORDERS) + base).astype(dtype)
    assert market_from_matrix(ranks, base=base, entries="ranks") == listed
    assert listed.preferences[str(base)].ranking == tuple(str(k + base) for k in (1, 2, 0))
    assert listed.endowment[str(base)] == {str(base)}


def test_a_matrix_market_may_have_any_endowments_and_short_rows():
    for endowments in ([[3, 1], np.array([2])], {1: [3, 1], 2: [2]}):
        market = market_from_matrix([[2], [1]], endowments, base=1, entries="objects")
        assert market.preferences["1"].ranking == ("2", "3", "1")


class Frame:
    """What is used of a pandas DataFrame."""

    def __init__(self, rows, index=(0, 1, 2), columns="abc"):
        self.index, self.columns, self.to_numpy = index, columns, lambda: np.array(rows)


@pytest.mark.parametrize("form", [list, np.array, Frame])
@pytest.mark.parametrize("gap", [np.nan, None])
def test_a_missing_value_pads_a_row_or_leaves_an_object_unranked(form, gap):
    expected = {"1": ["3", "2"], "2": ["1"], "3": []}
    listed = [[3, 2, gap], [1, gap, gap], [gap] * 3]
    ranks = [[gap, 2, 1], [1, gap, gap], [gap] * 3]
    for entries, rows in {"objects": listed, "ranks": ranks}.items():
        market = market_from_matrix(form(rows), base=1, entries=entries)
        assert market_to_dict(market)["preferences"] == expected


def test_only_a_matrix_that_makes_sense_transposed_gets_that_hint():
    for rows, hinted in (([[1, 1], [2, 2]], True), ([[1, 1], [1, 2]], False)):
        with pytest.raises(InputError) as caught:
            market_from_matrix(rows, base=1, entries="objects")
        assert ("transposed" in str(caught.value)) == hinted


@pytest.mark.parametrize(
    ("matrix", "base", "entries", "cause"),
    [
        (ORDERS, 1, "objects", "agent '1': 0 is not a whole number from 1 to 3"),
        (ORDERS + 1, 0, "ranks", "agent '0': 3 is not a whole number from 0 to 2"),
        (ORDERS / 2, 0, "objects", "0.5 is not a whole number"),
        (np.full((2, 2), np.nan), 0, "objects", "nan is not a whole number"),
        (np.eye(2, dtype=bool), 0, "objects", "true is not a whole number"),
        (np.ones((2, 2), int), 1, "ranks", "objects [1, 2] are tied at rank 1"),
        (np.ones((2, 2), int), 1, "objects", "object '1' appears twice"),
        (ORDERS[:, :2], 0, "ranks", "2 ranks for 3 objects"),
        ([[np.nan, 1], [0, 1]], 0, "objects", "may only pad the end"),
        (Frame(ORDERS, index=(2, 0, 1)), 0, "objects", "rows of the matrix are numbered out of"),
        (Frame(ORDERS, columns="102"), 0, "ranks", "columns of the matrix are numbered out of"),
        (ORDERS[0], 0, "objects", "her row must be a list"),
        (ORDERS, None, "objects", "start at 0 or at 1"),
        (ORDERS, 0, "orders", 'not "objects" or "ranks"'),
    ],
)
def test_a_bad_matrix_names_the_cause(matrix, base, entries, cause):
    with pytest.raises(InputError) as caught:
        market_from_matrix(matrix, base=base, entries=entries)
    assert cause in str(caught.value)
