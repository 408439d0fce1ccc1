"""Excel workbooks.

The XML is streamed here because both libraries let a small file take any amount of memory:
openpyxl builds whole trees for the styles and for a row, and calamine allocates the whole
rectangle around a sheet's cells. calamine also drops the zeros of an id shown as 007.
"""

import posixpath
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from propfair.formats.edge_table import Row
from propfair.formats.limits import MAX_ROWS
from propfair.formats.readers.merged_cells import Merge, filled_down
from propfair.formats.readers.xlsx.archive import Archive, damaged
from propfair.formats.readers.xlsx.worksheet import (
    NumberFormat,
    Sheet,
    Strings,
    column_number,
    number_format,
)
from propfair.model.words import count

_WORKBOOK = "xl/workbook.xml"
_MAX_ENTRIES = 100_000  # Excel allows 65,490 cell styles
_ATTRIBUTES = {"Id", "Type", "Target", "id", "name", "state", "date1904", "numFmtId", "formatCode"}
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})""")


class _Entries:
    """The attributes of the wanted elements of a part, by "parent/tag"."""

    def __init__(self, archive: Archive, part: str | None, *wanted: str) -> None:
        self.found: dict[str, list[dict[str, str]]] = {path: [] for path in wanted}
        self._open = [""]
        if part:
            archive.read(part, self)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        entries = self.found.get(f"{self._open[-1]}/{tag}")
        self._open.append(tag)
        if entries is not None:
            named = ((key.rpartition(":")[2], value) for key, value in attributes.items())
            entries.append({key: value[:255] for key, value in named if key in _ATTRIBUTES})
            if len(entries) > _MAX_ENTRIES:
                raise damaged("it lists more styles or sheets than Excel allows")

    def end(self, tag: str, text: str) -> None:
        self._open.pop()


class XlsxBook:
    """A `Workbook`."""

    format = "Excel"

    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        path = "Relationships/Relationship"
        links = _Entries(archive, "xl/_rels/workbook.xml.rels", path).found[path]
        by_id = {link.get("Id"): _part(link) for link in links}
        by_kind = {link.get("Type", "").rpartition("/")[2]: _part(link) for link in links}
        book = _Entries(archive, _WORKBOOK, "sheets/sheet", "workbook/workbookPr").found
        visible_first = sorted(book["sheets/sheet"], key=lambda s: s.get("state", "v")[:1] == "h")
        self._parts = {s.get("name", ""): by_id.get(s.get("id"), "") for s in visible_first}
        # Many names for one part would have it read many times.
        first_name = {part: name for name, part in reversed(self._parts.items())}
        self.sheets: Sequence[str] = [n for n, p in self._parts.items() if first_name[p] == n]
        if not self.sheets:
            raise damaged("it has no sheet")
        self._strings = Strings()
        if "sharedStrings" in by_kind:
            archive.read(by_kind["sharedStrings"], self._strings)
        from_1904 = any(p.get("date1904") in ("1", "true") for p in book["workbook/workbookPr"])
        self._formats = _number_formats(archive, by_kind.get("styles"), from_1904=from_1904)

    def rows(self, sheet: str, notes: list[str]) -> Iterator[Row]:
        part = self._parts[sheet]
        # The merged ranges are listed after the cells.
        merges = (
            Merge(int(found[2]), int(found[3]), column_number(found[1].decode()) - 1)
            for found in islice(self._archive.search(part, _MERGED), MAX_ROWS)
        )
        return filled_down(self._stored_rows(part, notes), merges)

    def _stored_rows(self, part: str, notes: list[str]) -> Iterator[Row]:
        sheet = Sheet(self._strings.items, self._formats)
        for _ in self._archive.stream(part, sheet):
            yield from sheet.rows
            sheet.rows.clear()
        if sheet.unknown:
            cells = count(sheet.unknown, "cell")
            notes.append(f"Left {cells} empty for an error or a formula with no result.")


def _part(link: dict[str, str]) -> str:
    return posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")


def _number_formats(
    archive: Archive, part: str | None, *, from_1904: bool
) -> dict[str, NumberFormat]:
    """How numbers are shown, by the index of a cell's style, where that is not "General"."""
    styles = _Entries(archive, part, "numFmts/numFmt", "cellXfs/xf").found
    used = {str(at): style.get("numFmtId", "0") for at, style in enumerate(styles["cellXfs/xf"])}
    if set(used.values()) <= {"0"}:
        return {}
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    codes |= {f.get("numFmtId", ""): f.get("formatCode", "") for f in styles["numFmts/numFmt"]}
    formats = {
        number: number_format(codes.get(number, ""), from_1904=from_1904)
        for number in set(used.values())
    }
    return {style: formats[number] for style, number in used.items()}
