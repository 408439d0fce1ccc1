"""Excel workbooks.

The XML is streamed here because openpyxl builds whole trees for the styles and for a row,
so that a small file can take any amount of memory.
"""

import posixpath
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from propfair.formats.column_names import endpoint_columns, normalized, split_words
from propfair.formats.edge_table import Row, RowsToTable, Table
from propfair.formats.readers.xlsx.archive import Archive, damaged
from propfair.formats.readers.xlsx.worksheet import NumberFormat, Sheet, Strings, number_format
from propfair.model import InputError
from propfair.model.words import count, listed, shorten

_WORKBOOK = "xl/workbook.xml"
_MAX_SHEETS_TRIED = 10
_MAX_ENTRIES = 100_000  # Excel allows 65,490 cell styles
_ATTRIBUTES = {"Id", "Type", "Target", "id", "name", "state", "date1904", "numFmtId", "formatCode"}
_EDGE_WORDS = {"edge", "edges", "edgelist", "link", "links", "ties", "connections"}


def read_xlsx(data: bytes, header: bool | None, wanted: str | None, to_table: RowsToTable) -> Table:
    """Read the sheet named `wanted`, or else the one that looks most like a list of edges."""
    book = _Workbook(Archive(data))
    name = book.likeliest_sheet(to_table) if wanted is None else book.sheet_named(wanted)
    sheet = book.new_sheet()
    table = to_table("Excel", book.rows(name, sheet), header, ragged=True)
    others = [f"“{shorten(other)}”" for other in book.sheets if other != name]
    notes = (
        others and f"Read the sheet “{shorten(name)}”, and not {listed(others)}.",
        sheet.unknown
        and f"Left {count(sheet.unknown, 'cell')} empty for an error or a formula with no result.",
        sheet.merged and "A cell that is merged down several rows counts only in the first.",
    )
    return replace(
        table,
        sheets=tuple(book.sheets),
        sheet=name,
        notes=(*(note for note in notes if isinstance(note, str)), *table.notes),
    )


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


class _Workbook:
    def __init__(self, archive: Archive) -> None:
        if _WORKBOOK not in archive.parts:
            raise InputError(
                "The file is a zip archive, but not an .xlsx workbook. "
                "Unpack it, or save it as .xlsx or CSV."
            )
        self._archive = archive
        path = "Relationships/Relationship"
        links = _Entries(archive, "xl/_rels/workbook.xml.rels", path).found[path]
        by_id = {link.get("Id"): _part(link) for link in links}
        by_kind = {link.get("Type", "").rpartition("/")[2]: _part(link) for link in links}
        book = _Entries(archive, _WORKBOOK, "sheets/sheet", "workbook/workbookPr").found
        visible_first = sorted(book["sheets/sheet"], key=lambda s: s.get("state", "v")[:1] == "h")
        self.sheets = {s.get("name", ""): by_id.get(s.get("id"), "") for s in visible_first}
        if not self.sheets:
            raise damaged("it has no sheet")
        self._strings = Strings()
        if "sharedStrings" in by_kind:
            archive.read(by_kind["sharedStrings"], self._strings)
        from_1904 = any(p.get("date1904") in ("1", "true") for p in book["workbook/workbookPr"])
        self._formats = _number_formats(archive, by_kind.get("styles"), from_1904=from_1904)

    def new_sheet(self) -> Sheet:
        return Sheet(self._strings.items, self._formats)

    def rows(self, name: str, sheet: Sheet) -> Iterator[Row]:
        for _ in self._archive.stream(self.sheets[name], sheet):
            yield from sheet.rows
            sheet.rows.clear()

    def sheet_named(self, wanted: str) -> str:
        for name in self.sheets:
            if normalized(name) == normalized(wanted):
                return name
        names = listed([f"“{shorten(name)}”" for name in self.sheets], 20)
        raise InputError(f"The workbook has no sheet “{shorten(wanted)}”. It has {names}.")

    def likeliest_sheet(self, to_table: RowsToTable) -> str:
        """The first sheet that looks most like a list of edges."""
        by_part = {part: name for name, part in reversed(self.sheets.items())}
        names = [name for name in self.sheets if by_part[self.sheets[name]] == name]
        if len(names) == 1:
            return names[0]
        return max(names[:_MAX_SHEETS_TRIED], key=lambda name: self._score(name, to_table))

    def _score(self, name: str, to_table: RowsToTable) -> tuple[bool, ...]:
        """How much the top of the sheet looks like a list of edges. A larger score is better."""
        top = list(islice(self.rows(name, self.new_sheet()), 50))
        try:
            columns = to_table("Excel", top, None, ragged=True).columns
        except InputError:
            return ()
        named = not _EDGE_WORDS.isdisjoint(split_words(name))
        return bool(endpoint_columns(columns)), named, len(columns) > 2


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
