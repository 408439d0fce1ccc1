"""Detects a file's format by its content or, failing that, by its extension."""

import re
from collections.abc import Callable
from dataclasses import replace

from propfair.formats.decoding import decode_with_note
from propfair.formats.edge_table import ReadOptions, RowsToTable, Table
from propfair.formats.json_parsing import parse_json
from propfair.formats.readers.delimited import read_delimited
from propfair.formats.readers.dot.parser import read_dot
from propfair.formats.readers.gexf import read_gexf
from propfair.formats.readers.gml import read_gml
from propfair.formats.readers.graphml import read_graphml
from propfair.formats.readers.node_link import read_node_link
from propfair.formats.readers.pajek.parser import read_pajek
from propfair.formats.readers.python_lists import (
    NETWORKX_LINE,
    TUPLE_LIST,
    read_networkx_list,
    read_tuples,
)
from propfair.formats.readers.sif import read_sif
from propfair.formats.readers.tgf import read_tgf
from propfair.formats.saved import from_saved, looks_saved, saved_table
from propfair.model import InputError

_UNSUPPORTED_SIGNATURES = {
    b"\xd0\xcf\x11\xe0": "an old (.xls) or password-protected workbook. Save it as .xlsx or CSV",
    b"\x1f\x8b": "packed with gzip. Unpack it first",
    b"%PDF-": "a PDF, not a graph",
    b"\x89PNG": "a picture, not a graph",
    b"\xff\xd8\xff": "a picture, not a graph",
}
# Each format has a pattern for the start of the file, and its extensions.
_UNSUPPORTED_TEXT_FORMATS = {
    "GDF": (r"nodedef>", ""),
    "UCINET DL": (r"dl[\s,]++(?:n|nr|format) *=", ""),
    "Matrix Market": (r"%%?MatrixMarket", ""),
    "an adjacency list": (r"#.*\n# GMT .*\n#", ".adjlist"),  # the heading that networkx writes
    "XGMML": (r"(?s)<.*cs\.rpi\.edu/XGMML", ".xgmml"),
    "Cytoscape's CX": (r'\[\s*\{\s*"(?:numberVerification|CXVersion)"', ".cx .cx2"),
}
_BY_NAME_ONLY = {".sif": read_sif, ".tgf": read_tgf}
_FENCED = re.compile(r"```\w*\n(.*)\n```", re.DOTALL)  # as copied from a Markdown page
_COMMENTS = re.compile(r"(?:\s++|(?:[#%]|//)[^\n]*+|/\*.*?\*/)*+", re.DOTALL)
_XML = re.compile(r"<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf|html)[\s>])", re.IGNORECASE)
_XML_ROOT = re.compile(r"<(?:\w{1,20}:)?(graphml|gexf)[\s>/]")
_JSON = re.compile(r'\{\s*+["}]|\[\s*+[\[{\]]')
_GAP = r"(?:\s++|//[^\n]*+|/\*.*?\*/)*+"
_DOT = re.compile(
    rf"""(?:strict\s++)?(?:di)?graph\b{_GAP}(?:"[^"]*+"|[^\s{{,;"]++)?{_GAP}\{{(?!')""",
    re.IGNORECASE | re.DOTALL,
)
_GML = re.compile(r'(?:\w++[ \t]++(?:"[^"]*+"|[^\s\[]++)\s++){0,9}graph\s*+\[', re.IGNORECASE)
_PAJEK = re.compile(r"\*(?:vertices|network|partition|description)(?:\s|$)", re.IGNORECASE)
_DIMACS = re.compile(r"^p +cnf +\d", re.MULTILINE)


def parse(data: bytes, suffix: str, options: ReadOptions, to_table: RowsToTable) -> Table:
    """Read the file with the reader for its format. `suffix` is in lower case, with its dot."""
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from propfair.formats.readers.xlsx.workbook import read_xlsx  # zipfile is slow to import

        return read_xlsx(data, options.header, options.sheet, to_table)
    for magic, what in _UNSUPPORTED_SIGNATURES.items():
        if data.startswith(magic):
            raise InputError(f"The file is {what}.")
    text, note = decode_with_note(data)
    table = _parse_text(text, suffix, options.header, to_table)
    return replace(table, notes=(note, *table.notes)) if note else table


def _parse_text(text: str, suffix: str, header: bool | None, to_table: RowsToTable) -> Table:
    if fenced := _FENCED.fullmatch(text.strip()):
        text = fenced[1]
    if not text or text.isspace():
        raise InputError("The file is empty.")
    _refuse_other_formats(text, suffix)
    comments = _COMMENTS.match(text)
    start = comments.end() if comments else 0
    readers: tuple[tuple[re.Pattern[str], str, Callable[[str], Table]], ...] = (
        (_XML, ".graphml .gexf .xml", _read_xml),
        (
            _JSON,
            ".json .cyjs",
            lambda text: _read_json(_without_leading_comments(text, start), header, to_table),
        ),
        (_DOT, ".dot .gv", read_dot),
        (_GML, ".gml", read_gml),
        (_PAJEK, ".paj", read_pajek),
        (NETWORKX_LINE, "", read_networkx_list),
        (
            TUPLE_LIST,
            "",
            lambda text: read_tuples(_without_leading_comments(text, start), header, to_table),
        ),
    )
    by_content = [read for opening, _, read in readers if opening.match(text, start)]
    by_name = [read for _, suffixes, read in readers if suffix in suffixes.split()]
    for read in by_content + by_name:
        return read(text)
    if _DIMACS.search(text, 0, 10_000):
        raise InputError("The file is a formula in DIMACS CNF, not a graph.")
    if suffix in _BY_NAME_ONLY:
        return _BY_NAME_ONLY[suffix](text)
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


def _read_json(text: str, header: bool | None, to_table: RowsToTable) -> Table:
    document = parse_json(text, number=lambda written: written.removesuffix(".0"))
    if not looks_saved(document):
        return read_node_link(document, header, to_table)
    del document  # This frees its memory before `from_saved` parses the text again.
    return saved_table(from_saved(text))
