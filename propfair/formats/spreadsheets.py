"""Rows of text and numbers as CSV or xlsx. No label is ever run as a formula."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

from propfair.formats.csv_escaping import escape_formula
from propfair.formats.export import NOT_IN_XML

Cell = str | int | float | None
Rows = Sequence[Sequence[Cell]]  # The first is the header.
_WIDEST = 60
# A workbook reads "_x0041_" as the letter A, unless its first underscore is written so too.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def rows_to_csv(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(
        [escape_formula(_writable(cell)) if isinstance(cell, str) else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode("utf-8-sig")  # Excel needs the byte-order mark to read UTF-8.


def sheets_to_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    """Text is stored and formatted as text, so that 007 and =1+1 stay as they are."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    def text_cell(sheet: Any, text: str) -> Any:
        cell = WriteOnlyCell(sheet, _LIKE_AN_ESCAPE.sub("_x005F_", _writable(text)))
        cell.data_type, cell.number_format = "s", "@"
        return cell

    workbook, file = Workbook(write_only=True), io.BytesIO()
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        sheet.freeze_panes = "A2"
        for at, column in enumerate(zip(*rows[:200], strict=True), 1):
            width = min(_WIDEST, 2 + max(len(str(cell)) for cell in column))
            sheet.column_dimensions[get_column_letter(at)].width = width
        for row in rows:
            sheet.append([text_cell(sheet, c) if isinstance(c, str) else c for c in row])
    workbook.save(file)
    return file.getvalue()


def _writable(text: str) -> str:
    return NOT_IN_XML.sub("\ufffd", text)
