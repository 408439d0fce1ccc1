"""Rules for whom a row is about, and for whether people and items are two sides."""

from collections.abc import Sequence
from dataclasses import replace
from operator import contains, eq

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.edge_table import Role
from propfair.formats.numeric import is_number
from propfair.formats.tables.plan import MOSTLY_DISTINCT, joined_cells, row_labels, target_labels
from propfair.formats.tables.propose.draft import Column, Draft, besides, headed, names_of


def may_label_rows(column: Column) -> bool:
    """Whether the column can say whom a row is about even if it stands after the targets."""
    name = column.name
    return names.is_person_name(name) or names.is_own_name(name) or names.is_unnamed(name)


def person_beside(draft: Draft, targets: Sequence[Column]) -> Column | None:
    """The column that says whom a row of wishes is about: its cells differ from row to row."""
    if given := draft.having(Role.PERSON):
        return given[0]
    start = min(column.at for column in targets) or len(draft.columns)
    others = [c for c in besides(draft.free, *targets) if _may_be_the_person(c, start)]
    distinct = [c for c in others if c.distinct >= MOSTLY_DISTINCT or names.is_own_name(c.name)]
    named = headed(others, names.is_person_name)
    return max(distinct or named, key=_fitness_as_person, default=None)


def _may_be_the_person(column: Column, first_target: int) -> bool:
    is_in_place = column.at < first_target or may_label_rows(column) or column.has_addresses
    return bool(column.labels) and is_in_place and not names.is_color_name(column.name)


def _fitness_as_person(column: Column) -> tuple[bool, ...]:
    name = column.name
    return (
        not (column.has_numbers and (column.is_index or names.is_metadata_name(name))),
        not (cells.holds_remarks(column.top) or names.is_seats_name(name)),
        not (names.is_about_someone_else(name) or names.is_group_name(name)),
        names.is_own_name(name),
        names.is_person_name(name) and not names.is_own_id_name(name),
        not column.has_addresses,
    )


def two_sides(draft: Draft) -> None:
    """People and items are two sides if the shape or the headings say so, whatever the groups."""
    plan, chosen = draft.plan, draft.chosen
    of_people, of_items = _what_the_ends_are_called(draft)
    signs = (of_people, of_items, chosen.allocating, chosen.capacity, not plan.is_plain)
    is_table = draft.table.has_header is not None and plan.shape != "adjacency"
    may_be_form = is_table and (any(signs) or _has_refusals(draft))
    apart = plan.two_sides or chosen.bipartite or draft.table.bipartite
    if may_be_form and not apart and plan.shape != "matrix":
        apart = _are_different_things(draft, named_so=of_items and (of_people or not plan.is_plain))
    draft.plan = replace(plan, two_sides=apart, is_form=apart and may_be_form)


def _has_refusals(draft: Draft) -> bool:
    """Whether a column rules pairs out, as "yes, maybe, conflict" does under any heading."""
    is_graph = names.endpoint_columns(draft.table.columns, numbered=False)
    return bool(draft.having(Role.VETO)) or any(
        column.has_bids and (names.is_wish_name(column.name) or not is_graph)
        for column in draft.free
    )


def _what_the_ends_are_called(draft: Draft) -> tuple[bool, bool]:
    """Whether the headings speak of people, and of items. "Name" and "Partner" are one kind."""
    people, target = draft.having(Role.PERSON), draft.plan.targets[0]
    is_vertex = names.is_vertex_name(target) and not names.is_about_items(target)
    if is_vertex or names.endpoint_columns([*draft.plan.columns(Role.PERSON), target]):
        return False, False
    of_people = any(names.is_person_name(c.name) or c.has_addresses for c in people)
    return of_people, names.is_item_name(target)


def _are_different_things(draft: Draft, *, named_so: bool) -> bool:
    """A label on both sides may be chance, as for student 1 and project 1, or name a roommate."""
    table, plan = draft.table, draft.plan
    rows, items = row_labels(table, plan), set(target_labels(table, plan))
    shared = items.intersection(rows)
    if not shared or not named_so:
        return not shared
    if not all(map(is_number, shared)):
        return len(shared) < len(items) / 2
    picks_own = any(any(map(eq, rows, table.column(name))) for name in plan.targets)
    has_places = table.vertex_tables and (draft.chosen.capacity or draft.chosen.allocating)
    are_people = shared == items and 3 * len(shared) >= 2 * len(set(rows))
    return bool(picks_own or has_places or names.is_about_items(plan.targets[0]) or not are_people)


def names_and_addresses(draft: Draft) -> None:
    """People are labeled by their whole names, or by their addresses if some share a name."""
    if not draft.plan.is_form or draft.chosen.roles or not draft.having(Role.PERSON):
        return
    person, others = draft.having(Role.PERSON)[0], [c for c in draft.free if c.labels]
    is_address = _is_address(draft, person)
    has_parts = any(map(names.name_part, names_of([person, *others])))
    is_partial = has_parts and names.is_own_name(person.name) and not draft.source
    name = _name_columns([person, *others]) if is_address or is_partial else [person]
    written = joined_cells(draft.table, names_of(name))
    # An email address is typed wrongly less often than an id.
    rivals = [person] if is_address else sorted(others, key=lambda c: not c.has_addresses)
    address = next((c for c in rivals if _is_address(draft, c) and _fits(draft, c, written)), None)
    by_address = False
    if address:
        have_namesakes = len(set(written) - {""}) < len(set(address.cells) - {""})
        by_address = is_address if draft.source else have_namesakes
        draft.assign(
            [address], Role.PERSON if by_address else Role.ADDRESS, "It tells people apart."
        )
    if address or not is_address:
        draft.assign(name, Role.NAME if by_address else Role.PERSON, "It has people's names.")


def _name_columns(columns: list[Column]) -> list[Column]:
    """A whole name, or its two parts. Beside "Vorname", a bare "Name" is the family's."""
    own = headed(columns, names.is_own_name)
    part = {names.name_part(column.name): column for column in reversed(own)}
    if "given" in part and (family := part.get("family") or part.get(None)):
        is_whole = all(map(contains, family.top, part["given"].top))
        return [family] if is_whole else [part["given"], family]
    return own[:1]


def _is_address(draft: Draft, column: Column) -> bool:
    """Whether it has people's own email addresses or ids. A bare "ID" may number the rows."""
    if column.has_addresses:
        return "@" in column.filled[0] and not names.is_about_someone_else(column.name)
    is_bare = names.is_metadata_name(column.name) or column.is_index
    may_number_rows = is_bare and (draft.having(Role.TIME) or draft.plan.is_plain)
    return names.is_own_id_name(column.name) and not may_number_rows


def _fits(draft: Draft, address: Column, written: Sequence[str]) -> bool:
    """Whether addresses and names go together, but for a few namesakes and typing errors."""
    pairs = {pair for pair in zip(address.top, written, strict=False) if all(pair)}
    addresses, people = (len({pair[at] for pair in pairs}) for at in (0, 1))
    is_per_wish = draft.plan.is_plain and MOSTLY_DISTINCT * (addresses - 1) > people
    return addresses >= MOSTLY_DISTINCT * len(pairs) > 0 and not is_per_wish
