"""Ranks the columns and vertex attributes by how likely each is to hold the edges' colors."""

from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum
from itertools import chain, cycle, islice

from propfair.formats.cells import holds_addresses, holds_times
from propfair.formats.column_names import (
    is_category_name,
    is_color_name,
    is_id_name,
    is_label_name,
    is_measure_name,
    is_metadata_name,
    is_person_name,
    is_total_name,
    normalized,
    quoted,
    split_words,
    unique_names,
)
from propfair.formats.edge_table import DRAWN_COLOR, End, ReadOptions, Table
from propfair.formats.numeric import is_number
from propfair.formats.tables.layouts import Layout, matrix_items, row_labels, split_cell
from propfair.model.limits import MAX_GROUPS
from propfair.model.words import listed

_ENDS: tuple[End, End] = ("source", "target")
_DIRECTIONS = {"directed", "undirected", "mutual", "mixed"}  # Gephi's column "Type"
_YES_OR_NO = {"true", "false"}


class _Rank(IntEnum):
    """How likely a column is to be the color, best first. A tie for best is put to the user."""

    NAMED_COLOR = 0  # It is named "color" or "group".
    CATEGORY = 1  # It has a few words that repeat, or a name such as "type".
    FEW_NUMBERS = 2  # It has a few whole numbers, or true and false.
    VERTEX_CATEGORY = 3  # It is one of the above, but an attribute of the vertices.
    FALLBACK = 4  # It is used without asking if there is nothing else.
    DOUBTFUL = 5  # It is offered, but never used without asking.
    UNLIKELY = 6  # It is a quantity, or differs in most rows, so only a note mentions it.
    EXCLUDED = 7  # It is never mentioned.


def is_on_vertices(table: Table, options: ReadOptions) -> bool:
    """Whether the color is a vertex attribute. In a plain table it is a column like any other."""
    return options.color_from is not None and options.color in table.vertices.attributes


def color_cells(table: Table, options: ReadOptions) -> Sequence[str]:
    """The color of each row."""
    if not is_on_vertices(table, options):
        return table.column(str(options.color))
    side = int(options.color_from == "target")
    values = table.vertices.values(str(options.color), side)
    return [values.get(end, "") for end in table.column(str(getattr(options, _ENDS[side])))]


def color_candidates(
    table: Table, layout: Layout, ends: ReadOptions
) -> tuple[list[ReadOptions], bool, str]:
    """The plausible choices of color for these ends.

    Returns the choices, best first; whether the first is beyond doubt; and a note that names any
    other columns that give the same groups as the first, which count as one choice with it.
    """
    if ends.color is not None and (ends.color_from or ends.color in table.columns):
        return [ends], True, ""
    if layout.is_plain:
        return _best_colors(table, ends, plain=True)
    judged = _with_one_target(table, layout)
    inner = replace(ends, source=judged.columns[0], target=judged.columns[1])
    colors, sure, remark = _best_colors(judged, inner, plain=False)
    return [replace(each, source=ends.source, target=ends.target) for each in colors], sure, remark


def _with_one_target(table: Table, layout: Layout) -> Table:
    """The table with a single column of targets, which takes each item of the layout in turn.

    Listing every edge would repeat a row's other cells, and make them all look like groups.
    """
    taken = {layout.source, *layout.targets}
    others = [name for name in table.columns if name not in taken and not is_row_index(table, name)]
    if layout.shape == "matrix":
        items = matrix_items(table, layout)
    else:
        cells = dict.fromkeys(chain.from_iterable(map(table.column, layout.targets)))
        items = [item for cell in cells for item in split_cell(cell, layout.split)]
    targets = list(islice(cycle(items or [""]), table.row_count))
    names = unique_names((*others, layout.source or "row", layout.targets[0]))
    return replace(
        table,
        columns=(*names[-2:], *others),
        cells=(row_labels(table, layout), targets, *map(table.column, others)),
    )


def _best_colors(
    table: Table, ends: ReadOptions, *, plain: bool
) -> tuple[list[ReadOptions], bool, str]:
    ranks = _rank_options(table, ends, plain=plain)
    best = min(ranks.values(), default=_Rank.EXCLUDED)
    if best >= _Rank.UNLIKELY:
        unused = dict.fromkeys(
            quoted(each.color) for each in ranks if ranks[each] == _Rank.UNLIKELY
        )
        return [], False, f"You can choose a color from {listed(list(unused))}." * bool(unused)
    worst = _Rank.FALLBACK if best == _Rank.VERTEX_CATEGORY else best
    plausible = sorted((each for each in ranks if ranks[each] <= worst), key=ranks.__getitem__)
    by_partition: dict[tuple[int, ...], list[ReadOptions]] = {}
    for option in plausible[:12]:
        by_partition.setdefault(_partition(color_cells(table, option)), []).append(option)
    classes = [
        sorted(options, key=lambda each: _is_hex(table, each)) for options in by_partition.values()
    ]
    first, *equivalents = classes[0]
    names = [
        quoted(equivalent.color) for equivalent in equivalents if equivalent.color != first.color
    ]
    remark = f"The groups would be the same by {listed(names)}." if names else ""
    sure = len(classes) == 1 and best < _Rank.DOUBTFUL
    return [options[0] for options in classes], sure, remark


def _rank_options(table: Table, ends: ReadOptions, *, plain: bool) -> dict[ReadOptions, _Rank]:
    """Rank the columns, and the vertex attributes too if no column looks like groups."""
    attributes = table.vertex_attributes[:30] if ends.color is None else (ends.color,)
    of_vertices = [
        replace(ends, color=name, color_from=end)
        for name in attributes
        for end in _ENDS
        if ends.color_from in (None, end)
    ]
    if ends.color is not None:  # The attribute is chosen, so only its end is left to guess.
        return {each: _Rank.CATEGORY for each in of_vertices if any(color_cells(table, each))}
    of_edges = [
        replace(ends, color=name)
        for name in table.columns
        if name not in (ends.source, ends.target)
        and (ends.color_from is None or (table.has_header is not None and not attributes))
        and not (
            is_metadata_name(name) or is_empty_or_arrow(table, name) or is_row_index(table, name)
        )
    ]
    numbers = {normalized(str(name)) for name in (ends.weight, ends.capacity) if name}
    of_edges, of_vertices = (
        [each for each in options if normalized(str(each.color)) not in numbers]
        for options in (of_edges, of_vertices)
    )
    alone = len(of_edges) == 1 and (plain or table.row_count < 6)
    ranks = {each: _rank(table, each, alone=alone) for each in of_edges}
    categories = [each for each in ranks if ranks[each] == _Rank.CATEGORY]
    if len(categories) > 1 and table.has_header:
        echoes = [each for each in categories if _only_renames_an_end(table, each)]
        ranks |= dict.fromkeys(echoes if echoes != categories else (), _Rank.UNLIKELY)
    if min(ranks.values(), default=_Rank.EXCLUDED) > _Rank.VERTEX_CATEGORY:
        ranks |= {each: _rank(table, each) for each in of_vertices}
    return ranks


def _only_renames_an_end(table: Table, option: ReadOptions) -> bool:
    """Whether the column is one-to-one with an end and named after it, as "Mentor email" is."""
    name = str(option.color)
    return not is_category_name(name) and any(
        split_words(end)[:1] == split_words(name)[:1]
        and _partition(table.column(end)) == _partition(table.column(name))
        for end in (str(option.source), str(option.target))
    )


def _rank(table: Table, option: ReadOptions, *, alone: bool = False) -> _Rank:
    """Rank one column, or one vertex attribute at one end."""
    cells = color_cells(table, option)
    values = _values(cells)
    name = str(option.color)
    directions = sum(cell.lower() in _DIRECTIONS for cell in cells[:100])
    if values and is_color_name(name) and not option.color_from:
        return _Rank.NAMED_COLOR if len(values) > 1 else _Rank.CATEGORY
    if not values or (values & {"directed", "undirected"} and directions > len(cells[:100]) / 2):
        return _Rank.EXCLUDED
    if not is_on_vertices(table, option):
        return _rank_by_name_and_values(name, values, len(cells) - cells.count(""), alone=alone)
    own = table.vertices.attributes[name]
    if (is_label_name(name) or own == table.vertices.labels) and len(set(own)) == len(own):
        return _Rank.EXCLUDED  # These are the vertices' own names.
    rank = _rank_by_name_and_values(name, _values(own), len(own) - own.count(""), alone=False)
    if rank < _Rank.VERTEX_CATEGORY and len(values) > 1:
        return _Rank.FALLBACK if name == DRAWN_COLOR else _Rank.VERTEX_CATEGORY
    if table.vertices.joined and rank == _Rank.DOUBTFUL:
        return rank
    return _Rank.UNLIKELY if rank <= _Rank.FALLBACK else _Rank.EXCLUDED


def _values(cells: Sequence[str]) -> set[str]:
    """The different values, or enough of them to tell that they are too many for groups."""
    return {value.casefold() for value in islice(dict.fromkeys(cells), 4 * MAX_GROUPS) if value}


def _rank_by_name_and_values(name: str, values: set[str], filled: int, *, alone: bool) -> _Rank:
    """`alone` says that the edges have no other column to choose from."""
    if is_metadata_name(name):
        return _Rank.EXCLUDED
    if is_color_name(name):
        return _Rank.NAMED_COLOR
    if is_measure_name(name) or is_total_name(name):
        return _Rank.UNLIKELY
    if len(values) > MAX_GROUPS:
        return _Rank.FALLBACK if alone and not _has_fractions(values) else _Rank.UNLIKELY
    if len(values) == 1:
        return _Rank.FALLBACK if is_category_name(name) or alone else _Rank.UNLIKELY
    repeats = len(values) <= max(filled / 2, min(filled - 1, 5))
    if is_category_name(name) and (repeats or filled < 10):
        return _Rank.CATEGORY
    personal = len(values) > 0.8 * filled and (
        holds_addresses(values)
        or holds_times(values)
        or (is_person_name(name) and is_id_name(name))
    )
    if _has_fractions(values) or personal:
        return _Rank.UNLIKELY
    if not repeats:
        return _Rank.FALLBACK if alone else _Rank.DOUBTFUL if filled < 20 else _Rank.UNLIKELY
    plain = values <= _YES_OR_NO or all(map(is_number, values))
    return _Rank.FEW_NUMBERS if plain else _Rank.CATEGORY


def _has_fractions(values: set[str]) -> bool:
    numbers = [value.replace(",", ".") for value in values if is_number(value)]
    return len(numbers) > len(values) / 2 and any(float(number) % 1 for number in numbers)


def _partition(cells: Sequence[str]) -> tuple[int, ...]:
    """Each row's group as a number, so that columns with the same groups compare equal."""
    numbers = {"": 0}
    group = {
        cell: numbers.setdefault(cell.casefold(), len(numbers)) for cell in dict.fromkeys(cells)
    }
    return tuple(map(group.__getitem__, cells))


def _is_hex(table: Table, option: ReadOptions) -> bool:
    """Whether the cells are codes such as "#AE6017", which make worse group names than words."""
    return all(cell[0] == "#" for cell in islice(filter(None, color_cells(table, option)), 20))


def is_empty_or_arrow(table: Table, name: str) -> bool:
    """Whether the column is empty, or holds only the arrow of rows such as "a -> b"."""
    fillers = {""} if is_color_name(name) else {"", "-", "--", "->"}
    return fillers.issuperset(table.column(name))


def is_row_index(table: Table, name: str) -> bool:
    """Whether this is a first column that only numbers the rows, as R and pandas write."""
    if not table.has_header or name != table.columns[0]:
        return False
    if name in ("column 1", "#"):
        return True
    top = list(table.cells[0][:200])
    counting = ([str(number) for number in range(start, start + len(top))] for start in (0, 1))
    return top in counting and normalized(name) in ("x", "no", "no.", "nr", "row", "edge")
