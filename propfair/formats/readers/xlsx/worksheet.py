"""The cells of a worksheet, as the text that a user sees in them."""

import re
from collections.abc import Callable
from functools import partial

from propfair.formats.edge_table import Row
from propfair.formats.limits import MAX_LABEL, check_table_size
from propfair.formats.readers.xlsx.archive import damaged

NumberFormat = Callable[[float], str]

_ESCAPED = re.compile(r"_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_")  # Half a surrogate is no letter.


class Strings:
    """Gathers rich text: the table of shared strings, or a cell's own."""

    def __init__(self) -> None:
        self.items: list[str] = []
        self._runs: list[str] = []
        self._phonetic = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._phonetic |= tag == "rPh"  # This is a reading aid for Japanese, not part of the text.

    def end(self, tag: str, text: str) -> None:
        if tag == "t" and not self._phonetic:
            self._runs.append(text)
        elif tag == "rPh":
            self._phonetic = False
        elif tag in ("si", "is"):
            # A million cells may share one string, so it is truncated. It stays longer than
            # MAX_LABEL, so that it is still refused if it is used as a label.
            whole = "".join(self._runs).strip()[: 2 * MAX_LABEL]
            self.items.append(_ESCAPED.sub(lambda code: chr(int(code[1], 16)), whole))
            self._runs.clear()


def number_format(code: str, *, from_1904: bool) -> NumberFormat:
    """A formatter for an Excel format code. Only dates and zero padding, as in 007, are kept."""
    from openpyxl.styles.numbers import is_date_format

    if re.fullmatch("0{2,20}", code):
        return lambda number: _plain(number).zfill(len(code))
    return partial(_date, from_1904=from_1904) if is_date_format(code) else _plain


def _plain(number: float) -> str:
    return f"{number:.15g}"  # Excel shows 15 digits


def _date(number: float, *, from_1904: bool) -> str:
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    moment = from_excel(number, MAC_EPOCH if from_1904 else WINDOWS_EPOCH)
    return str(moment).removesuffix(" 00:00:00")


class Sheet:
    """A worksheet's XML handler. It appends to `rows`, which the caller empties as it goes."""

    def __init__(self, strings: list[str], formats: dict[str, NumberFormat]) -> None:
        self.rows: list[Row] = []
        self.unknown = 0  # This counts formulas with no stored result, and errors such as #N/A.
        self._strings, self._formats = strings, formats
        self._inline = Strings()
        self._cells: list[str] = []
        self._cell: dict[str, str] = {}
        self._value = ""
        self._formula = False
        self._row = self._column = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            self._cell, self._value, self._formula = attributes, "", False
        elif tag == "row":
            number = attributes.get("r", "")
            self._row = int(number) if number.isdecimal() and len(number) < 9 else self._row + 1
        elif tag == "rPh":
            self._inline.start(tag, attributes)

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self._value = text.strip()
        elif tag == "c":
            self._place(self._text())
        elif tag == "row":
            if self._cells:
                self.rows.append((self._row, self._cells))
            self._cells, self._column = [], 0
        elif tag == "f":
            self._formula = True
        else:
            self._inline.end(tag, text)

    def _place(self, text: str) -> None:
        letters = self._cell.get("r", "").rstrip("0123456789")
        self._column = column_number(letters) if letters else self._column + 1
        if text:
            check_table_size(0, self._column)
            self._cells += [""] * (self._column - len(self._cells))
            self._cells[self._column - 1] = text

    def _text(self) -> str:
        kind, value = self._cell.get("t", "n"), self._value
        if self._inline.items:
            return self._inline.items.pop()
        if kind == "e" or not value:
            self.unknown += kind == "e" or (self._formula and kind != "str")
            return ""
        if kind == "s":
            if not (value.isdecimal() and len(value) < 9 and int(value) < len(self._strings)):
                raise damaged("a cell points to a text that is missing")
            return self._strings[int(value)]
        if kind == "b":
            return "TRUE" if value == "1" else "FALSE"
        return self._number(value) if kind == "n" else value

    def _number(self, value: str) -> str:
        shown = self._formats.get(self._cell.get("s", "0"), _plain)
        if shown is _plain and value.isdecimal():
            return value
        try:
            return shown(float(value))
        except (ValueError, OverflowError):
            return value


def column_number(letters: str) -> int:
    if len(letters) > 3 or not (letters.isascii() and letters.isalpha()):
        raise damaged("a cell has no proper address")
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number
