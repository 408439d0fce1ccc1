"""Rules for a second file or sheet: which end it describes, and which column has the places."""

from collections.abc import Sequence
from dataclasses import replace

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.column_names import quoted
from propfair.formats.edge_table import Role, Table, Vertices
from propfair.formats.limits import check_table_size
from propfair.formats.spelling import spelling_key
from propfair.formats.tables.plan import joined_cells, row_labels, target_labels
from propfair.formats.tables.propose.draft import Draft
from propfair.formats.tables.propose.given import find
from propfair.model import InputError
from propfair.model.notes import Kind, Note
from propfair.model.words import count


def other_tables(draft: Draft) -> None:
    """Make the columns of each table of vertices attributes of the end that its ids fit."""
    table, plan = draft.table, draft.plan
    if table.vertex_tables:
        ends = set(row_labels(table, plan)) - {""}, set(target_labels(table, plan))
        spelled = _Spellings(draft, ends[0] | ends[1])
        for other in table.vertex_tables:
            _join(draft, *spelled.keyed(other), ends)


def _join(
    draft: Draft, other: Table, key: str, ids: list[str], ends: tuple[set[str], set[str]]
) -> None:
    """A sheet that fits no end is passed over. A table that the user gave must fit."""
    found = (ends[0] | ends[1]).intersection(ids)
    side = max((0, 1), key=lambda at: _likeness(draft, key, ids, ends[at], at))
    fits = 2 * len(found & ends[side]) >= len(ends[side]) and cells.distinct_share(ids) > 0.8
    if other.sheet is not None and not (found and fits):
        return
    if not found:
        examples = names.all_quoted(sorted(ends[1])[:3])
        raise InputError(f"No column of the second table holds names such as {examples}.")
    is_one_side = draft.plan.two_sides and found.isdisjoint(ends[1 - side] - ends[side])
    vertices = _extended(draft.table.vertices, other, key, ids, side if is_one_side else None)
    draft.table = replace(draft.table, vertices=vertices)
    where = f"sheet {quoted(other.sheet)}" if other.sheet else "second table"
    text = f"Joined the {where} by {quoted(key)}, which has {count(len(found), 'name')} in use."
    draft.notes.append(Note(text, Kind.COLUMNS))
    if not draft.plan.is_form and (repeats := len(ids) - ids.count("") - len(set(ids) - {""})):
        draft.notes.append(f"It repeats {count(repeats, 'id')}, and the first value counts.")


class _Spellings:
    """Spells a cell of another table as the edges spell that vertex."""

    def __init__(self, draft: Draft, labels: set[str]) -> None:
        table, plan = draft.table, draft.plan
        self._labels, self._is_form = labels, plan.is_form
        # The user sees a graph's labels and not its ids, and may know people by their addresses.
        self._other = dict(zip(table.vertices.labels, table.vertices.ids, strict=True))
        if plan.is_form:
            for role in (Role.NAME, Role.ADDRESS):
                aliases = map(spelling_key, joined_cells(table, plan.columns(role)))
                self._other |= zip(aliases, row_labels(table, plan), strict=True)
            self._other |= {spelling_key(label): label for label in sorted(labels)}

    def __call__(self, cell: str) -> str:
        if not cell or cell in self._labels:
            return cell
        other = self._other.get(spelling_key(cell) if self._is_form else cell)
        forms = (other, cell.removesuffix(".0"), f"{cell}.0")
        return next((form for form in forms if form and form in self._labels), cell)

    def keyed(self, other: Table) -> tuple[Table, str, list[str]]:
        """The table, its column of ids, and those ids. A row of totals has none."""
        key = max(other.columns[:40], key=lambda name: self._fit(name, other.column(name)))
        if self(names.without_copy_number(key)) in self._labels - set(map(self, other.column(key))):
            other, key = _without_header(other), f"column {other.columns.index(key) + 1}"
        ids = list(map(self, other.column(key)))
        totals = set(filter(names.is_total_name, set(ids) - self._labels))
        return other, key, ["" if each in totals else each for each in ids]

    def _fit(self, name: str, column: Sequence[str]) -> tuple[float, bool]:
        found = self._labels.intersection(map(self, set(column)))
        return len(found) * cells.distinct_share(column), names.is_id_name(name)


def _without_header(table: Table) -> Table:
    """The table with its supposed headings as a first row."""
    first = ("" if names.is_unnamed(n) else names.without_copy_number(n) for n in table.columns)
    return replace(
        table,
        columns=tuple(f"column {at}" for at in range(1, len(table.columns) + 1)),
        cells=tuple([cell, *column] for cell, column in zip(first, table.cells, strict=True)),
    )


def _likeness(
    draft: Draft, key: str, ids: Sequence[str], end: set[str], side: int
) -> tuple[bool, bool, float]:
    """How likely the ids are those of this end: by the columns' names, then by their labels."""
    name = draft.plan.targets[0] if side else draft.plan.column(Role.PERSON) or "row"
    is_named = names.normalized(name) in names.normalized(key)
    is_named = is_named or bool(side and draft.plan.is_form and names.is_about_items(key))
    shared = len(end.intersection(ids))
    return shared > 0, is_named, shared / (len(end.union(ids)) or 1)


def _extended(
    vertices: Vertices, other: Table, key: str, ids: list[str], side: int | None
) -> Vertices:
    """The vertices, with a further row for each id."""
    attributes = {name: other.column(name) for name in other.columns if name != key}
    before, added = [""] * len(vertices.described), [""] * len(ids)
    every = dict.fromkeys((*vertices.attributes, *attributes))
    check_table_size(len(before) + len(added), len(every))
    return replace(
        vertices,
        attributes={
            name: [*vertices.attributes.get(name, before), *attributes.get(name, added)]
            for name in every
        },
        joined=[*vertices.joined, *((vertex, side) for vertex in ids)],
        written=[*vertices.written, *other.column(key)],
    )


def places_in_another_table(draft: Draft) -> None:
    """The items' places are in the column that is named so, or else in their only counts."""
    if not (draft.plan.is_form and draft.table.vertices.joined):
        return
    values, wanted = _attributes_of_items(draft), draft.chosen.capacity
    name = find(list(values), wanted) if wanted else next(filter(names.is_seats_name, values), None)
    counts = [n for n in values if names.may_count_people(n) and cells.holds_numbers(values[n])]
    if not (name or wanted) and len(counts) == 1:
        name = counts[0]
        text = f"The places were taken from {quoted(name)}, the items' only column of counts."
        draft.notes.append(Note(text, Kind.NO_PLACES, is_open=True))
    draft.plan = replace(draft.plan, places=name)


def _attributes_of_items(draft: Draft) -> dict[str, list[str]]:
    vertices, items = draft.table.vertices, set(target_labels(draft.table, draft.plan))
    values = {name: vertices.values(name, 1) for name in vertices.attributes}
    return {name: [*own.values()] for name, own in values.items() if not items.isdisjoint(own)}


def places_in_a_column(draft: Draft) -> None:
    """A list of wishes may repeat an item's places in each of its rows."""
    plan, chosen = draft.plan, draft.chosen
    if plan.is_form and plan.is_plain and not (plan.places or chosen.capacity or chosen.roles):
        seats = [column for column in draft.free if column.has_seats]
        draft.assign(seats[:1], Role.SEATS, "Its heading names the places.")
