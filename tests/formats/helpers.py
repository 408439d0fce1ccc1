"""What the tests of the formats share."""

import gzip
import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlwt

from propfair.formats import ReadOptions, apply, propose, read
from propfair.model import InputError
from propfair.model.notes import QuestionError, for_shell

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
    return for_shell(caught.value)


def build(table, options=None):
    """The likeliest reading, even where there is a question."""
    return apply(propose(table, options))


def offered(proposal):
    """The arguments of each answer to the first question."""
    return [option.arguments for question in proposal.questions[:1] for option in question.options]


def readings_on_offer(content, **options):
    """The graph or, where the reader asks, the graphs that its answers lead to."""
    try:
        return [opened(content, **options)]
    except QuestionError as question:
        answers = [options | dict(option.arguments) for option in question.note.options]
    assert answers
    assert options not in answers
    return [graph for answer in answers for graph in readings_on_offer(content, **answer)]


def notes_of(graph):
    return " ".join(map(for_shell, graph.notes))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def xls(rows, merges=()):
    """`merges` are (first row, last row, column), from 0."""
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet1", cell_overwrite_ok=True)
    for top, bottom, column in merges:
        sheet.merge(top, bottom, column, column)
    for at, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(at, column, cell)
    book.save(file)
    return file.getvalue()


def ods(rows):
    """A cell is its text, or its XML if that starts with "<"."""
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    cells = ("".join(c if c[:1] == "<" else cell.format(c) for c in row) for row in rows)
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in cells)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Sheet1">{body}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<m/>", "content.xml": content})


def as_bytes(book):
    """The workbook's file, with a fixed date where openpyxl writes the time of saving."""
    file = io.BytesIO()
    book.save(file)
    parts = parts_of(file.getvalue())
    dated = re.sub(rb"\d{4}-[\d-]+T[\d:]+Z", b"2000-01-01T00:00:00Z", parts["docProps/core.xml"])
    return zipped(parts | {"docProps/core.xml": dated})


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in parts.items():  # A ZipInfo has a fixed date, and a bare name today's.
            archive.writestr(zipfile.ZipInfo(name), content, method, compresslevel=1)
    return file.getvalue()


def gzipped(data):
    return gzip.compress(data, compresslevel=1, mtime=0)


CLUB = undirected(CLUB_ROWS)
