"""Runs `worker` on a workbook, and gives its sheets as rows."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from propfair.formats.edge_table import Row
from propfair.formats.limits import MAX_CELLS
from propfair.formats.readers.merged_cells import Merge, filled_down
from propfair.formats.readers.xlsx.archive import Archive, damaged
from propfair.model import InputError

ODS_CONTENT = "content.xml"
_SPANS_ROWS = re.compile(rb"number-rows-spanned=.(?!1\D)")
_MAX_SECONDS = 60
_UNREADABLE = (
    "The file is a damaged or password-protected workbook, or a document that is not one. "
    "Save the sheet as .xlsx or CSV."
)
_TOO_LARGE = (
    f"The workbook is damaged, or too large to open: the limit is {MAX_CELLS:,} cells. "
    "Save the sheet as CSV."
)


class CalamineBook:
    """A `Workbook`. Pass the archive of an `.ods` file, whose merged cells calamine omits."""

    def __init__(self, data: bytes, format_name: str, ods: Archive | None = None) -> None:
        self.format = format_name
        spans = _RowSpans()
        if ods and any(ods.search(ODS_CONTENT, _SPANS_ROWS)):
            ods.read(ODS_CONTENT, spans)
        self._ods_merges = spans.merges
        self._sheets = _run_worker(data)
        self.sheets: Sequence[str] = tuple(self._sheets)
        if not self.sheets:
            raise damaged("it has no sheet")

    def rows(self, sheet: str, notes: list[str]) -> Iterator[Row]:
        content = self._sheets[sheet]
        merges = self._ods_merges.get(sheet) or [Merge(*merge) for merge in content["merges"]]
        rows = ((number, list(cells)) for number, cells in enumerate(content["rows"], 1))
        return filled_down((row for row in rows if any(row[1])), merges)


def _run_worker(data: bytes) -> dict[str, Any]:
    command = [sys.executable, "-P", str(Path(__file__).with_name("worker.py")), str(MAX_CELLS)]
    # A notebook or a host may have added the folder of packages while it ran.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, map(str, sys.path)))}
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, timeout=_MAX_SECONDS, env=environment
        )
    except subprocess.TimeoutExpired:
        raise InputError(_TOO_LARGE) from None
    if b"ModuleNotFoundError" in done.stderr:
        raise InputError("This kind of workbook needs the package python-calamine. Install it.")
    if done.returncode:
        raise InputError(_TOO_LARGE if b"alloc" in done.stderr else _UNREADABLE)
    answer: dict[str, Any] | str = json.loads(done.stdout)
    if answer == "password":
        raise InputError("The workbook is password-protected. Save it without a password.")
    if isinstance(answer, str):
        raise InputError(_TOO_LARGE)
    return answer


class _RowSpans:
    """An XML handler that finds the cells of an OpenDocument sheet that span several rows."""

    def __init__(self) -> None:
        self.merges: dict[str, list[Merge]] = {}
        self._sheet: list[Merge] = []
        self._row = self._next_row = 1
        self._column = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        def number(name: str) -> int:
            text = attributes.get(f"table:number-{name}", "")
            return int(text) if text.isdecimal() and len(text) < 9 else 1

        if tag == "table":
            self._sheet = self.merges.setdefault(attributes.get("table:name", ""), [])
            self._next_row = 1
        elif tag == "table-row":
            self._row, self._column = self._next_row, 0
            self._next_row += number("rows-repeated")
        elif tag in ("table-cell", "covered-table-cell"):
            if (rows := number("rows-spanned")) > 1:
                self._sheet.append(Merge(self._row, self._row + rows - 1, self._column))
            self._column += number("columns-repeated")

    def end(self, tag: str, text: str) -> None:
        pass
