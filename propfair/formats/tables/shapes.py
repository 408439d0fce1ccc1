"""Decides what a row of a table is: an edge, choices, a row of a matrix or a list of neighbors.

Each `_as_…` function looks for the evidence of one shape. It returns the layout, and whether
the evidence is strong enough to rule out a list of edges.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, pairwise

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.edge_table import ReadOptions, Table
from propfair.formats.numeric import is_number, is_zero, to_float
from propfair.formats.tables.color_column import is_row_index
from propfair.formats.tables.ends import end_candidates
from propfair.formats.tables.layouts import Layout, bracketed_items, split_cell
from propfair.model import InputError

_Evidence = tuple[Layout, bool] | None
_SEPARATORS = (";", "\n", "|", ",", "、", " ")
_MOSTLY_DISTINCT = 0.75  # A few people send a form twice.
_SHARED = 0.25  # Columns that share this much of their labels draw on one list.


def layouts(table: Table, chosen: ReadOptions) -> list[Layout]:
    """The plausible layouts under the user's choices, best first."""
    if table.has_header is None:
        return _edge_layouts(table, chosen)
    if chosen.shape not in (None, "edges"):
        return [_stated(table, chosen)]
    if chosen.shape is None and chosen.target is None and not _names_its_ends(table):
        finders = (_as_matrix, _as_choices, _as_adjacency)
        found = next(filter(None, (find(table, chosen) for find in finders)), None)
        if found and _may_number_choices(table, found[0]):
            return [found[0], replace(found[0], shape="choices", bipartite=False)]
        if found:
            return [found[0]] if found[1] else [found[0], *_edge_layouts(table, chosen)[:2]]
        return _with_series_as_matrix(table, _edge_layouts(table, chosen))
    return _edge_layouts(table, chosen)


def _with_series_as_matrix(table: Table, plain: list[Layout]) -> list[Layout]:
    """One of the numbers under "Paper 1" to "Paper 3" is no sure end, so offer the grid too."""
    series = _series(table.columns)
    is_end = any(layout.targets[0] in series for layout in plain)
    if len(series) < 3 or not is_end or not _all_scores(table, series):
        return plain
    others = [name for name in table.columns[:40] if name not in series]
    source = max(others, key=lambda name: cells.distinct_share(table.column(name)), default=None)
    return [Layout("matrix", source, tuple(series), bipartite=True), *plain[:2]]


def _may_number_choices(table: Table, layout: Layout) -> bool:
    """Whether the numbers under "Project 1", "Project 2" could name projects and not score them.

    Then a few numbers fill the grid, none is 0, and no row has one twice.
    """
    width = len(layout.targets)
    if layout.shape != "matrix" or len(_series(layout.targets)) < width:
        return False
    columns = (table.column(name)[: cells.SAMPLE_ROWS] for name in layout.targets)
    rows = [list(filter(None, row)) for row in zip(*columns, strict=True)]
    values = set(chain(*rows))
    return (
        width < len(rows)
        and width < len(values) <= sum(map(len, rows)) / 2
        and all(value.isdecimal() and not is_zero(value) for value in values)
        and all(len(set(row)) == len(row) for row in rows)
        and all(table.column(layout.targets[0]))  # Everyone has a first choice.
    )


def _names_its_ends(table: Table) -> bool:
    if _adjacency_matrix(table):  # Its vertices may be called "u" and "v".
        return False
    return bool(names.endpoint_columns(table.columns, numbered=False))


def _free_columns(table: Table, chosen: ReadOptions) -> list[str]:
    taken = (chosen.color, chosen.source, chosen.weight, chosen.capacity)
    return [name for name in table.columns if name not in taken]


def _is_aside(table: Table, name: str) -> bool:
    """Whether the column is plainly no end: a category, a time, an address or a row number."""
    column = table.column(name)
    return (
        names.is_group_name(name)
        or names.is_metadata_name(name)
        or is_row_index(table, name)
        or cells.holds_times(column)
        or cells.holds_addresses(column)
    )


def _may_label_rows(name: str) -> bool:
    return names.is_person_name(name) or names.is_unnamed(name)


def _row_name(table: Table, chosen: ReadOptions, targets: Sequence[str]) -> str | None:
    """The column that says whom a row is about: its cells differ from row to row.

    It stands before the targets, unless it is named like a person or not at all.
    """
    if chosen.source is not None:
        return str(chosen.source)
    before = table.columns[: min(table.columns.index(targets[0]), 20)]
    after = (name for name in table.columns[len(before) : 40] if name not in targets)
    share = {
        name: cells.distinct_share(table.column(name))
        for name in (*before, *filter(_may_label_rows, after))
        if name != chosen.color
        and not names.is_color_name(name)
        and not cells.holds_times(table.column(name))
    }
    distinct = [name for name in share if share[name] >= _MOSTLY_DISTINCT]
    distinct = distinct or [name for name in share if names.is_person_name(name)]

    def preference(name: str) -> tuple[bool, bool, float, bool, bool]:
        column = table.column(name)
        numbering = is_row_index(table, name) and cells.holds_numbers(column)
        complete = "" not in column[: cells.SAMPLE_ROWS]
        personal = names.is_person_name(name)
        return not numbering, complete, share[name], not _is_aside(table, name), personal

    return max(distinct, key=preference, default=None)


def _stated(table: Table, chosen: ReadOptions) -> Layout:
    """The layout of the shape that the user named. `target` is the first of the targets."""
    assert chosen.shape is not None
    find = {"matrix": _as_matrix, "choices": _as_choices}.get(chosen.shape)
    if find and chosen.target is None and (found := find(table, chosen)):
        return found[0]
    free = _free_columns(table, chosen)
    source = str(chosen.source) if chosen.source else None
    unlabeled = chosen.shape == "matrix" and not table.has_header and len(free) <= table.row_count
    if source is None and not (unlabeled and all(map(cells.holds_scores, table.cells))):
        labels = [name for name in free if not _is_aside(table, name)]
        if labels and labels[0] in _series(free) and chosen.shape == "matrix":  # The grid is first.
            labels.sort(key=lambda name: -cells.distinct_share(table.column(name)))
            labels.sort(key=lambda name: cells.holds_scores(table.column(name)))
        source = next(iter(labels), free[0])
    if chosen.target in free:
        free = free[free.index(str(chosen.target)) :]
    targets = [name for name in free if name != source and not _is_aside(table, name)]
    if chosen.shape == "matrix":
        targets = [name for name in targets if cells.holds_scores(table.column(name))] or targets
    elif chosen.shape == "choices" and chosen.target is None:
        targets = _sharing_labels(table, targets) or targets
    if not targets:
        raise InputError(f"No column is left to read as {chosen.shape}. Choose the target.")
    layout = Layout(chosen.shape, source, tuple(targets), chosen.split)
    if chosen.shape == "matrix":
        own = source and set(targets) <= set(table.column(source))
        square = not table.has_header and len(targets) == table.row_count
        return replace(layout, bipartite=not (own or square))
    return layout


def _adjacency_matrix(table: Table) -> Layout | None:
    """A matrix whose columns have the same labels as its rows."""
    if not table.has_header or table.row_count > len(table.columns):
        return None
    for source in (table.columns[0], *filter(_may_label_rows, table.columns[1:])):
        labels = {label.casefold() for label in table.column(source)}
        targets = tuple(n for n in table.columns if n != source and n.casefold() in labels)
        if len(targets) >= max(2, 0.8 * table.row_count) and len(labels) == table.row_count:
            return Layout("matrix", source, targets)
    return None


def _as_matrix(table: Table, chosen: ReadOptions) -> _Evidence:
    if layout := _adjacency_matrix(table):
        return layout, True
    free = _free_columns(table, chosen)
    if len(free) == len(table.columns) and (found := _as_bare_matrix(table)):
        return found
    labeled_later = bool(table.has_header) and any(map(_may_label_rows, table.columns[2:]))
    first_is_item = labeled_later and cells.holds_scores(table.cells[0])
    first_is_item = first_is_item and cells.distinct_share(table.cells[0]) < 1
    targets = _grid_columns(table, [n for n in free if first_is_item or n != table.columns[0]])
    source = _row_name(table, chosen, targets) if len(targets) > 1 else None
    if source is None or (chosen.source is None and source in _series([source, *targets])):
        return None
    square = not table.has_header and _is_symmetric([table.column(name) for name in targets])
    layout = Layout("matrix", source, tuple(targets), bipartite=not square)
    taken = {source, *targets}
    rivals = [name for name in free if name not in taken and not _is_aside(table, name)]
    if chosen.shape or bracketed_items(targets):
        return layout, True
    if all(map(cells.is_tick, _values(table, targets))) or not _all_scores(table, targets):
        return _tick_evidence(table, layout, rivals)
    return _score_evidence(table, layout, rivals)


def _values(table: Table, columns: Sequence[str]) -> set[str]:
    return {cell for name in columns for cell in cells.sample(table.column(name))}


def _all_scores(table: Table, columns: Sequence[str]) -> bool:
    return all(cells.holds_scores(table.column(name)) for name in columns)


def _grid_columns(table: Table, free: list[str]) -> list[str]:
    """The columns that could be a matrix: a form's grid, or those of ticks or numbers."""
    in_brackets = [name for name in free if name.endswith("]")]
    if len(in_brackets) > 1 and bracketed_items(in_brackets):
        return in_brackets
    # Either letter can be a tick, but together they are two labels.
    free = [name for name in free if _values(table, [name]) not in ({"x", "y"}, {"X", "Y"})]
    worded = [name for name in free if any(map(cells.is_tick_word, _values(table, [name])))]
    # "Art class" is an item if it is ticked, though "Class" is not.
    free = [n for n in free if not names.is_detail_name(n) or (n in worded and " " in n)]
    scores = [name for name in free if cells.holds_scores(table.column(name))]
    worded = [name for name in worded if name in free]
    if len(worded) > 2 and len(_values(table, worded)) <= 4 and set(worded) - set(scores):
        return worded  # There is a third answer, such as "maybe".
    if len(scores) < 2:  # The ticks may be words that we do not know.
        last = _values(table, free[-1:])
        alike = [name for name in free if _values(table, [name]) <= last]
        return alike if len(last) <= 2 and len(alike) > 2 and table.has_header else []
    ticks = [name for name in scores if all(map(cells.is_tick, _values(table, [name])))]
    choices = [name for name in scores if names.is_choice_name(name)]
    picked = {cell.casefold() for cell in _values(table, choices) if cells.matrix_score(cell)}
    if len(choices) > 1 and len(picked) > 1:  # These cells name items, and do not tick them.
        return []
    # A column of other numbers before the ticks is something else, such as the year of study.
    if len(ticks) > 1 and (worded or (len(ticks) > 2 and scores[-len(ticks) :] == ticks)):
        return ticks
    return scores


def _tick_evidence(table: Table, layout: Layout, rivals: list[str]) -> _Evidence:
    """Ticks are a matrix unless another column could be the target."""
    words = {cell.casefold() for cell in _values(table, layout.targets)} - cells.MISSING_MARKS
    if not words or (len(words) > 2 and len(layout.targets) == 2):
        return None  # Vertices may be called "x", "y" and "n".
    source = table.column(str(layout.source))
    if any(cells.overlap(source, table.column(name)) >= _SHARED for name in rivals):
        return None
    if not table.has_header:
        return (layout, True) if len(layout.targets) > 2 and not rivals else None
    if names.endpoint_columns([name for name in table.columns if name not in layout.targets]):
        return None
    if any(map(names.is_item_name, rivals)):
        return (layout, False) if len(layout.targets) > 2 else None
    groups_only = len(rivals) == 1 and cells.distinct_share(table.column(rivals[0])) < 1
    named_groups = any(map(names.is_color_name, table.columns))
    return layout, not rivals or (groups_only and not named_groups and len(layout.targets) > 2)


def _score_evidence(table: Table, layout: Layout, rivals: list[str]) -> _Evidence:
    """Numbers are a matrix if they are on one scale, beside labels and under labels."""
    source, targets = str(layout.source), layout.targets
    if len(rivals) > 1 or any(map(names.is_item_name, rivals)):
        return None
    if any(cells.distinct_share(table.column(name)) > 0.8 for name in rivals):
        return None
    numbered = cells.holds_numbers(table.column(source))
    if table.has_header and names.is_unnamed(source) and not numbered:
        return layout, True  # The corner is empty.
    if len(targets) == 2 and names.endpoint_columns(targets):
        return None
    if not _on_one_scale(table, targets):
        plausible = table.has_header and len(targets) > 2 and not (numbered or rivals)
        return (layout, False) if plausible else None
    if numbered or not table.has_header:
        wide = len(targets) > (2 if table.has_header and source != "column 1" else 4)
        return (layout, False) if wide and not names.endpoint_columns(targets[:2]) else None
    return layout, len(targets) > 2 and (not rivals or len(_series(targets)) == len(targets))


def _on_one_scale(table: Table, columns: Sequence[str]) -> bool:
    """Whether no column's numbers are far from the rest, as ages and heights would be."""
    bare = (map(cells.without_unit, _values(table, [name])) for name in columns)
    numbers = ([abs(to_float(value)) for value in values if is_number(value)] for values in bare)
    spans = [(min(values), max(values)) for values in numbers if values]
    return bool(spans) and max(low for low, _ in spans) <= 3 * min(top for _, top in spans) + 3


def _as_bare_matrix(table: Table) -> _Evidence:
    """Numbers with no labels for the rows."""
    width = len(table.columns)
    if width < 3 or not _all_scores(table, table.columns):
        return None
    values = _values(table, table.columns)
    binary = all(map(cells.is_tick, values))
    square = width == table.row_count
    hollow = square and not any(cells.matrix_score(table.cells[at][at]) for at in range(width))
    layout = Layout("matrix", None, table.columns, bipartite=not hollow)
    if square and _is_symmetric(table.cells) and (binary or (hollow and width > 3)):
        return replace(layout, bipartite=False), True
    if binary and table.row_count > 2 and any(map(is_zero, values)):
        return layout, True
    return (layout, False) if not table.has_header and square and (width > 4 or hollow) else None


def _is_symmetric(columns: Sequence[Sequence[str]]) -> bool:
    square = len(columns) == len(columns[0])
    return square and list(map(tuple, columns)) == list(zip(*columns, strict=True))


def _as_choices(table: Table, chosen: ReadOptions) -> _Evidence:
    """Columns named like a series, or drawing on one list, after a column of people."""
    free = [name for name in _free_columns(table, chosen) if not names.is_detail_name(name)]
    series = _series(free) if table.has_header else []
    called_choices = [name for name in series or free if names.is_choice_name(name)]
    if series and not called_choices:
        called_choices = [name for name in free if names.is_choice_name(name)]
    targets = called_choices if len(called_choices) > 1 else series
    targets = targets or _sharing_labels(table, [n for n in free if n != table.columns[0]])
    source = _row_name(table, chosen, targets) if targets else None
    if source is None:
        return None
    if all(map(names.ordinal, targets)):
        targets = sorted(targets, key=names.ordinal)
    layout = Layout("choices", source, tuple(targets), chosen.split)
    if len(called_choices) > 1 or chosen.shape:
        return layout, True
    if len(targets) > 2 and _all_scores(table, targets) and not names.is_item_name(targets[0]):
        return None  # Numbers under "Mark 1" to "Mark 3" are no evidence of choices.
    person = names.is_person_name(source) and not names.is_label_name(source)
    if len(targets) > 2:
        return layout, bool(table.has_header)
    if names.is_vertex_name(targets[0]) and not person:
        return None
    anonymous = _is_aside(table, source) or cells.holds_numbers(table.column(source))
    if not table.has_header:
        words = not any(letter.isdigit() for letter in table.column(source)[0])
        beside_another = len(table.columns) > 3 and targets[1] == table.columns[-1]
        return (layout, False) if words and beside_another else None
    if anonymous and not person:
        return None
    items = all(map(names.is_item_name, targets))
    return layout, (person or items) if series else (items and names.is_person_name(source))


def _series(columns: Sequence[str]) -> list[str]:
    """The longest run of names that differ only in a number, such as "Wish 1" and "Wish 2"."""
    by_stem = defaultdict(list)
    for name in columns:
        if (stem := names.series_stem(name)) is not None:
            by_stem[stem].append(name)
    runs = [run for run in by_stem.values() if len(run) > 1]
    return max(runs, key=lambda run: (names.is_choice_name(run[0]), len(run)), default=[])


def _sharing_labels(table: Table, columns: Sequence[str]) -> list[str]:
    """The first run of adjacent columns of text that draw on one list, and differ in a row."""
    run: list[str] = []
    texts = [name for name in columns[:40] if not cells.holds_scores(table.column(name))]
    for left, right in pairwise(texts):
        one, other = (table.column(name)[: cells.SAMPLE_ROWS] for name in (left, right))
        same = sum(a == b != "" for a, b in zip(one, other, strict=True))
        if cells.overlap(one, other) >= _SHARED and same <= len(one) / 10:
            run += [right] if run else [left, right]
        elif run:
            break
    return run


def _as_adjacency(table: Table, chosen: ReadOptions) -> _Evidence:
    """Rows of different lengths, each for another vertex, with vertices in every column."""
    if table.has_header or len(table.columns) < 3 or chosen.color is not None:
        return None
    first, second, *rest = (column[: cells.SAMPLE_ROWS] for column in table.cells)
    later = set(chain(*rest)) - {""}
    ragged = rest[-1].count("") >= len(first) / 4
    if ragged and len(set(first)) == len(first) and later and later <= {*first, *second}:
        return Layout("adjacency", table.columns[0], table.columns[1:], chosen.split), False
    return None


def _edge_layouts(table: Table, chosen: ReadOptions) -> list[Layout]:
    """A list of edges, whose target cells may hold several targets."""
    pairs = end_candidates(table, chosen)
    plain = [Layout("edges", source, (target,), chosen.split) for source, target in pairs]
    if table.has_header is None or (chosen.shape and not chosen.split):
        return plain
    if chosen.target is not None and (chosen.split or chosen.source is not None):
        return plain
    source, target = pairs[0]
    settled = chosen.target or names.endpoint_columns(table.columns)
    if settled or cells.overlap(table.column(source), table.column(target)) >= _SHARED:
        columns = [target]
    else:
        free = _free_columns(table, chosen)[:40]
        columns = [target, *(name for name in free if name not in (source, target))]
        columns = [name for name in columns if name == target or not _is_aside(table, name)]
    for name in columns:
        if not (found := _lists_in_cells(table, source, name, chosen.split)):
            continue
        layout, sure = Layout("edges", source, (name,), found[0]), found[1]
        if chosen.split:
            return [layout]
        if _names_its_ends(table):  # A program wrote this, and its labels may hold anything.
            in_sources = any(found[0] in cell for cell in cells.sample(table.column(source)))
            return [layout, *plain] if sure and not in_sources else plain
        if name == target or (table.has_header and len(table.columns) < 8):
            return [layout] if sure else [layout, *plain]
    if not settled and chosen.source is None and table.has_header:  # The lists may come first.
        found = _lists_in_cells(table, target, source, chosen.split)
        if found and found[1]:
            return [Layout("edges", target, (source,), found[0])]
    return plain


def _lists_in_cells(
    table: Table, source: str, name: str, stated: str | None
) -> tuple[str, bool] | None:
    """The separator within the column's cells, and whether it is beyond doubt.

    The items of a list turn up alone or in other places, while "Lee, Ann" keeps its order.
    """
    column, sources = cells.sample(table.column(name)), cells.sample(table.column(source))
    if stated:
        return (stated, True) if any(stated in cell for cell in column) else None
    if cells.holds_numbers(column) and len(set(sources)) < len(sources):
        return None
    for separator in _SEPARATORS:
        lists = [split_cell(cell, separator) for cell in set(column)]
        items = {item for parts in lists if len(parts) > 1 for item in parts}
        if not items or (separator != "," and _share_with(separator, sources) > _SHARED):
            continue
        if separator == " ":
            if items <= set(sources) or names.is_neighbors_name(name):
                return separator, True
            continue
        leading = {parts[0] for parts in lists if parts}
        later = {item for parts in lists for item in parts[1:]}
        # A name such as "Paris, TX" is one item, not a list.
        qualified = max(map(len, lists)) == 2 and leading.isdisjoint(later)
        if separator == "," and (qualified or any("," in c for c in set(column) & set(sources))):
            continue
        places = Counter(item for item, _ in {p for parts in lists for p in _placed(parts)})
        moving = sum(places[item] > 1 for item in items)
        uses = Counter(chain.from_iterable(lists))
        recur = 2 * sum(uses[item] > 1 for item in items) >= len(items)
        if 2 * moving >= len(items) or (recur and names.is_item_name(name)):
            return separator, True
        common = _share_with(separator, column) >= 1 / 3
        lengths = set(map(len, lists))
        likely = names.is_item_name(name) or (recur and max(lengths) > 2)
        likely = likely or (moving > 0 and len(lengths) > 1)
        if common and (separator in ";|" or (likely and len(set(sources)) == len(sources))):
            return separator, False
    return None


def _share_with(separator: str, column: Sequence[str]) -> float:
    return sum(separator in cell for cell in column) / (len(column) or 1)


def _placed(parts: list[str]) -> list[tuple[str, int]]:
    """Each item with its place in the cell, which is −1 if it stands alone."""
    return [(item, place if len(parts) > 1 else -1) for place, item in enumerate(parts)]
