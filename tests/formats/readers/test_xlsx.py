"""Workbooks, written by openpyxl or as Excel lays them out."""

import datetime
import io
import sys

import pytest
from python_calamine import CalamineWorkbook

from propfair.formats import read_table
from propfair.formats.spreadsheets import sheets_to_xlsx
from tests.formats.helpers import (
    CLUB,
    CLUB_ROWS,
    HEADER,
    as_bytes,
    edges_of,
    notes_of,
    opened,
    parts_of,
    refusal,
    workbook,
    xls,
    zipped,
)


def test_a_table_below_a_title_and_beside_a_margin():
    rows = [["Club pairs"], [], *([None, *row] for row in [HEADER, *CLUB_ROWS])]
    assert edges_of(opened(as_bytes(workbook(Sheet1=rows)))) == CLUB


def test_the_sheet_of_edges_is_found_and_can_be_chosen():
    people = [("id", "name", "age"), (1, "Ann", 30), (2, "Bob", 40)]
    other = [HEADER, ("x", "y", "red")]
    data = as_bytes(workbook(Empty=[], People=people, Pairs=[HEADER, *CLUB_ROWS], Old=other))
    table = read_table(data)
    assert (table.sheets, table.sheet) == (("Empty", "People", "Pairs", "Old"), "Pairs")
    assert "Read the sheet “Pairs”" in notes_of(opened(data))
    assert edges_of(opened(data, sheet="old")) == [("x", "y", "red")]
    assert "no sheet “New”" in refusal(data, sheet="New")


def test_cells_read_as_they_are_shown():
    rows = [HEADER, (7, "007", datetime.date(2024, 2, 1)), (7, 2.0, True), (0.1 + 0.2, "b", 1e3)]
    book = workbook(Sheet1=rows)
    book["Sheet1"]["A3"].number_format = "0000"
    assert read_table(as_bytes(book)).first_rows() == [
        ("7", "007", "2024-02-01"),
        ("0007", "2", "TRUE"),
        ("0.3", "b", "1000"),
    ]


def test_errors_and_formulas_with_no_result_are_counted():
    rows = [HEADER, ("a", "b", "red"), ("c", "d", "=C2"), ("e", "f", "#N/A")]
    assert "Left 2 cells empty" in notes_of(opened(as_bytes(workbook(Sheet1=rows))))


def test_shared_and_rich_strings_and_cells_with_no_address():
    parts = parts_of(as_bytes(workbook(Sheet1=[HEADER])))
    parts["xl/_rels/workbook.xml.rels"] = (
        '<Relationships><Relationship Id="rId1" Type="a/worksheet" Target="worksheets/sheet1.xml"/>'
        '<Relationship Id="rId2" Type="a/sharedStrings" Target="sharedStrings.xml"/>'
        "</Relationships>"
    )
    parts["xl/sharedStrings.xml"] = (
        "<sst><si><r><t>An</t></r><r><t>n</t></r></si><si><t>東京</t><rPh><t>とう</t></rPh></si></sst>"
    )
    parts["xl/worksheets/sheet1.xml"] = (
        '<x:worksheet xmlns:x="x"><x:dimension ref="A1"/><x:sheetData><x:row>'
        '<x:c t="s"><x:v>0</x:v></x:c><x:c t="s"><x:v>1</x:v></x:c>'
        '<x:c t="str"><x:f>D1</x:f><x:v>red</x:v></x:c></x:row></x:sheetData></x:worksheet>'
    )
    assert edges_of(opened(zipped(parts))) == [("Ann", "東京", "red")]


@pytest.mark.parametrize(
    "label", ["A_x0041_", "_x005F_", "_x0041_x0042_", "_x4E2d__x000D_", "_xD800_"]
)
def test_a_label_like_an_escape_reopens_from_our_workbook_here_and_elsewhere(label):
    data = sheets_to_xlsx({"Sheet1": [HEADER, (label, "b", "red")]})
    assert read_table(data).first_rows() == [(label, "b", "red")]
    elsewhere = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0)
    assert elsewhere.to_python()[1][0] == label


def test_the_reader_of_old_workbooks_finds_its_package_where_we_do(monkeypatch):
    # The interpreter behind a virtual environment has none of its packages.
    monkeypatch.setattr(sys, "executable", sys._base_executable)
    assert edges_of(opened(xls([HEADER, *CLUB_ROWS]))) == CLUB
