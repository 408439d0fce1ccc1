"""Which column or vertex attribute looks like the groups."""

from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum
from itertools import islice

from propfair.formats.column_names import (
    folded,
    names_a_kind,
    names_a_measure,
    names_bookkeeping,
    names_the_color,
)
from propfair.formats.edge_table import DRAWN_COLOR, End, ReadOptions, Table
from propfair.formats.numeric import is_number
from propfair.model.limits import MAX_GROUPS
from propfair.model.words import listed, shorten

_ENDS: tuple[End, End] = ("source", "target")
_DIRECTIONS = {"directed", "undirected", "mutual", "mixed"}  # Gephi's column "Type"
_YES_OR_NO = {"true", "false"}


class _Look(IntEnum):
    """How much a column looks like groups. Two columns at the best level raise a question."""

    NAMED_COLOR = 0
    CATEGORY = 1
    FEW_NUMBERS = 2
    OF_A_VERTEX = 3
    ANYTHING = 4
    DOUBTFUL = 5
    NO = 6


def color_cells(table: Table, options: ReadOptions) -> Sequence[str]:
    """The color of each row. In a plain table, a vertex's attribute is a column like any other."""
    if options.color_from is None or table.has_header is not None:
        return table.cells[table.columns.index(str(options.color))]
    values = dict(
        zip(table.vertices.ids, table.vertices.attributes[str(options.color)], strict=True)
    )
    ends = table.cells[table.columns.index(str(getattr(options, options.color_from)))]
    return [values.get(end, "") for end in ends]


def color_candidates(table: Table, ends: ReadOptions) -> tuple[list[ReadOptions], bool, str]:
    """The plausible colorings, best first; whether the first is beyond doubt; and a remark."""
    if ends.color is not None and (ends.color_from or ends.color in table.columns):
        return [ends], True, ""
    looks = _looks(table, ends)
    best = min(looks.values(), default=_Look.NO)
    if best == _Look.NO:
        return [], False, ""
    worst = _Look.ANYTHING if best == _Look.OF_A_VERTEX else best
    plausible = sorted((each for each in looks if looks[each] <= worst), key=looks.__getitem__)
    alike: dict[tuple[int, ...], list[ReadOptions]] = {}
    for option in plausible[:12]:
        alike.setdefault(_split(color_cells(table, option)), []).append(option)
    classes = [sorted(options, key=lambda each: _is_hex(table, each)) for options in alike.values()]
    first, *twins = classes[0]
    names = [f"“{shorten(str(twin.color))}”" for twin in twins if twin.color != first.color]
    remark = f"The groups would be the same by {listed(names)}." if names else ""
    sure = len(classes) == 1 and best < _Look.DOUBTFUL
    return [options[0] for options in classes], sure, remark


def _looks(table: Table, ends: ReadOptions) -> dict[ReadOptions, _Look]:
    """Columns, and vertex attributes too if no column looks like groups."""
    attributes = table.vertex_attributes[:30] if ends.color is None else (ends.color,)
    of_vertices = [
        replace(ends, color=name, color_from=end)
        for name in attributes
        for end in _ENDS
        if ends.color_from in (None, end)
    ]
    if ends.color is not None:  # only the end is open
        return {each: _Look.CATEGORY for each in of_vertices if any(color_cells(table, each))}
    of_edges = [
        replace(ends, color=name)
        for name in table.columns
        if name not in (ends.source, ends.target)
        and (ends.color_from is None or table.has_header is not None)
        and not (names_bookkeeping(name) or is_filler(table, name) or numbers_the_rows(table, name))
    ]
    looks = {each: _look(table, each, alone=len(of_edges) == 1) for each in of_edges}
    if min(looks.values(), default=_Look.NO) > _Look.OF_A_VERTEX:
        looks |= {each: _look(table, each) for each in of_vertices}
    return looks


def _look(table: Table, option: ReadOptions, *, alone: bool = False) -> _Look:
    cells = color_cells(table, option)
    values = _values(cells)
    name = str(option.color)
    directions = sum(cell.lower() in _DIRECTIONS for cell in cells[:100])
    if values and names_the_color(name) and not option.color_from:
        return _Look.NAMED_COLOR if len(values) > 1 else _Look.CATEGORY
    if not values or (values & {"directed", "undirected"} and directions > len(cells[:100]) / 2):
        return _Look.NO
    if option.color_from is None or table.has_header is not None:
        return _named_look(name, values, len(cells) - cells.count(""), alone=alone)
    own = table.vertices.attributes[name]
    if list(own) == list(table.vertices.labels) and len(set(own)) == len(own):
        return _Look.NO  # the vertices' own names
    look = _named_look(name, _values(own), len(own) - own.count(""), alone=False)
    if look < _Look.OF_A_VERTEX and len(values) > 1:
        return _Look.ANYTHING if name == DRAWN_COLOR else _Look.OF_A_VERTEX
    return _Look.DOUBTFUL if look <= _Look.ANYTHING else _Look.NO


def _values(cells: Sequence[str]) -> set[str]:
    """The different values, or enough of them to tell that they are too many for groups."""
    return {value.casefold() for value in islice(dict.fromkeys(cells), 4 * MAX_GROUPS) if value}


def _named_look(name: str, values: set[str], filled: int, *, alone: bool) -> _Look:
    """`alone` says that the edges have no other column to choose from."""
    if names_bookkeeping(name):
        return _Look.NO
    if names_the_color(name):
        return _Look.NAMED_COLOR
    if names_a_measure(name):
        return _Look.DOUBTFUL
    if len(values) > MAX_GROUPS:
        return _Look.ANYTHING if alone else _Look.DOUBTFUL
    if len(values) == 1:
        return _Look.ANYTHING if names_a_kind(name) or alone else _Look.DOUBTFUL
    repeats = len(values) <= max(filled / 2, min(filled - 1, 5))
    if names_a_kind(name) and (repeats or filled < 10):
        return _Look.CATEGORY
    if _has_fractions(values):
        return _Look.DOUBTFUL
    if not repeats:
        return _Look.ANYTHING if alone else _Look.DOUBTFUL
    plain = values <= _YES_OR_NO or all(map(is_number, values))
    return _Look.FEW_NUMBERS if plain else _Look.CATEGORY


def _has_fractions(values: set[str]) -> bool:
    numbers = [value.replace(",", ".") for value in values if is_number(value)]
    return len(numbers) > len(values) / 2 and any(float(number) % 1 for number in numbers)


def _split(cells: Sequence[str]) -> tuple[int, ...]:
    """The groups, whatever their names."""
    numbers = {"": 0}
    group = {
        cell: numbers.setdefault(cell.casefold(), len(numbers)) for cell in dict.fromkeys(cells)
    }
    return tuple(map(group.__getitem__, cells))


def _is_hex(table: Table, option: ReadOptions) -> bool:
    """Of two columns with the same groups, names read better than "#AE6017"."""
    return all(cell[0] == "#" for cell in islice(filter(None, color_cells(table, option)), 20))


def is_filler(table: Table, name: str) -> bool:
    """An empty column, or the arrow in "a -> b"."""
    fillers = {""} if names_the_color(name) else {"", "-", "--", "->"}
    return fillers.issuperset(table.cells[table.columns.index(name)])


def numbers_the_rows(table: Table, name: str) -> bool:
    if not table.has_header or name != table.columns[0]:
        return False
    if name in ("column 1", "#"):
        return True
    top = list(table.cells[0][:200])
    counting = ([str(number) for number in range(start, start + len(top))] for start in (0, 1))
    return top in counting and folded(name) in ("x", "no", "no.", "nr", "row", "edge")
