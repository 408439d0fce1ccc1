"""Rows of cells, from a text file or a worksheet, to a table: find the title and the header."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from propfair.formats.cells import unguard
from propfair.formats.headings import (
    distinct,
    folded,
    header_words,
    named_ends,
    names_the_color,
    words_of,
)
from propfair.formats.table import MAX_COLUMNS, Table, check_table_size
from propfair.model import InputError
from propfair.model.words import count, shorten

Row = tuple[int, list[str]]  # its number in the file, and its cells

SAMPLE_ROWS = 500
_MOST_TITLE_ROWS = 30
_NUMBER = re.compile(r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def table_from_rows(
    format_name: str, raw_rows: Iterable[Row], header: bool | None, *, ragged: bool = False
) -> Table:
    """`ragged` allows rows wider than the header, for formats where cells cannot slip."""
    written: dict[int, int] = {}
    rows = _trimmed(raw_rows, written)
    sample = list(islice(rows, SAMPLE_ROWS))
    if not sample:
        raise InputError("The file is empty.")
    titles = _count_titles([cells for _, cells in sample])
    notes = [f"Skipped {count(titles, 'line')} above the table."] if titles else []
    sample = sample[titles:]
    first, body = sample[0][1], [cells for _, cells in sample[1:]]
    _refuse_matrix(first, body)
    if header is None:
        header = _is_header(first, body)
        notes += [] if header else ["Found no header, so the first row is an edge."]
    names = _names(first, body) if header else []
    width = max(len(names) or _usual_width([first, *body]), written.get(sample[0][0], 0))
    cells, repeats = _columns(
        chain(sample[header:], rows), None if ragged else width, first if header else None
    )
    if repeats:
        notes.append(f"Skipped {count(repeats, 'repeat')} of the header.")
    return _named_table(format_name, names, cells, header, notes)


def _trimmed(rows: Iterable[Row], written: dict[int, int]) -> Iterator[Row]:
    """Rows that hold something, without empty cells at the end. `written` counts those too."""
    for number, raw in rows:
        cells = [unguard(cell.strip()) if "'" in cell else cell.strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            check_table_size(0, len(cells))
        if cells:
            if len(written) < _MOST_TITLE_ROWS:
                written[number] = len(raw)
            yield number, cells


def _filled(cells: Sequence[str]) -> int:
    return len(cells) - cells.count("")


def _usual_width(rows: Sequence[Sequence[str]]) -> int:
    widths = Counter(len(cells) for cells in rows if len(cells) > 2)
    return max(widths, key=lambda width: (widths[width], width), default=2)


def _count_titles(rows: list[list[str]]) -> int:
    """Rows above a recognizable header or, failing one, above the first row with two cells."""
    top = rows[:_MOST_TITLE_ROWS]
    for at, cells in enumerate(top):
        if _names_the_ends(cells, rows[at + 1 :]):
            return at
    width = _usual_width(rows)
    usual = Counter(map(_filled, rows)).most_common(1)[0][0]
    for at, cells in enumerate(top):
        body = rows[at + 1 :]
        fits = width - 1 <= len(cells) and (_filled(cells) >= min(3, usual))
        if fits and _filled(cells) > 1 and _is_header(cells, body):
            return at
        if _filled(cells) >= max(usual, 2) and len(cells) == width and not _is_remark(cells):
            break
    return next(
        (at for at, cells in enumerate(top) if _filled(cells) > 1 and not _is_remark(cells)), 0
    )


def _is_remark(cells: Sequence[str]) -> bool:
    return cells[0].startswith(("# ", "% ")) or cells[0].endswith(":")


def _names_the_ends(first: list[str], rows: list[list[str]]) -> bool:
    """Whether the row is beyond doubt a header, such as "from, to, line"."""
    if [cell.lower() for cell in first] == ["u", "v", "c"]:
        return not any("u" in cells or "v" in cells for cells in rows)
    ends = named_ends(first)
    if not ends or any(map(is_number, first)):
        return False
    if any(map(names_the_color, first)):
        return True
    below = {word for cells in rows[:50] if cells != first for c in cells for word in words_of(c)}
    source, target = (words_of(first[end]) for end in ends[0])
    return all(len(word) > 1 and word not in below for word in (source[0], target[0]))


def _is_header(first: list[str], rows: list[list[str]]) -> bool:
    if _names_the_ends(first, rows):
        return True
    body = [cells for cells in rows if cells != first]
    columns = [
        [cells[at] for cells in body if at < len(cells) and cells[at]] for at in range(len(first))
    ]
    pairs = [(name, column) for name, column in zip(first, columns, strict=True) if name]
    recurring = sum(name in column for name, column in pairs)
    signs = sum(_heads(name, column) for name, column in pairs)
    if signs:
        return signs > recurring
    if any(is_number(name) for name in first) or recurring:
        return False
    if not set(first).isdisjoint(chain.from_iterable(columns)):
        return False
    # Every value of some column comes again and again, and yet the first row's never does.
    return any(len(column) >= 8 and min(Counter(column).values()) >= 3 for column in columns)


def _heads(name: str, column: list[str]) -> bool:
    """Whether the name is a usual heading that its column does not use, or text above numbers."""
    if words := header_words(name):
        return not any(words.intersection(words_of(cell)) for cell in column[:20])
    numbers = sum(map(is_number, column))
    return numbers >= max(2, 0.9 * len(column)) and not is_number(name) and name not in column


def _refuse_matrix(first: list[str], body: list[list[str]]) -> None:
    names = [name for name in first[1:] if name][: SAMPLE_ROWS // 2]
    if len(set(names)) == len(names) > 2 and names == [cells[0] for cells in body[: len(names)]]:
        raise InputError(
            "This is an adjacency matrix. Save the graph as a list of edges instead, "
            "with a source, a target and a color in each row."
        )


def _names(first: list[str], body: list[list[str]]) -> list[str]:
    names = [first[0].lstrip("#% ") or first[0], *first[1:]]
    if _has_row_names(names, body):
        names.insert(0, "")
    return names


def _has_row_names(names: list[str], body: list[list[str]]) -> bool:
    """R's write.table numbers its rows in a first column that the header leaves out."""
    numbers = {cells[0] for cells in body if cells[0].isdigit()}
    wider = sum(len(cells) == len(names) + 1 for cells in body)
    return len(numbers) == len(body) and wider > len(body) / 2 and bool(named_ends(names))


def _columns(
    rows: Iterable[Row], width: int | None, header: list[str] | None
) -> tuple[list[list[str]], int]:
    """The cells by column, and how often the header came again, as in files joined end to end."""
    columns: list[list[str]] = []
    one_copy: dict[str, str] = {}
    kept = repeats = 0
    for number, cells in rows:
        check_table_size(kept + repeats + 1, max(len(cells), len(columns)))
        if cells == header:
            repeats += 1
            continue
        if width is not None and len(cells) > width:
            raise InputError(
                f"Line {number:,} has {len(cells):,} cells where the table has {width:,}, "
                f"starting with “{shorten(cells[0])}”. Put quotes around a label that holds "
                "the separator, and give every column a heading."
            )
        while len(columns) < len(cells):
            columns.append([""] * kept)
        cells += [""] * (len(columns) - len(cells))
        for at, cell in enumerate(cells):
            columns[at].append(one_copy.setdefault(cell, cell))
        kept += 1
    return columns, repeats


def _named_table(
    format_name: str, names: list[str], cells: list[list[str]], header: bool, notes: list[str]
) -> Table:
    if not cells:
        raise InputError("The file has a header but no edges.")
    cells += [[""] * len(cells[0])] * (len(names) - len(cells))
    names += [""] * (len(cells) - len(names))
    used = [at for at, name in enumerate(names) if name or any(cells[at])]
    if len(used) < 2:
        raise InputError(
            "The file has only one column. A list of edges has a source, a target and a color "
            "in each row, separated by commas, semicolons, tabs or spaces."
        )
    columns = distinct(
        " ".join(names[at].split()) or f"column {place}" for place, at in enumerate(used, 1)
    )
    table = Table(
        format_name,
        columns,
        tuple(cells[at] for at in used),
        has_header=header,
        notes=tuple(notes),
    )
    return _with_cytoscape_ends(table)


def _with_cytoscape_ends(table: Table) -> Table:
    """Cytoscape's edge table gives the ends only inside a name: "a (interacts with) b"."""
    by_name = dict(zip(map(folded, table.columns), table.cells, strict=True))
    if not {"name", "interaction"} <= by_name.keys() or named_ends(table.columns):
        return table
    rows = zip(by_name["name"], by_name["interaction"], strict=True)
    parts = [name.partition(f" ({interaction}) ") for name, interaction in rows]
    if not all(part[1] for part in parts):
        return table
    return replace(
        table,
        columns=distinct((*table.columns, "source", "target")),
        cells=(*table.cells, [part[0] for part in parts], [part[2] for part in parts]),
    )
