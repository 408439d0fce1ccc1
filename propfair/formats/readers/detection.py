"""Detects a file's format by its content or, failing that, by its extension."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePath

from propfair.formats.decoding import decode_with_note
from propfair.formats.edge_table import RowsToTable, Table, Workbook
from propfair.formats.json_parsing import parse_json
from propfair.formats.readers.adjacency import (
    NETWORKX_HEADING,
    has_colon_lines,
    read_adjlist,
    read_colon_lines,
)
from propfair.formats.readers.delimited import read_delimited
from propfair.formats.readers.dot.parser import read_dot
from propfair.formats.readers.gexf import read_gexf
from propfair.formats.readers.gml import read_gml
from propfair.formats.readers.graphml import read_graphml
from propfair.formats.readers.node_link import read_node_link
from propfair.formats.readers.numbered import (
    DIMACS_GRAPH,
    MATRIX_MARKET,
    read_dimacs_graph,
    read_matrix_market,
)
from propfair.formats.readers.pajek.parser import read_pajek
from propfair.formats.readers.python_lists import (
    ENDS_WITH_ATTRIBUTES,
    LITERAL,
    NETWORKX_LINE,
    TUPLE_LIST,
    TUPLE_VERTICES,
    literal_as_json,
    read_networkx_list,
    read_tuple_vertices,
    read_tuples,
)
from propfair.formats.readers.sif import read_sif
from propfair.formats.readers.tgf import read_tgf
from propfair.formats.saved import from_saved, looks_saved, saved_table
from propfair.model import InputError

_UNSUPPORTED_SIGNATURES = {
    b"\xfd7zXZ": "packed with xz. Unpack it first",
    b"BZh91AY": "packed with bzip2. Unpack it first",
    b"\x28\xb5\x2f\xfd": "packed with Zstandard. Unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive. Unpack it first",
    b"Rar!\x1a": "a RAR archive. Unpack it first",
    b"PAR1\x15": "Parquet. Save it as CSV, or open it with pandas",
    b"SQLite format 3": "an SQLite database. Export the table as CSV",
    b"RDX3\n": "saved data from R. Save the table as CSV",
    b"MATLAB 5": "saved data from MATLAB. Save the table as CSV",
    b"\x93NUMPY": "a NumPy array. Save it as CSV",
    b"%PDF-": "a PDF, not a graph",
    b"\x89PNG": "a picture, not a graph",
    b"\xff\xd8\xff": "a picture, not a graph",
}
# Each format has a pattern for the start of the file, and its extensions.
_UNSUPPORTED_TEXT_FORMATS = {
    "GDF": (r"nodedef>", ""),
    "UCINET DL": (r"dl[\s,]++(?:n|nr|format) *=", ""),
    "a Mermaid diagram": (
        r"(?:(?:graph|flowchart) +(?:LR|RL|TD|TB|BT) *(?:;|\n)(?!\s*[{\[]))",
        ".mmd",
    ),
    "a PlantUML diagram": (r"@startuml", ".puml"),
    "a LEDA graph": (r"LEDA\.GRAPH", ".lgr"),
    "a Tulip graph": (r'\(tlp "', ".tlp"),
    "in graph6 or sparse6": (r">>(?:graph|sparse|digraph)6<<", ".g6 .s6"),
    "a METIS graph": (r"(?!)", ".metis"),
    "a TSPLIB problem": (r"NAME *:.*\n(?:.*\n){0,5}TYPE *: *A?TSP", ".tsp"),
    "PrefLib's list of votes": (r"# FILE NAME: .*\.(?:[st]o[ci]|cat)\n", ".soc .soi .toc .toi"),
    "RDF": (r"@(?:prefix|base) ", ".ttl"),
    "XGMML": (r"(?s)<.*cs\.rpi\.edu/XGMML", ".xgmml"),
    "Cytoscape's CX": (r'\[\s*\{\s*"(?:numberVerification|CXVersion)"', ".cx .cx2"),
}
_BY_NAME_ONLY = {".sif": read_sif, ".tgf": read_tgf}
# Text copied from a Markdown page keeps its fences.
_FENCED = re.compile(r"```\w*\n(.*)\n```", re.DOTALL)
_COMMENTS = re.compile(r"(?:\s++|(?:[#%]|//)[^\n]*+|/\*.*?\*/)*+", re.DOTALL)
_XML = re.compile(r"<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf|html)[\s>])", re.IGNORECASE)
_XML_ROOT = re.compile(r"<(?:\w{1,20}:)?(graphml|gexf)[\s>/]")
_JSON = re.compile(r'\{\s*+["}]|\[\s*+[\[{\]]')
_JSON_LINES = re.compile(r"\s*+[{\[][^\n]*[}\]][ \t]*+\n\s*+[{\[]")
_GAP = r"(?:\s++|//[^\n]*+|/\*.*?\*/)*+"
_DOT = re.compile(
    rf"""(?:strict\s++)?(?:di)?graph\b{_GAP}(?:"[^"]*+"|[^\s{{,;"]++)?{_GAP}\{{(?!')""",
    re.IGNORECASE | re.DOTALL,
)
_GML = re.compile(r'(?:\w++[ \t]++(?:"[^"]*+"|[^\s\[]++)\s++){0,9}graph\s*+\[', re.IGNORECASE)
_PAJEK = re.compile(r"\*(?:vertices|network|partition|description)(?:\s|$)", re.IGNORECASE)
_DIMACS = re.compile(r"^p +cnf +\d", re.MULTILINE)


_GZIP, _ZIP, _OLD_EXCEL = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06"), b"\xd0\xcf\x11\xe0"


def parse(
    data: bytes,
    filename: str,
    header: bool | None,
    to_table: RowsToTable,
    *,
    unpacked: bool = False,
) -> Table | Workbook:
    """Read the file with the reader for its format. An archive is unpacked only once."""
    if data.startswith((_GZIP, *_ZIP, _OLD_EXCEL)):
        content = _open_container(data, filename)
        if not isinstance(content, tuple):
            return content
        if unpacked:
            raise InputError("The archive holds another archive. Unpack it first.")
        return parse(*content, header, to_table, unpacked=True)
    if data[257:263] in (b"ustar\0", b"ustar "):
        raise InputError("The file is a tar archive. Unpack it first.")
    for magic, what in _UNSUPPORTED_SIGNATURES.items():
        if data.startswith(magic):
            raise InputError(f"The file is {what}.")
    text, note = decode_with_note(data)
    table = _parse_text(text, PurePath(filename).suffix.lower(), header, to_table)
    return replace(table, notes=(note, *table.notes)) if note else table


def _open_container(data: bytes, filename: str) -> Workbook | tuple[bytes, str]:
    """A workbook, or the content and the name of a packed file."""
    # zipfile and subprocess are slow to import.
    from propfair.formats.readers.archives import gunzip, only_file, open_zip
    from propfair.formats.readers.calamine.workbook import ODS_CONTENT, CalamineBook
    from propfair.formats.readers.xlsx.archive import Archive
    from propfair.formats.readers.xlsx.workbook import XlsxBook

    if data.startswith(_GZIP):
        return gunzip(data), re.sub(r"(?i)\.gz$", "", filename)
    if data.startswith(_OLD_EXCEL):
        return CalamineBook(data, "Excel")
    archive = open_zip(data)
    names = {name.lower() for name in archive.namelist()}
    if "xl/workbook.xml" in names:
        return XlsxBook(Archive(archive, len(data)))
    if "xl/workbook.bin" in names:
        raise InputError("The file is a binary workbook (.xlsb). Save it as .xlsx or CSV.")
    if {ODS_CONTENT, "mimetype"} <= names:
        return CalamineBook(data, "OpenDocument", Archive(archive, len(data)))
    return only_file(archive)


def _parse_text(text: str, suffix: str, header: bool | None, to_table: RowsToTable) -> Table:
    if fenced := _FENCED.fullmatch(text.strip()):
        text = fenced[1]
    if not text or text.isspace():
        raise InputError("The file is empty.")
    _refuse_other_formats(text, suffix)
    if MATRIX_MARKET.match(text):
        return read_matrix_market(text)
    if DIMACS_GRAPH.match(text):
        return read_dimacs_graph(text)
    if suffix == ".adjlist" or NETWORKX_HEADING.match(text):
        return read_adjlist(text)
    comments = _COMMENTS.match(text)
    start = comments.end() if comments else 0

    def code() -> str:
        return _without_leading_comments(text, start)

    readers: tuple[tuple[re.Pattern[str], str, Callable[[str], Table]], ...] = (
        (_XML, ".graphml .gexf .xml", _read_xml),
        (_JSON, ".json .cyjs .jsonl .ndjson", lambda _: _read_json(code(), header, to_table)),
        (_DOT, ".dot .gv", read_dot),
        (_GML, ".gml", read_gml),
        (_PAJEK, ".paj", read_pajek),
        (NETWORKX_LINE, "", read_networkx_list),
        (TUPLE_VERTICES, "", lambda text: read_tuple_vertices(text, header, to_table)),
        (TUPLE_LIST, "", lambda _: read_tuples(code(), header, to_table)),
        (LITERAL, "", lambda _: _read_literal(code(), header, to_table)),
        (ENDS_WITH_ATTRIBUTES, "", read_networkx_list),
    )
    by_content = [read for opening, _, read in readers if opening.match(text, start)]
    by_name = [read for _, suffixes, read in readers if suffix in suffixes.split()]
    for read in by_content + by_name:
        return read(text)
    if _DIMACS.search(text, 0, 10_000):
        raise InputError("The file is a formula in DIMACS CNF, not a graph.")
    if suffix in _BY_NAME_ONLY:
        return _BY_NAME_ONLY[suffix](text)
    if has_colon_lines(text):
        return read_colon_lines(text)
    return read_delimited(text, header, to_table)


def _refuse_other_formats(text: str, suffix: str) -> None:
    """Refuse known formats that would otherwise be misread as edge lists, with no error."""
    for name, (mark, suffixes) in _UNSUPPORTED_TEXT_FORMATS.items():
        if suffix in suffixes.split() or re.match(mark, text[:2000].lstrip(), re.IGNORECASE):
            raise InputError(
                f"The file is {name}, which does not open. "
                "Save the graph as GraphML, or as a list of edges in CSV."
            )


def _without_leading_comments(text: str, start: int) -> str:
    """The text from `start` on, with its line numbers unchanged."""
    return "\n" * text.count("\n", 0, start) + text[start:]


def _read_xml(text: str) -> Table:
    root = _XML_ROOT.search(text)
    if root is None:
        raise InputError("The file is not GraphML or GEXF: it has no <graphml> or <gexf> element.")
    return read_graphml(text) if root[1] == "graphml" else read_gexf(text)


def _as_written(number: str) -> str:
    return number.removesuffix(".0")


def _read_literal(text: str, header: bool | None, to_table: RowsToTable) -> Table:
    try:
        document = parse_json(literal_as_json(text))
    except InputError as error:
        raise InputError(str(error).replace("The JSON", "The Python list or dict", 1)) from None
    return replace(read_node_link(document, header, to_table), format="Python")


def _read_json(text: str, header: bool | None, to_table: RowsToTable) -> Table:
    try:
        document = parse_json(text, number=_as_written)
    except InputError:
        if _JSON_LINES.match(text):
            lines = ",\n".join(line for line in text.split("\n") if line.strip())
            text = f"[{lines}]"
            document = parse_json(text, number=_as_written)
        elif LITERAL.match(text.lstrip()) and "'" in text[:200]:
            return _read_literal(text, header, to_table)
        else:
            raise
    if not looks_saved(document):
        return read_node_link(document, header, to_table)
    del document  # This frees its memory before `from_saved` parses the text again.
    return saved_table(from_saved(text))
