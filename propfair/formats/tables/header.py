"""Where a table starts, and whether its first row is a header or an edge."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise

from propfair.formats.column_names import (
    endpoint_columns,
    heading_word,
    is_category_name,
    is_color_name,
    split_words,
)
from propfair.formats.numeric import is_number
from propfair.model import InputError

MAX_TITLE_ROWS = 30


def _filled(cells: Sequence[str]) -> int:
    return len(cells) - cells.count("")


def usual_width(lengths: Iterable[int]) -> int:
    """The most common row length above 2, with ties going to the longer, or else 2."""
    widths = Counter(length for length in lengths if length > 2)
    return max(widths, key=lambda width: (widths[width], width), default=2)


def count_title_rows(rows: list[list[str]]) -> int:
    """How many rows come before the header or, with no header, the first row of two cells."""
    top = rows[:MAX_TITLE_ROWS]
    for at, cells in enumerate(top):
        if _names_the_ends(cells, rows[at + 1 :]):
            return at
    width = usual_width(map(len, rows))
    usual = Counter(map(_filled, rows)).most_common(1)[0][0]
    for at, cells in enumerate(top):
        body = rows[at + 1 :]
        fits = width - 1 <= len(cells) and (_filled(cells) >= min(3, usual))
        if fits and _filled(cells) > 1 and is_header(cells, body):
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
    ends = endpoint_columns(first)
    if not ends or any(map(is_number, first)):
        return False
    if any(map(is_color_name, first)):
        return True
    cells_below = {cell for cells in rows[:50] if cells != first for cell in cells if cell}
    if not cells_below.isdisjoint(first):
        return False
    below = {word for cell in cells_below for word in split_words(cell)}
    source, target = (split_words(first[end]) for end in ends[0])
    return all(len(word) > 1 and word not in below for word in (source[0], target[0]))


def is_header(first: list[str], rows: list[list[str]]) -> bool:
    """Whether `first` names the columns of `rows`, rather than being an edge itself."""
    if _names_the_ends(first, rows) or _is_pandas_default_header(first, rows):
        return True
    body = [cells for cells in rows if cells != first]
    columns = [
        [cells[at] for cells in body if at < len(cells) and cells[at]] for at in range(len(first))
    ]
    pairs = [(name, column) for name, column in zip(first, columns, strict=True) if name]
    if any(name in column for name, column in pairs):
        return False
    if _is_generated_header(first, body):
        return True
    if any(map(is_number, first)):
        return False
    score = sum(_heading_score(name, column) for name, column in pairs)
    if not set(first).isdisjoint(chain.from_iterable(columns)):
        return score > 2 or (score == 2 and any(map(is_color_name, first)))
    if score >= 2 or (endpoint_columns(first) and _pattern_stops_at_header(first, body)):
        return True
    # A column of categories repeats all its values, so a first cell that never recurs is its name.
    return any(len(column) >= 8 and min(Counter(column).values()) >= 3 for column in columns)


def _is_pandas_default_header(first: list[str], rows: list[list[str]]) -> bool:
    """Whether the row is “,0,1,2”, which pandas writes above columns that have no names."""
    return first[:4] == ["", "0", "1", "2"] and all(cells[0].isdigit() for cells in rows)


def _heading_score(name: str, column: list[str]) -> int:
    """2 for text above numbers or a name such as "age group"; 1 for another usual heading."""
    if sum(map(is_number, column)) >= max(2, 0.9 * len(column)):
        return 2
    word = heading_word(name)
    if word is None or any(word in split_words(cell) for cell in column[:20]):
        return 0
    return 2 if is_category_name(word) else 1


def _is_generated_header(first: list[str], body: list[list[str]]) -> bool:
    """Headings made up by a program: "V1, V2, V3", "A, B, C" or "0, 1, 2"."""
    names = [name for name in first if name]
    steps = [(a[:-1] == b[:-1], ord(b[-1]) - ord(a[-1])) for a, b in pairwise(names)]
    return len(names) > 2 and set(steps) == {(True, 1)} and _pattern_stops_at_header(names, body)


def _pattern_stops_at_header(names: list[str], body: list[list[str]]) -> bool:
    """Whether no cell below continues the names' pattern, as "V4" continues "V1, V2, V3"."""
    stem = next(filter(None, names))[:-1]
    return bool(body) and not any(
        cell.startswith(stem) and (len(cell) == len(stem) + 1 or cell[len(stem) :].isdigit())
        for cells in body[:50]
        for cell in cells
    )


def refuse_matrix(first: list[str], body: list[list[str]]) -> None:
    """Raise InputError if the rows have the same labels as the columns."""
    names = [name for name in first[1:] if name][:200]
    square = len(body) <= len(first) or len(names) == 200  # pandas numbers rows and columns alike
    sides = [cells[0] for cells in body[: len(names)]]
    if square and len(set(names)) == len(names) > 2 and names == sides:
        raise InputError(
            "This is an adjacency matrix. Save the graph as a list of edges instead, "
            "with a source, a target and a color in each row."
        )


def column_names(first: list[str], body: list[list[str]]) -> list[str]:
    """The header's names, without a comment sign, and with an empty name for R's row numbers."""
    names = [first[0].lstrip("#% ") or first[0], *first[1:]]
    if _has_row_names(names, body):
        names.insert(0, "")
    return names


def _has_row_names(names: list[str], body: list[list[str]]) -> bool:
    """R's write.table numbers its rows in a first column that the header leaves out."""
    numbers = {cells[0] for cells in body if cells[0].isdigit()}
    wider = sum(len(cells) == len(names) + 1 for cells in body)
    headings = len(names) > 2 or bool(endpoint_columns(names))
    return len(numbers) == len(body) and wider > len(body) / 2 and headings
