"""Guesses which two columns of a list of edges are the ends."""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations, islice, pairwise

from propfair.formats import cells
from propfair.formats.column_names import (
    endpoint_columns,
    is_category_name,
    is_color_name,
    is_group_name,
    is_id_name,
    is_item_name,
    is_label_name,
    is_measure_name,
    is_metadata_name,
    is_person_name,
    series_stem,
    split_words,
)
from propfair.formats.edge_table import ReadOptions, Table
from propfair.formats.numeric import is_number
from propfair.formats.tables.color_column import is_empty_or_arrow, is_row_index
from propfair.model import InputError

_SAMPLE_ROWS = 20_000
_CLEAR_OVERLAP = 0.2  # Columns that share this much of their labels probably hold vertices.

Pair = tuple[str, str]


def end_candidates(table: Table, chosen: ReadOptions) -> list[Pair]:
    """One pair of columns if it is clear, else the plausible ones."""
    if chosen.source is not None and chosen.target is not None:
        return [(str(chosen.source), str(chosen.target))]
    names = table.columns
    given = chosen.source or chosen.target
    named = [(0, 1)] if table.has_header is None else endpoint_columns(names)
    pairs = [(names[u], names[v]) for u, v in named]
    if table.has_header is not None:
        pairs = [pair for pair in pairs if chosen.color not in pair]
        # "Mark 1" and "Mark 2" are no pair if there is a "Mark 3", and other columns to join.
        stems = Counter(map(series_stem, names))
        long_series = {stem for stem in stems if stem and stems[stem] > 2 and stems[None] > 1}
        pairs = [pair for pair in pairs if series_stem(pair[0]) not in long_series]
    pairs = [pair for pair in pairs if given in (None, *pair)][:1] or _ends_by_content(
        table, chosen
    )
    if not pairs:
        raise InputError("The table needs two columns for the ends of an edge, besides the color.")
    return [(v, u) if chosen.source == v or chosen.target == u else (u, v) for u, v in pairs]


def _ends_by_content(table: Table, chosen: ReadOptions) -> list[tuple[str, str]]:
    """The plausible pairs of end columns, judged by their cells.

    The two ends tend to share labels, and to have more different labels than a color has. The
    leftmost pair wins unless another is much better by one of those measures. Shared numbers count
    for little, since unrelated numeric columns share them too.
    """
    given = chosen.source or chosen.target
    names = _possible_ends(table, chosen)
    labels = {name: set(table.column(name)[:_SAMPLE_ROWS]) - {""} for name in names}
    pairs = [pair for pair in combinations(names, 2) if given in (None, *pair)]
    if len(pairs) < 2:
        return pairs

    def overlap(pair: tuple[str, str]) -> float:
        """The Jaccard index of the two columns' labels."""
        one, other = labels[pair[0]], labels[pair[1]]
        return len(one & other) / (len(one | other) or 1)

    def numeric(pair: tuple[str, str]) -> bool:
        return all(is_number(label) for name in pair for label in islice(labels[name], 50))

    def variety(pair: tuple[str, str]) -> int:
        return min(len(labels[name]) for name in pair)

    first, shared, varied = pairs[0], max(pairs, key=overlap), max(pairs, key=variety)
    if overlap(shared) > 2 * overlap(first) and not numeric(shared):
        clear = overlap(shared) >= _CLEAR_OVERLAP and variety(shared) >= variety(first)
        leading = varied if len(names) > 5 else first
        return [shared] if clear else list(dict.fromkeys((leading, shared, first)))
    if overlap(first) >= _CLEAR_OVERLAP and not numeric(first):
        return [first]
    if named := _person_and_item(table, labels, pairs, varied):
        return named
    if variety(varied) >= 3 * variety(first) and variety(varied) > 5:
        return [varied, first]  # This fits "layer, u, v" in numbers, or a hub with many leaves.
    if len(names) > 3 and table.has_header and overlap(first) < _CLEAR_OVERLAP:
        return list(dict.fromkeys((varied, first, shared, pairs[1])))
    return _first_or_third(table, names, chosen) if given in (None, first[0]) else [first]


def _person_and_item(
    table: Table, labels: dict[str, set[str]], pairs: list[Pair], varied: Pair
) -> list[Pair]:
    """The plausible pairs if headings name a person and an item. Empty if that is no help."""
    first, named = pairs[0], [(u, v) for u, v in pairs if is_person_name(u) and is_item_name(v)]
    if first in named:  # A column of scores may vary more than the items do.
        rivals = (table.column(v) for _, v in (*named, varied) if v != first[1])
        return [first] if all(map(cells.holds_numbers, rivals)) else []
    if not named:
        return []
    named.sort(key=lambda pair: -len(labels[pair[0]]))
    if len(labels) > 3:
        return list(dict.fromkeys((*named[:2], varied, first)))
    fewest = 1 < len(labels[first[0]]) < min(len(labels[name]) for name in named[0])
    if fewest and _is_trait(table.column(first[0]), table.column(named[0][0])):
        return named if is_group_name(first[0]) else [*named, first]
    return []


def _first_or_third(table: Table, names: list[str], chosen: ReadOptions) -> list[Pair]:
    """The first two columns are the ends, unless the second only says more about the first."""
    first, skipping = (names[0], names[1]), (names[0], names[2])
    one, two, three = (table.column(name)[: cells.SAMPLE_ROWS] for name in names[:3])
    if chosen.target is not None or cells.overlap(one, two) >= _CLEAR_OVERLAP:
        return [first]
    if is_item_name(names[1]) or is_group_name(names[2]):
        return [first]
    second_name = _is_second_name(table, names[1], names)
    if is_item_name(names[2]) and (is_group_name(names[1]) or second_name):
        return [skipping]
    sources, seconds, thirds = len(set(one)), len(set(two)), len(set(three))
    if is_item_name(names[0]) and is_group_name(names[1]) and is_person_name(names[2]):
        return [skipping]
    if not _is_trait(two, one) or cells.holds_numbers(three):
        return [first]
    names_a_vertex = is_person_name(names[1]) or is_id_name(names[1])
    if seconds < sources and names_a_vertex and not is_id_name(names[0]):
        return [first]
    if not table.has_header:
        in_middle = seconds < thirds < len(one) and sources < len(one) and len(one) > 4
        return [skipping, first] if in_middle else [first]
    has_color = chosen.color is not None or any(map(is_category_name, table.columns))
    another_name = has_color and seconds == sources
    in_middle = is_group_name(names[1]) or seconds < thirds
    # A tie is no evidence, unless a name or a source that repeats speaks for the third.
    in_middle |= seconds == thirds and (is_item_name(names[2]) or thirds < sources < len(one))
    return [skipping, first] if another_name or in_middle else [first]


def _is_trait(column: Sequence[str], owners: Sequence[str]) -> bool:
    """Whether each owner has only one value in the column."""
    return len(set(zip(owners, column, strict=True))) == len(set(owners))


def _is_alias(table: Table, name: str, names: list[str]) -> bool:
    """Whether the column holds the address of what another column names."""
    column = table.column(name)[: cells.SAMPLE_ROWS]
    if not cells.holds_addresses(column):
        return False
    others = [other for other in names if not cells.holds_addresses(table.column(other))]
    if len(names) - len(others) > 1:  # These may well be the ends, unless each follows its owner.
        return names[0] in others and all(
            left in others and _one_to_one(table.column(right), table.column(left))
            for left, right in pairwise(names)
            if right not in others
        )
    return any(
        is_label_name(other)
        or (names.index(other) < names.index(name) and _one_to_one(column, table.column(other)))
        for other in others
        if not (
            is_metadata_name(other) or is_row_index(table, other) or _is_timestamp(table, other)
        )
    )


def _is_second_name(table: Table, name: str, names: list[str]) -> bool:
    """Whether the column is one-to-one with another, as a person's id or a course's title is."""
    if not table.has_header:
        return False
    column = table.column(name)
    # Codes after a name may be what is assigned, unless another column is named so.
    spare = name == names[0] or any(map(is_item_name, names))
    is_id = (is_id_name(name) or (spare and cells.holds_codes(column))) and not is_item_name(name)
    for at, other in enumerate(names):
        earlier = at < names.index(name)
        owner = is_label_name(other) or (earlier and is_person_name(other))
        same_subject = earlier and split_words(other)[:1] == split_words(name)[:1]
        fits = (is_id and owner) or (same_subject and cells.distinct_share(column) < 0.8)
        if other != name and fits and _one_to_one(column, table.column(other), 1):
            return not cells.overlap(column, table.column(other))
    return False


def _one_to_one(one: Sequence[str], other: Sequence[str], share: float = 0.9) -> bool:
    pairs = set(islice(zip(one, other, strict=False), _SAMPLE_ROWS))
    return min(len({a for a, _ in pairs}), len({b for _, b in pairs})) >= share * len(pairs)


def _says_yes_or_no(table: Table, name: str) -> bool:
    """Single letters and the numbers 0 and 1 are too often labels to count."""
    values = set(cells.sample(table.column(name))) - {"NA"}
    return bool(values) and all(len(value) > 1 and cells.is_tick(value) for value in values)


def _is_timestamp(table: Table, name: str) -> bool:
    """Whether the column says when a form was sent. A later column may hold slots to assign."""
    leading = table.columns[: 3 if len(table.columns) > 4 else 1]
    return name in leading and cells.holds_times(table.column(name))


def _possible_ends(table: Table, chosen: ReadOptions) -> list[str]:
    """The columns that remain when those that are plainly something else are put aside."""
    taken = (chosen.color, chosen.weight, chosen.capacity)
    names = unchosen = [name for name in table.columns[:20] if name not in taken]
    given = chosen.source or chosen.target
    enough = 2 if chosen.color else 3
    beside_color = 2 if any(map(is_color_name, names)) else enough
    # Each test removes its columns only if at least `keep` would remain.
    for is_other, keep in (
        (lambda name: is_row_index(table, name), enough),
        (lambda name: is_empty_or_arrow(table, name), 2),
        (lambda name: _is_timestamp(table, name), 2 if table.has_header else enough),
        (is_metadata_name, enough),
        (is_color_name, 2),
        (lambda name: _is_alias(table, name, unchosen), 2),
        (lambda name: _says_yes_or_no(table, name), 2),
        (is_measure_name, 2),
        (lambda name: _is_second_name(table, name, unchosen), beside_color),
        (is_category_name, 2),
    ):
        rest = [name for name in names if name == given or not is_other(name)]
        names = rest if len(rest) >= keep else names
    return names
