"""The roles that the user gives, by flags or in the dialog."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from propfair.formats.column_names import normalized, quoted
from propfair.formats.edge_table import Column, ReadOptions, Role, Table, check_end
from propfair.formats.tables.plan import SHAPE_OF, Plan
from propfair.formats.tables.propose.choices import separator_in
from propfair.formats.tables.propose.draft import Claim, Draft
from propfair.formats.tables.propose.grids import answer_columns, is_adjacency_matrix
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

    def named(wanted: Column | None) -> Column | None:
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


def find(names: Sequence[str], wanted: Column) -> str | None:
    """The name that is meant by a name in any case, or by a position from 1."""
    text = str(wanted).strip()
    alike = [name for name in names if normalized(name) == normalized(text)]
    if alike and isinstance(wanted, str):
        return text if text in alike else alike[0]
    in_range = text.isdecimal() and len(text) < 9 and 1 <= int(text) <= len(names)
    return names[int(text) - 1] if in_range else None


def require(names: Sequence[str], wanted: Column, kind: str) -> str:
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
    found = separator_in(targets[0], None) if len(targets) == 1 and role != Role.RATING else None
    yield draft.claim(None, targets, role, _CHOSEN, split=found and found[0])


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
    free = [c for c in draft.free if c is first or not c.is_detail or not c.labels]
    targets = [column for column in free if first is None or column.at >= first.at]
    grid = answer_columns(draft) if shape == "matrix" and first is None else []
    person = person_beside(draft, grid or targets[not first :] or targets) if targets else None
    is_bare = not draft.table.has_header and all(c.answers is not None for c in draft.free)
    if shape == "matrix" and is_bare and len(free) <= draft.table.row_count:
        person, grid = next(iter(draft.having(Role.PERSON)), None), targets
    else:
        person = person or next((c for c in (*free, *draft.free) if c not in (*grid, first)), None)
    targets = [column for column in grid or targets if column is not person]
    if not targets:
        raise InputError(f"No column is left to read as {shape}. Choose the target.")
    own = bool(person) and {column.name for column in targets} <= set(
        person.cells if person else ()
    )
    square = not draft.table.has_header and is_adjacency_matrix(targets)
    role = next(role for role in SHAPE_OF if SHAPE_OF[role] == shape)
    return draft.claim(person, targets, role, _CHOSEN, one_side=own or square)
