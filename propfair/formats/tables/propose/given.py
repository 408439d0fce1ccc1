"""The roles that the user gives, by flags or in the dialog."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from propfair.formats.column_names import all_quoted, normalized, quoted
from propfair.formats.edge_table import ReadOptions, Role, Table, check_end
from propfair.formats.tables.plan import SHAPE_OF, Plan
from propfair.formats.tables.propose.draft import Column, Draft, besides, names_of
from propfair.formats.tables.propose.grids import answer_columns, is_adjacency_matrix
from propfair.formats.tables.propose.lists import separator_in
from propfair.formats.tables.propose.people import person_beside
from propfair.model import InputError

_CHOSEN = "You chose it."
_OWN_SHAPES = {"Adjacency list": "adjacency", "Matrix Market": "matrix"}


def by_name(table: Table, options: ReadOptions) -> ReadOptions:
    """The options, checked, with each column of the table given by its exact name."""
    _check(table, options)
    by_code = dict(zip(table.codes, table.columns, strict=False))

    def named(wanted: str | int | None) -> str | int | None:
        found = None if wanted is None else find(table.columns, wanted)
        return found or by_code.get(str(wanted), wanted)

    def end(wanted: str | int | None) -> str | None:
        return None if wanted is None else require(table.columns, named(wanted) or wanted, "column")

    source, target = end(options.source), end(options.target)
    if source is not None and source == target:
        raise InputError(
            f"The source and the target are both {quoted(source)}. Choose two columns."
        )
    is_number = options.capacity is None or options.capacity.isdecimal()
    return replace(
        options,
        source=source,
        target=target,
        color=named(options.color),
        weight=named(options.weight),
        capacity=None if is_number else str(named(options.capacity)),
        split=options.split and options.split.replace("\\n", "\n").replace("\\t", "\t"),
        shape=None if table.has_header is None else options.shape,
    )


def _check(table: Table, options: ReadOptions) -> None:
    check_end(options.color_from)
    shapes = (None, "edges", _OWN_SHAPES.get(table.format))
    if table.has_header is None and options.shape not in shapes:
        raise InputError(f"A shape is for tables, and a {table.format} file has its own.")
    if options.split is not None and not (isinstance(options.split, str) and options.split):
        raise InputError("The separator to split at must be some text, such as “;”.")


def find(names: Sequence[str], wanted: str | int) -> str | None:
    """The name that is meant by a name in any case, or by a position from 1."""
    text = str(wanted).strip()
    alike = [name for name in names if normalized(name) == normalized(text)]
    if alike and isinstance(wanted, str):
        return text if text in alike else alike[0]
    in_range = text.isdecimal() and len(text) < 9 and 1 <= int(text) <= len(names)
    return names[int(text) - 1] if in_range else None


def require(names: Sequence[str], wanted: str | int, kind: str) -> str:
    """Like `find`, but a name that is not there is an error."""
    if (name := find(names, wanted)) is None:
        present = all_quoted(names, 20) or "none"
        raise InputError(f"The file has no {kind} {quoted(wanted)}. It has {present}.")
    return name


def named_columns(draft: Draft) -> None:
    """A column that a flag names is guessed to be nothing else. The target gets its role later."""
    chosen = draft.chosen
    named = {chosen.color: Role.GROUP, chosen.weight: Role.SCORE, chosen.capacity: Role.SEATS}
    roles: Mapping[Any, Role] = dict(chosen.roles) or named | {chosen.source: Role.PERSON}
    for name, column in draft.columns.items():
        if name in roles and name != chosen.target:
            draft.assign([column], roles[name], _CHOSEN)


def edited_roles(draft: Draft) -> None:
    """The dialog gives every role at once. Only a separator is left to find."""
    if not draft.chosen.roles:
        return
    if not (targets := draft.having(*SHAPE_OF)):
        raise InputError("At least one column must hold the choices.")
    role = draft.plan.roles[targets[0].name]
    split, verdict = separator_in(targets[0], None)
    is_list = verdict and len(targets) == 1 and role is not Role.RATING
    draft.claim(None, targets, role, _CHOSEN, split=split if is_list else None)


def chosen_ends(draft: Draft) -> None:
    """With both ends named, nothing is left to guess unless the shape is a wide one."""
    if draft.source and draft.target:
        draft.claim(draft.source, [draft.target], Role.ITEM, _CHOSEN)


def remaining_columns(draft: Draft) -> Plan:
    """No rule sees the shape that the user named, so every column that can be is a target."""
    if (shape := draft.chosen.shape) is None or shape == "edges":
        raise InputError("The table needs two columns for the ends of an edge, besides the color.")
    person = draft.source or _remaining_person(draft)
    if not (targets := _remaining_targets(draft, person)):
        raise InputError(f"No column is left to read as {shape}. Choose the target.")
    role = {own: role for role, own in SHAPE_OF.items()}[shape]
    if draft.table.has_header:
        one_side = person is not None and set(names_of(targets)) <= set(person.cells)
    else:
        one_side = is_adjacency_matrix(targets)
    return draft.claim(person, targets, role, _CHOSEN, one_side=one_side)


def _remaining_person(draft: Draft) -> Column | None:
    """The first column, or a better one before the targets. Bare numbers have none."""
    free, others = draft.free, besides(draft.free, draft.target)
    is_bare = not draft.table.has_header and all(column.answers is not None for column in free)
    is_unlabeled = is_bare and draft.chosen.shape == "matrix" and len(free) <= draft.table.row_count
    if is_unlabeled or not others:
        return None
    plain = [column for column in others if not column.is_detail]
    targets = besides(free, *others) or plain[1:] or plain
    return (person_beside(draft, targets) if targets else None) or (plain or others)[0]


def _remaining_targets(draft: Draft, person: Column | None) -> list[Column]:
    free = [c for c in besides(draft.free, person) if not (c.is_detail and c.labels)]
    if first := draft.target:
        return [first, *(column for column in free if column.at > first.at)]
    is_labeled_grid = draft.chosen.shape == "matrix" and person
    return (besides(answer_columns(draft), person) if is_labeled_grid else []) or free
