"""What the tests of the formats share."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from propfair.formats import ReadOptions, read
from propfair.model import InputError

FIXTURES = Path(__file__).parent / "fixtures"
CLUB_FILES = sorted(FIXTURES.glob("club.*"))
CLUB_ROWS = [
    ("Ann", "Bob", "chess"),
    ("Bob", "Zoë", "tennis"),
    ("Zoë", "Dee Dee", "chess"),
    ("Ann", "Bob", "tennis"),
    ("Dee Dee", "Ann", "choir"),
]
HEADER = ("source", "target", "color")


def undirected(rows):
    return sorted((*sorted(row[:2]), row[2]) for row in rows)


def edges_of(graph):
    return undirected(graph.labeled(edge) for edge in range(len(graph.edges)))


def opened(content, filename="", **options):
    data = content.encode() if isinstance(content, str) else content
    return read(data, filename, ReadOptions(**options)).graph


def refusal(content, filename="", **options):
    with pytest.raises(InputError) as caught:
        opened(content, filename, **options)
    return str(caught.value)


def notes_of(graph):
    return " ".join(graph.notes)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def as_bytes(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


CLUB = undirected(CLUB_ROWS)
