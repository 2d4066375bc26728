import re
import subprocess
import sys
from datetime import date, datetime, time
from pathlib import Path
from zipfile import ZipFile

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from tests.reference.files.sheets.cases import KEPT_AS, MARKET, read
from ttc_reference import limits, load_market
from ttc_reference.files.sheets.cell_formats import shown
from ttc_spec import InputError

pytestmark = pytest.mark.usefixtures("write")
SWAP = "Name|owns|wants|Notes\nJo|a|b\nAl|b|a"


def workbook(change=lambda sheet: None, **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.split("\n"):
            sheet.append([int(x) if x.isdigit() else x or None for x in line.split("|")])
    change(book.worksheets[0])
    book.save("m.xlsx")
    return "m.xlsx"


@pytest.mark.parametrize("kept", KEPT_AS)
def test_each_layout_is_read_from_a_workbook(kept):
    market, notice = read(workbook(Notes="Ask Pia|by Friday", Form="Swap\n\n" + KEPT_AS[kept]))
    assert (market, "sheet 'Form' (not 'Notes')" in notice) == (MARKET, True)


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (101.0, "General", "101"),
        (0.1 + 0.2, "General", "0.3"),
        (7, "000", "007"),
        (2.1, "0.00", "2.10"),
        (2.5, "0", "3"),
        (0.25, "0%", "25%"),
        (1234567, "#,##0;(#,##0)", "1,234,567"),
        (105, r"0\-00", "1-05"),
        (12, '"Room "0', "Room 12"),
        (12, "@", "12"),
        (5, "[$€-407]0.0#", "€5.0"),
        (True, "General", "TRUE"),
        (datetime(2027, 1, 4), "mm-dd-yy", "2027-01-04"),
        (datetime(2027, 1, 4), "dd/mm/yyyy", "04/01/2027"),
        (datetime(2027, 1, 4), r"[$-409]ddd\ d\ mmm\ yy;@", "Mon 4 Jan 27"),
        (datetime(2027, 1, 4, 0, 5), "dddd, mmmm d h:mm AM/PM", "Monday, January 4 12:05 AM"),
        (time(14, 30), "hh:mm:ss", "14:30:00"),
    ],
)
def test_a_value_is_shown_as_its_format_says(value, code, text):
    assert shown(value, code) == text


def test_a_date_or_number_is_one_object_in_any_format():
    def fill(sheet):
        day = date(2027, 1, 4)
        for place, value, code in [
            ("B2", day, "ddd d mmm"),
            ("C3", day, "d/m/yy"),
            ("B3", 7, "000"),
        ]:
            sheet[place], sheet[place].number_format = value, code
        sheet["C2"] = 7

    market, _ = read(workbook(fill, A=SWAP))
    assert market["preferences"] == {"Jo": ["007"], "Al": ["Mon 4 Jan"]}


def test_a_date_is_not_cut_at_its_comma():
    def fill(sheet):
        for places, day in ((("B2", "C3"), 4), (("B3", "C2"), 5)):
            for place in places:
                sheet[place], sheet[place].number_format = date(2027, 1, day), "ddd, mmm d"

    assert read(workbook(fill, A=SWAP))[0]["preferences"]["Jo"] == ["Tue, Jan 5"]


def test_two_sheets_that_could_be_the_market_need_a_choice():
    path = workbook(Old=SWAP, New=SWAP.replace("Jo|a|b", "Mo|a|bb"))
    with pytest.raises(InputError, match="'Old', 'New' with --sheet"):
        load_market(path)
    assert load_market(path, sheet="old").agents == ("Jo", "Al")
    with pytest.raises(InputError, match=r"sheet 'New': line 2.*'bb'"):
        load_market(path, sheet="New")
    with pytest.raises(InputError, match="no sheet 'Next', only 'Old', 'New'"):
        load_market(path, sheet="Next")


def test_a_hidden_sheet_is_passed_over_and_hidden_cells_are_named():
    def hide(sheet):
        sheet.sheet_state, sheet.parent.active = "hidden", 1
        sheet.parent["New"].row_dimensions[3].hidden = True
        sheet.parent["New"]["A2"].font = Font(strike=True)
        sheet.parent["New"].column_dimensions["C"].hidden = True

    market, notices = read(workbook(hide, Old=SWAP, New=SWAP.replace("Jo", "Mo")))
    assert market["preferences"] == {"Mo": ["b"], "Al": ["a"]}
    assert "hidden rows were read like the others: 3" in notices
    assert "struck-out rows were read like the others: 2" in notices
    assert "'wants' is hidden" in notices


def test_a_merged_cell_stands_in_each_of_its_rows():
    def merge(sheet):
        for cells in ("A1:D1", "A2:A3", "B2:B3", "C2:D2", "A4:A5", "C4:C5"):
            sheet.merge_cells(cells)

    market, _ = read(workbook(merge, A="Swap\nName|Shift|Choices\n||1st|2nd\nJo|a|c\n|b\nAl|c|b|a"))
    assert market == {
        "endowments": {"Jo": ["a", "b"], "Al": ["c"]},
        "preferences": {"Jo": ["c"], "Al": ["b", "a"]},
    }


def test_a_formula_counts_by_its_saved_result():
    path = workbook(A=SWAP.replace("Jo|a|b", "Jo|a|=B3|=1+1"))
    with pytest.raises(InputError, match="cell C2 holds a formula with no saved result"):
        load_market(path)
    with ZipFile(path) as old, ZipFile("computed.xlsx", "w") as new:
        for name in old.namelist():
            computed = b'<c r="C2" t="str"><f>B3</f><v>b</v></c>'
            new.writestr(name, re.sub(rb'<c r="C2">.*?</c>', computed, old.read(name)))
    assert read("computed.xlsx")[0]["preferences"]["Jo"] == ["b"]
    with pytest.raises(InputError, match="cell B4 holds the error #N/A"):
        load_market(workbook(A=SWAP + "\nMo|#N/A|a"))


def test_a_damaged_or_vast_workbook_is_refused(write, monkeypatch):
    whole = Path(workbook(A=SWAP)).read_bytes()
    with pytest.raises(InputError, match="the workbook is damaged"):
        load_market(write("cut.xlsx", whole[:-30]))
    for limit in ("WORKBOOK_CELLS", "WORKBOOK_BYTES"):
        with monkeypatch.context() as patch:
            patch.setattr(limits, limit, 5)
            with pytest.raises(InputError, match="the limit of"):
                load_market("m.xlsx")


def test_the_workbook_reader_loads_only_on_use():
    code = "import sys, ttc_reference as t; t.load_market('shifts.csv'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert ("ttc_reference.files.sheets" in loaded, "openpyxl" in loaded) == (True, False)
