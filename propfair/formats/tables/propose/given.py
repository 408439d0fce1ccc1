"""The roles that the user gives, by flags or in the dialog."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from propfair.formats.column_names import normalized, quoted
from propfair.formats.edge_table import ReadOptions, Role, Table, check_end
from propfair.formats.tables.plan import SHAPE_OF, Plan
from propfair.formats.tables.propose.draft import Claim, Column, Draft
from propfair.formats.tables.propose.grids import answer_columns, is_adjacency_matrix
from propfair.formats.tables.propose.lists import separator_in
from propfair.formats.tables.propose.people import person_beside
from propfair.model import InputError
from propfair.model.words import listed

_CHOSEN = "You chose it."
_OWN_SHAPES = {"Adjacency list": "adjacency", "Matrix Market": "matrix"}


def by_name(table: Table, options: ReadOptions) -> ReadOptions:
    """The options, checked, with each column of the table given by its exact name."""
    check_end(options.color_from)
    shapes = (None, "edges", _OWN_SHAPES.get(table.format))
    if table.has_header is None and options.shape not in shapes:
        raise InputError(f"A shape is for tables, and a {table.format} file has its own.")
    if options.split is not None and not (isinstance(options.split, str) and options.split):
        raise InputError("The separator to split at must be some text, such as “;”.")

    def named(wanted: str | int | None) -> str | int | None:
        by_code = dict(zip(table.codes, table.columns, strict=False))
        found = None if wanted is None else find(table.columns, wanted)
        return found or by_code.get(str(wanted), wanted)

    source, target = (
        None if end is None else require(table.columns, named(end) or end, "column")
        for end in (options.source, options.target)
    )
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
        present = listed(list(map(quoted, names)), 20) or "none"
        raise InputError(f"The file has no {kind} {quoted(wanted)}. It has {present}.")
    return name


def as_argument(table: Table, name: str) -> str:
    """The column's name, or its position if the name would be hard to type."""
    is_easy = len(name) <= 60 and set(name).isdisjoint("()") and not name.startswith("-")
    return name if is_easy or name not in table.columns else str(table.columns.index(name) + 1)


def named_columns(draft: Draft) -> None:
    """A column that a flag names is guessed to be nothing else. The target gets its role later."""
    chosen = draft.chosen
    named = {chosen.color: Role.GROUP, chosen.weight: Role.SCORE, chosen.capacity: Role.SEATS}
    roles: Mapping[Any, Role] = dict(chosen.roles) or named | {chosen.source: Role.PERSON}
    for name, column in draft.columns.items():
        if name in roles and name != chosen.target:
            draft.assign([column], roles[name], _CHOSEN)


def edited_roles(draft: Draft) -> Iterator[Claim]:
    """The dialog gives every role at once. Only a separator is left to find."""
    if not draft.chosen.roles:
        return
    if not (targets := draft.having(*SHAPE_OF)):
        raise InputError("At least one column must hold the choices.")
    role = draft.plan.roles[targets[0].name]
    split, verdict = separator_in(targets[0], None)
    is_list = verdict and len(targets) == 1 and role is not Role.RATING
    yield draft.claim(None, targets, role, _CHOSEN, split=split if is_list else None)


def allows(draft: Draft, plan: Plan) -> bool:
    """Whether a plan agrees with the shape and the target that the user named."""
    chosen = draft.chosen
    shape = chosen.shape or (plan.shape if chosen.target is None else "edges")
    return plan.shape == shape and chosen.target in (None, plan.targets[0])


def is_settled(chosen: ReadOptions) -> bool:
    """Whether the user has said enough that the first reading which agrees is the one."""
    return chosen.shape not in (None, "edges") or None not in (chosen.source, chosen.target)


def remaining_columns(draft: Draft) -> Claim:
    """No rule sees the shape that the user named, so every column that can be is a target."""
    shape, first = draft.chosen.shape, draft.columns.get(str(draft.chosen.target))
    if shape in (None, "edges"):
        raise InputError("The table needs two columns for the ends of an edge, besides the color.")
    person = _remaining_person(draft)
    free = [c for c in draft.free if c is first or not (c is person or (c.is_detail and c.labels))]
    targets = free[free.index(first) :] if first else free
    if shape == "matrix" and not first and person:
        targets = [column for column in answer_columns(draft) if column is not person] or targets
    if not targets:
        raise InputError(f"No column is left to read as {shape}. Choose the target.")
    role = {own: role for role, own in SHAPE_OF.items()}[shape]
    one_side = _is_one_side(draft, person, targets)
    return draft.claim(person, targets, role, _CHOSEN, one_side=one_side)


def _remaining_person(draft: Draft) -> Column | None:
    """The first column, or a better one before the targets. Bare numbers have none."""
    chosen, free = draft.chosen, draft.free
    is_bare = not draft.table.has_header and all(column.answers is not None for column in free)
    if chosen.source or (
        chosen.shape == "matrix" and is_bare and len(free) <= draft.table.row_count
    ):
        return draft.columns.get(str(chosen.source))
    others = [column for column in free if column.name != chosen.target]
    plain = [column for column in others if not column.is_detail]
    targets = [column for column in free if column not in others] or plain[1:] or plain
    return (person_beside(draft, targets) if targets else None) or next(iter(plain or others), None)


def _is_one_side(draft: Draft, person: Column | None, targets: list[Column]) -> bool:
    if not draft.table.has_header:
        return is_adjacency_matrix(targets)
    return person is not None and {column.name for column in targets} <= set(person.cells)
