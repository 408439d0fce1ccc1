"""The rule for the groups: ranks the columns and vertex attributes by how well each would do."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import IntEnum
from itertools import cycle, islice
from typing import NamedTuple

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.column_names import all_quoted, quoted
from propfair.formats.edge_table import DRAWN_COLOR, ONE_GROUP, RANK, SCORE, End, Role
from propfair.formats.numeric import is_number
from propfair.formats.tables.plan import row_labels, target_labels
from propfair.formats.tables.propose.draft import Column, Draft, first_case, labels_of
from propfair.formats.tables.propose.given import find, require
from propfair.model import InputError
from propfair.model.limits import MAX_GROUPS
from propfair.model.notes import Kind, Note, Option

_ENDS: tuple[End, End] = ("source", "target")
_DIRECTIONS = {"directed", "undirected", "mutual", "mixed"}  # Gephi's column "Type"
_ONE_GROUP = Option("Make one group", {"color": ONE_GROUP})


class _Fit(IntEnum):
    """How likely a column is to hold the groups, best first. A tie is put to the user."""

    NAMED = 0  # It is named "color" or "group".
    CATEGORY = 1  # It has a few words that repeat, or a name such as "type".
    FEW_NUMBERS = 2  # It has a few whole numbers, or yes and no.
    ON_VERTICES = 3  # It is one of the above, but an attribute of the vertices.
    FALLBACK = 4  # It is used without asking if there is nothing else.
    DOUBTFUL = 5  # It is offered, but never used without asking.
    UNLIKELY = 6  # It is a quantity, or differs in most rows, so only a note mentions it.
    EXCLUDED = 7  # It is never mentioned.


class _Candidate(NamedTuple):
    name: str
    end: End | None
    cells: Sequence[str]
    fit: _Fit


def group_column(draft: Draft) -> None:
    """The groups are where the user says, or else in the column or attribute that fits best."""
    table, wanted = draft.table, draft.chosen.color
    if wanted == ONE_GROUP and not find((*table.columns, *table.vertex_attributes), ONE_GROUP):
        return
    if made := _made_column(draft):
        draft.plan = replace(draft.plan, color=made)
        return
    candidates = sorted(_guessed(draft) if wanted is None else _named(draft), key=lambda c: c.fit)
    best = candidates[0].fit if candidates else _Fit.EXCLUDED
    if best >= _Fit.UNLIKELY:
        _note_no_groups(draft, [each.name for each in candidates if each.fit == _Fit.UNLIKELY])
        return
    worst = _Fit.FALLBACK if best == _Fit.ON_VERTICES else best
    _choose(draft, [each for each in candidates if each.fit <= worst])


def _made_column(draft: Draft) -> str | None:
    """The score or the rank is the color if the user says so, or if a matrix holds words."""
    plan, wanted = draft.plan, draft.chosen.color
    has_words = not (plan.two_sides or cells.holds_scores(labels_of(draft.having(Role.RATING))))
    wanted = SCORE if wanted is None and has_words else wanted
    is_made = wanted in (SCORE, RANK) and plan.shape in ("matrix", "choices")
    return str(wanted) if is_made and wanted not in draft.columns else None


def _note_no_groups(draft: Draft, unlikely: list[str]) -> None:
    if draft.chosen.color_from or draft.chosen.color is not None:
        raise InputError(
            f"The {draft.chosen.color_from or 'end'} of an edge has no attribute to take a color "
            "from. Add a table of vertices, or choose a column as the color."
        )
    text = f"Found no groups, so all are in the group “{ONE_GROUP}”."
    if unlikely and not draft.plan.is_form:
        text += f" You can choose a color from {all_quoted(dict.fromkeys(unlikely))}."
    draft.notes.append(Note(text, Kind.GROUPS))


def _named(draft: Draft) -> list[_Candidate]:
    """The column that the user named, or the attribute at each end that has it."""
    table, wanted, end = draft.table, draft.chosen.color or 0, draft.chosen.color_from
    attributes = table.vertex_attributes
    among = attributes if end else table.columns
    if wanted == "color" and not find(among, wanted) and DRAWN_COLOR in among:
        wanted = DRAWN_COLOR
    if end and (table.has_header is None or find(attributes, wanted)):
        name = require(attributes, wanted, "vertex attribute")
    else:
        kind = "column or vertex attribute" if attributes else "column"
        name = require(tuple(dict.fromkeys((*table.columns, *attributes))), wanted, kind)
        if name in table.columns:
            return [_Candidate(name, None, table.column(name), _Fit.NAMED)]
    return [each._replace(fit=_Fit.NAMED) for each in _attributes(draft, [name]) if any(each.cells)]


def _guessed(draft: Draft) -> list[_Candidate]:
    """The free columns, and the vertex attributes too if no column looks like groups."""
    table, chosen = draft.table, draft.chosen
    wants_attribute = chosen.color_from and (table.has_header is None or table.vertex_attributes)
    found = [] if wants_attribute else _columns(draft)
    if draft.plan.is_form:
        found = _for_people(draft, found)
    if all(each.fit > _Fit.ON_VERTICES for each in found):
        numbers = {str(n).casefold() for n in (chosen.weight, chosen.capacity, draft.plan.places)}
        others = [name for name in table.vertex_attributes[:30] if name.casefold() not in numbers]
        found += _attributes(draft, others)
    return found


def _columns(draft: Draft) -> list[_Candidate]:
    chosen = draft.chosen
    columns = list(filter(_may_hold_groups, draft.free))
    if len(columns) > 1:
        columns = [c for c in columns if names.is_group_name(c.name) or not draft.is_second_name(c)]
    if not (chosen.allocating or chosen.weight or chosen.capacity):  # Ranks can be groups too.
        columns += [column for column in draft.having(Role.SCORE) if column.has_numbers]
    alone = len(columns) == 1 and (draft.plan.is_plain or draft.table.row_count < 6)
    return [_Candidate(c.name, None, c.cells, _fit(c.name, c.cells, alone=alone)) for c in columns]


def _may_hold_groups(column: Column) -> bool:
    says_something = bool(column.labels - cells.ARROWS) or names.is_color_name(column.name)
    return says_something and not (column.is_index or names.is_metadata_name(column.name))


def _for_people(draft: Draft, found: list[_Candidate]) -> list[_Candidate]:
    """Free text is no group, and "Year" is likelier than the form's other questions."""
    named = [each for each in found if names.is_group_name(each.name)]
    others = [each for each in found if each not in named and not _is_personal_text(each.cells)]
    fits = [each.fit for each in named if not names.is_age_name(each.name)]
    if (best := min(fits, default=_Fit.EXCLUDED)) > _Fit.FEW_NUMBERS:
        return named + others
    if best > _Fit.NAMED:
        _note_rivals(draft, [each for each in others if each.name not in draft.plan.roles])
    return named


def _is_personal_text(column: Sequence[str]) -> bool:
    return cells.holds_remarks(column) or cells.holds_addresses(column)


def _note_rivals(draft: Draft, others: list[_Candidate]) -> None:
    if rivals := [c for c in others if c.fit == _Fit.CATEGORY and not cells.holds_scores(c.cells)]:
        text = f"The groups could also be in {all_quoted(each.name for each in rivals)}."
        options = [_as_option(draft, each) for each in rivals[:4]]
        draft.notes.append(Note(text, Kind.GROUPS, options=options, is_open=True))


def _attributes(draft: Draft, attributes: Sequence[str]) -> Iterator[_Candidate]:
    """Each attribute at each end. In a wide table, the rows take the items in turn."""
    table, plan, vertices = draft.table, draft.plan, draft.table.vertices
    if not attributes:
        return
    items = table.column(plan.targets[0]) if plan.is_plain else target_labels(table, plan)
    ends = row_labels(table, plan), list(islice(cycle(items), max(table.row_count, len(items))))
    for name in attributes:
        own = vertices.attributes[name]
        is_label = (names.is_label_name(name) or own == vertices.labels) and len(set(own)) == len(
            own
        )
        fit = _Fit.EXCLUDED if is_label else _fit(name, own, alone=False)
        for side, end in enumerate(_ENDS):
            if draft.chosen.color_from in (None, end):
                values = vertices.values(name, side)
                at_end = [values.get(vertex, "") for vertex in ends[side]]
                yield _Candidate(name, end, at_end, _fit_at_end(draft, name, fit, at_end, end))


def _fit_at_end(draft: Draft, name: str, fit: _Fit, at_end: Sequence[str], end: End) -> _Fit:
    different = len(_values(at_end))
    is_good = fit < _Fit.ON_VERTICES and different > 1
    # The supervisor or the room in a table of places is no group of people.
    is_of_items = draft.plan.is_form and end == "target" and not draft.chosen.color_from
    return first_case(
        (not different or (is_of_items and not names.is_group_name(name)), _Fit.EXCLUDED),
        (is_good and name == DRAWN_COLOR, _Fit.FALLBACK),
        (is_good, _Fit.ON_VERTICES),
        (draft.table.vertices.joined and fit == _Fit.DOUBTFUL, fit),
        (fit <= _Fit.FALLBACK, _Fit.UNLIKELY),
        otherwise=_Fit.EXCLUDED,
    )


def _values(column: Sequence[str]) -> set[str]:
    """The different values, or enough of them to tell that they are too many for groups."""
    return {value.casefold() for value in islice(dict.fromkeys(column), 4 * MAX_GROUPS) if value}


def _fit(name: str, column: Sequence[str], *, alone: bool) -> _Fit:
    """`alone` says that the edges have no other column to choose from."""
    values, filled = _values(column), len(column) - column.count("")
    if values and names.is_color_name(name):
        return _Fit.NAMED if len(values) > 1 else _Fit.CATEGORY
    is_category = names.is_category_name(name)
    repeats = len(values) <= min(MAX_GROUPS, max(filled / 2, min(filled - 1, 5)))
    is_own = (cells.holds_addresses(values), cells.holds_times(values), names.is_own_id_name(name))
    return first_case(
        (not values or names.is_metadata_name(name) or _are_directions(column), _Fit.EXCLUDED),
        (names.is_measure_name(name) or names.is_total_name(name), _Fit.UNLIKELY),
        (len(values) == 1, _Fit.FALLBACK if is_category or alone else _Fit.UNLIKELY),
        (is_category and (repeats or filled < 10), _Fit.CATEGORY),
        (cells.holds_fractions(values), _Fit.UNLIKELY),
        (any(is_own) and len(values) > 0.8 * filled, _Fit.UNLIKELY),
        (
            repeats and (values <= {"true", "false"} or all(map(is_number, values))),
            _Fit.FEW_NUMBERS,
        ),
        (repeats, _Fit.CATEGORY),
        (alone, _Fit.FALLBACK),
        otherwise=_Fit.DOUBTFUL if filled < 20 else _Fit.UNLIKELY,
    )


def _are_directions(column: Sequence[str]) -> bool:
    words = Counter(map(str.lower, column[:100]))
    are_most = 2 * sum(words[word] for word in _DIRECTIONS) > words.total()
    return are_most and bool(words["directed"] + words["undirected"])


def _choose(draft: Draft, plausible: list[_Candidate]) -> None:
    """Take the first, and ask if there are others. Those that make the same groups are one."""
    alike: dict[tuple[int, ...], list[_Candidate]] = {}
    for each in plausible[:12]:
        alike.setdefault(_partition(each.cells) if plausible[1:] else (), []).append(each)
    ways = [sorted(way, key=_has_codes) for way in alike.values()]
    first, *same = ways[0]
    draft.plan = replace(draft.plan, color=first.name, color_from=first.end)
    if first.end is None and first.name not in draft.plan.roles:
        draft.assign([draft.columns[first.name]], Role.GROUP, "It has a few values that repeat.")
    if others := [each.name for each in same if each.name != first.name]:
        draft.notes.append(f"The groups would be the same by {all_quoted(others)}.")
    if first.fit != _Fit.NAMED and draft.plan.roles.get(first.name) is Role.SCORE:
        text = f"{quoted(first.name)} may hold ranks, not groups."
        draft.notes.append(Note(text, Kind.GROUPS, options=[_ONE_GROUP], is_open=True))
    if len(ways) > 1 or first.fit == _Fit.DOUBTFUL:
        options = [*(_as_option(draft, way[0]) for way in ways[:8]), _ONE_GROUP]
        draft.questions.append(Note("Which column has the groups?", Kind.GROUPS, options=options))


def _has_codes(candidate: _Candidate) -> bool:
    """Codes such as "#AE6017" make worse names for groups than words do."""
    return max(candidate.cells[:20]).startswith("#")


def _as_option(draft: Draft, candidate: _Candidate) -> Option:
    name, end = candidate.name, candidate.end
    if end is None:
        return Option(f"Group by {quoted(name)}", {"color": draft.columns[name].argument})
    owner = {"source": "people", "target": "items"}[end] if draft.plan.is_form else end
    return Option(f"Group by {quoted(name)} of the {owner}", {"color": name, "color_from": end})


def _partition(column: Sequence[str]) -> tuple[int, ...]:
    """Each row's group as a number, so that columns with the same groups compare equal."""
    numbers, different = {"": 0}, dict.fromkeys(column)
    group = {cell: numbers.setdefault(cell.casefold(), len(numbers)) for cell in different}
    return tuple(map(group.__getitem__, column))
