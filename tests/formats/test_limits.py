"""Files that are too big, or built to be slow. A quadratic reader would hang on these."""

import zipfile

import pytest

from propfair.formats import read_file
from propfair.model import InputError
from propfair.model.limits import MAX_EDGES, MAX_FILE_BYTES, MAX_GROUPS
from tests.formats.helpers import (
    HEADER,
    as_bytes,
    gzipped,
    opened,
    parts_of,
    refusal,
    workbook,
    zipped,
)

MANY = 200_000
NAMES = " ".join(f"n{at}" for at in range(2000))
ENTITY = '<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>'
SHEET = "xl/worksheets/sheet1.xml"

HOSTILE = {
    "file size": (lambda: b"a" * (MAX_FILE_BYTES + 1), "larger than 20 MB"),
    "edges": (
        lambda: "".join(f"a{at // 500},b{at % 500},r\n" for at in range(MAX_EDGES + 1)),
        "250,000 edges",
    ),
    "groups": (lambda: "".join(f"{at}a,{at}b,{at}\n" for at in range(MAX_GROUPS + 1)), "groups"),
    "rows": (lambda: "a,b,c\n" * 3_100_000, "1,000,000 rows"),
    "columns": (lambda: "a," * 5000, "1,000 columns"),
    "line": (lambda: "a," * 5_000_000, "Line 1 is longer"),
    "label": (lambda: f"a,{'b' * 1001},red", "longer than 1,000"),
    "open quote": (lambda: 'a,b,red\n"' + "c,d,red\n" * MANY, "Line 2 opens a quote"),
    "binary": (lambda: bytes(range(256)) * 9, "binary"),
    "xls": (lambda: b"\xd0\xcf\x11\xe0" + bytes(99), ".xls"),
    "two files": (lambda: zipped({"a.csv": "a,b,red", "b.csv": ""}), "“a.csv” and “b.csv”"),
    "zip size": (lambda: zipped({"a.csv": b"a" * (MAX_FILE_BYTES + 1)}), "more than 20 MB"),
    "gzip size": (lambda: gzipped(b"a" * (MAX_FILE_BYTES + 1)), "more than 20 MB"),
    "nested archive": (lambda: gzipped(gzipped(b"a,b,red")), "another archive"),
    "dimacs vertices": (lambda: "p edge 99999999 1\ne 1 2", "500,000 vertices"),
    "matrix size": (lambda: "%%MatrixMarket matrix array\n99999999 9\n1", "500,000 vertices"),
    "python depth": (lambda: "[" + "(" * MANY, "nested too deeply"),
    "python quotes": (lambda: "{'a': " + "\\'" * MANY, "Python list or dict"),
    "xml entity": (lambda: f"{ENTITY}<graphml>&b;</graphml>", "never expanded"),
    "xml depth": (lambda: "<gexf>" + "<node>" * MANY, "nested more than"),
    "xml tag": (lambda: f'<graphml><node id="{"a" * 9_000_000}"/></graphml>', "over 5 MB"),
    "xml names": (lambda: "<gexf>" + "".join(f"<a{at}/>" for at in range(MANY)), "tag names"),
    "json depth": (lambda: "[" * MANY, "nested too deeply"),
    "json lists": (lambda: "[" + "[]," * 2_000_000, "lists and objects"),
    "json number": (lambda: f'{{"format": "propfair", "version": {"1" * MANY}}}', "too long"),
    "gml depth": (lambda: "graph [ " * MANY, "nested more than"),
    "gml keys": (
        lambda: "graph [" + "".join(f"edge [ source 1 target 2 k{at} 1 ]" for at in range(5000)),
        "1,000 columns",
    ),
    "gml quote": (lambda: "graph [ " + "a" * MANY + ' "', "expected a key"),
    "dot depth": (lambda: "graph " + "{" * MANY, "nested more than"),
    "dot product": (lambda: f"graph {{ {{{NAMES}}} -- {{{NAMES}}} }}", "1,000,000 rows"),
    "dot comments": (lambda: "graph { " + "/* " * MANY, "does not belong"),
    "dot html": (lambda: "graph { " + "<" * MANY, "never closed"),
    "tuples": (lambda: "[(1, 2, 3), (" + "1, " * MANY, "in place of a tuple"),
    "pajek quotes": (
        lambda: "*vertices 1\n1 a 0.0 0.0 box\n" + ("1 " + '"a ' * 40_000 + "\n") * 5,
        "has no edges",
    ),
    "pajek vertices": (lambda: "*Vertices 999999999999", "500,000 vertices"),
}


@pytest.mark.parametrize("name", HOSTILE)
def test_hostile_files_are_refused(name):
    make, cause = HOSTILE[name]
    message = refusal(make())
    assert cause in message
    assert len(message) < 300


def test_a_file_named_in_the_xml_is_not_read(tmp_path):
    other = tmp_path / "other.dtd"
    other.write_text('<!ENTITY e "red">')
    body = '<graphml><edge source="a" target="b"><data key="color">{}</data></edge></graphml>'
    outside = f'<!DOCTYPE graphml SYSTEM "{other.as_uri()}">'
    inside = f'<!DOCTYPE graphml [<!ENTITY e SYSTEM "{other.as_uri()}">]>'
    assert "never expanded" in refusal(outside + body.format("&e;"))
    assert "never expanded" in refusal(inside + body.format("&e;"))
    assert opened(outside + body.format("R&amp;D")).colors == ("R&D",)


@pytest.fixture(scope="module")
def parts():
    return parts_of(as_bytes(workbook(Sheet1=[HEADER, ("a", "b", "red")])))


@pytest.mark.parametrize("part", [SHEET, "xl/workbook.xml", "xl/styles.xml"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_entities_in_a_workbook_are_refused(parts, part, encoding):
    hostile = f"{ENTITY}<x>&b;</x>".encode(encoding)
    assert "never expanded" in refusal(zipped(parts | {part: hostile}))


def test_zip_bombs_are_refused(parts):
    assert "100 times its size" in refusal(zipped(parts | {SHEET: b"<a/>" * 5_000_000}))
    assert "damaged" in refusal(zipped(parts, zipfile.ZIP_BZIP2))
    data = bytearray(zipped(parts))
    size_at = data.index(b"PK\x01\x02") + 24
    data[size_at : size_at + 4] = (201 << 20).to_bytes(4, "little")
    assert "more than 200 MB" in refusal(bytes(data))


def test_a_cell_far_to_the_right_is_refused(parts):
    sheet = '<sheet><row><c r="XFD1"><v>1</v></c></row></sheet>'
    assert "1,000 columns" in refusal(zipped(parts | {SHEET: sheet}))


def test_paths_that_cannot_be_read(tmp_path):
    with (tmp_path / "big.csv").open("wb") as big:
        big.truncate(MAX_FILE_BYTES + 1)
    for name, cause in (("no.csv", "not exist"), (".", "a directory"), ("big.csv", "20 MB")):
        with pytest.raises(InputError, match=cause):
            read_file(tmp_path / name)
