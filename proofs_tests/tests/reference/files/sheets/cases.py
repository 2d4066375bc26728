"""One market, as people keep it. Cells are parted by `|`, and `saved` writes them as CSV."""

import csv
import io

from ttc_reference import load_market, market_to_dict

MARKET = {
    "endowments": {"Ilsa": ["Attic"], "Omar": ["Den"], "Zoë": ["Blue room"]},
    "preferences": {
        "Ilsa": ["Den", "Blue room", "Attic"],
        "Omar": ["Blue room", "Attic"],
        "Zoë": ["Attic", "Den", "Blue room"],
    },
}
WHO = ("Ilsa|Attic", "Omar|Den", "Zoë|Blue room")
WIDE = ("Den|Blue room|Attic", "Blue room|Attic|", "Attic|Den|Blue room")
RANKS = ("3|1|2", "2||1", "1|2|3")
LONG = """Ilsa|Attic|Den|1
Ilsa|Attic|Blue room|2
Ilsa|Attic|Attic|3
Omar|Den|Blue room|1
Omar|Den|Attic|2
Zoë|Blue room|Attic|1
Zoë|Blue room|Den|2
Zoë|Blue room|Blue room|3"""
SENT = [f"2027/01/02 9:1{k}:03 AM GMT|{name}@example.org" for k, name in enumerate("ioz")]
OFFICE = [f"{k + 1}|1/2/27 9:1{k}|1/2/27 9:2{k}" for k in range(3)]


def sheet(header, *parts):
    """The header, over rows that join the parts side by side."""
    return "\n".join([header, *map("|".join, zip(*parts, strict=True))])


def turned(text):
    rows = (line.split("|") for line in text.split("\n"))
    return "\n".join(map("|".join, zip(*rows, strict=True)))


def in_one_cell(separator, end=""):
    return [separator.join(filter(None, row.split("|"))) + end for row in WIDE]


def in_words(*words):
    return [row.translate(dict(zip(b"123", words, strict=True))) for row in RANKS]


def bracketed(question, *rows):
    return "|".join(f"{question} [{row}]" for row in rows)


ROOMS = ("Attic", "Den", "Blue room")
PLACES = ("1st choice", "2nd choice", "3rd choice")
KEPT_AS = {
    "Google, a question for each choice": sheet(
        "Timestamp|Email Address|What is your name?|Which room do you have now?|"
        "What is your first choice?|Second choice (if the first is taken)|3. Your third choice|"
        "Why is this your first choice?|Do you have any comments?",
        *(SENT, WHO, WIDE, ["light", "", "it is warm"], ["No", "No", "Thanks, all"]),
    ),
    "Google, a grid of places": sheet(
        "Timestamp|Username|Full name|Current room|" + bracketed("Rank your top 3", *PLACES),
        *(SENT, WHO, WIDE),
    ),
    "Google, a grid of rooms": sheet(
        "Timestamp|Email|Your name|Your room|" + bracketed("Rank the rooms you'd like", *ROOMS),
        *(SENT, WHO, in_words(*PLACES)),
    ),
    "Google, spelled places": sheet(
        "Name|Room you want to give up|" + bracketed("", *ROOMS),
        *(WHO, in_words("First choice", "Second", "Choice #3")),
    ),
    "Microsoft, a ranking question": sheet(
        "ID|Start time|Completion time|Email|Name|Which room do you currently hold?\u00a0|"
        "Please rank the rooms in order of preference",
        *(OFFICE, ["i@x.org", "o@x.org", "z@x.org"], WHO, in_one_cell(";", end=";")),
    ),
    "Microsoft, anonymous": sheet(
        "ID|Start time|Completion time|Email|Name|Name2|My room|Drag to order|Points - Drag",
        *(OFFICE, ["anonymous|"] * 3, WHO, in_one_cell(";", end=";"), "111"),
    ),
    "Microsoft, a Likert grid": sheet(
        "Id|Start time|Completion time|Name|Room|Rank them.Attic|Rank them.Den|Rank them.Blue room",
        *(OFFICE, WHO, in_words("1 (best)", "2", "3 - least preferred")),
    ),
    "typed by hand": sheet(
        "Student|Room|Wish list",
        WHO,
        ["1. Den 2. blue room 3. Attic", "Blue  room -> Attic -> none", "Attic, DEN, Blue room"],
    ),
    "no choice": sheet(
        "name|owns|1|2|3|4",
        WHO,
        [x.replace("c|", "c|-") for x in WIDE[:2]] + [WIDE[2]],
        ["None", "n/a", "\u2013"],
    ),
    "top choice": sheet(
        "Resident|Has now|Top choice|2nd choice - optional|Choice (3rd)", WHO, WIDE
    ),
    "a grid": sheet("Name|owns|Attic|Den|Blue room|Year", WHO, RANKS, "221"),
    "a grid with a corner": sheet("|Room|attic|DEN|Blue room", WHO, in_words("1.0", "2.0", "3.0")),
    "a grid with dashes": sheet("Name|owns|Attic|Den|Blue room", WHO, ["3|1|2", "2|x|1", "1|2|3"]),
    "a header of two rows": sheet("Name|Room|Choices||\n||1st|2nd|3rd", WHO, WIDE),
    "a grid under a question": sheet("Name|owns|Rank||\n||Attic|Den|Blue room", WHO, RANKS),
    "long": "person|owns|choice|rank\n" + LONG,
    "long, of objects": "agent|owns|object|rank\n" + LONG,
    "long, in other words": "Student|Current room|Room|Preference\n" + LONG,
    "long, out of order": "name|owns|wants|Position\n"
    + "\n".join(sorted(LONG.splitlines(), key=lambda row: (row[0], -int(row[-1])))),
    "long, names once": "name|owns|choice|priority\nIlsa|Attic|Den|1\n||Blue room|2\n||Attic|3\n"
    "Omar|Den|Blue room|1st\nOmar||Attic|2nd\nOmar||Den|-\n" + "\n".join(LONG.split("\n")[5:]),
    "long, her own marked": "Name|Room|Rank|Owns it?\nIlsa|Den|1|no\nIlsa|Blue room|2|\n"
    "Ilsa|Attic|3|yes\nOmar|Den|-|Yes\nOmar|Blue room|1|no\nOmar|Attic|2|no\nZoë|Attic|1|no\n"
    "Zoë|Den|2|no\nZoë|Blue room|3|yes",
    "a backup": sheet("Name|Room|Preferred room|Backup room|Backup 2", WHO, WIDE),
    "letters": sheet("Name|Room|Choice A|Choice B|Choice C", WHO, WIDE),
    "counted in words": sheet("Assigned to|Room|Choice one|Choice two|Choice three", WHO, WIDE),
    "two exports pasted together": sheet("Name|owns|ranking", WHO, in_one_cell(" > ")).replace(
        "\nZoë", "\nName|owns|ranking\nOmar|Den|Blue room>Attic\nZoë"
    ),
}

TURNED = {
    "lists": turned(sheet("Name|Current room|1st choice|2nd choice|3rd choice", WHO, WIDE)),
    "a grid": turned(sheet("|owns|Attic|Den|Blue room", WHO, RANKS)),
    "a grid with owners": "Room|Floor|Held by|Ilsa|omar|Zoë\nAttic|2|Ilsa|3|2|1\nDen|0|Omar|1||2\n"
    "Blue room|1|Zoë|2|1|3",
}


def saved(text, delimiter=",", encoding="utf-8", **dialect):
    stream = io.StringIO()
    rows = (line.split("|") for line in text.split("\n"))
    csv.writer(stream, delimiter=delimiter, **dialect).writerows(rows)
    return stream.getvalue().encode(encoding)


def read(path, **flags):
    """The market as a dict, and the notices."""
    notices = []
    return market_to_dict(load_market(path, on_notice=notices.append, **flags)), "\n".join(notices)
