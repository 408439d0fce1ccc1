"""How a table is to be read: a role for each column, and what its answers are worth."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from propfair.formats.cells import without_decimal_zeros
from propfair.formats.column_names import grid_headings, is_unnamed, quoted
from propfair.formats.edge_table import End, ReadOptions, Role, Shape, Table
from propfair.model.columns import Best
from propfair.model.notes import Note

MOSTLY_DISTINCT = 0.75  # A column still has a person in each row if a few sent the form twice.
SHAPE_OF: Mapping[Role, Shape] = {
    Role.ITEM: "edges",
    Role.CHOICE: "choices",
    Role.RATING: "matrix",
    Role.NEIGHBOR: "adjacency",
}


@dataclass(frozen=True)
class Plan:
    """A row joins its person to what its targets name. With no person, rows are numbered."""

    roles: Mapping[str, Role] = field(default_factory=dict)
    evidence: Mapping[str, str] = field(default_factory=dict)  # Why a column has its role.
    split: str | None = None
    two_sides: bool = False  # Source 1 and target 1 are different vertices.
    is_form: bool = False  # The two sides are people and items.
    color: str | None = None  # A column, or with `color_from` an attribute of that end.
    color_from: End | None = None
    places: str | None = None  # This is a column of the table, or an attribute of the items.
    scores: Mapping[str, str] = field(default_factory=dict)  # An answer with "" is no wish.
    best: Best = "highest"

    def with_role(self, columns: Sequence[str], role: Role, evidence: str) -> "Plan":
        """The plan in which these columns, in this order, have the role."""
        others = {name: own for name, own in self.roles.items() if name not in columns}
        reasons = {**self.evidence, **dict.fromkeys(columns, evidence)}
        return replace(self, roles=others | dict.fromkeys(columns, role), evidence=reasons)

    def columns(self, *roles: Role) -> list[str]:
        """The columns that have one of these roles."""
        return [name for name, role in self.roles.items() if role in roles]

    def column(self, role: Role) -> str | None:
        """The first column that has this role."""
        return next(iter(self.columns(role)), None)

    @property
    def targets(self) -> list[str]:
        """The columns that give the other end of an edge."""
        return self.columns(*SHAPE_OF)

    @property
    def shape(self) -> Shape:
        """What a row is."""
        return SHAPE_OF[self.roles[self.targets[0]]]

    @property
    def is_plain(self) -> bool:
        """Whether each row is one edge already."""
        return self.shape == "edges" and self.split is None

    def describe(self) -> str:
        """What is joined, as in "“Name” and each choice in “First” to “Third”"."""
        person, targets = self.columns(Role.PERSON), list(map(quoted, self.targets))
        by_row = not person or (self.shape == "matrix" and is_unnamed(person[0]))
        source = "each row" if by_row else quoted(" ".join(person))
        if self.is_plain:
            return f"{source} and {targets[0]}"
        span = " and ".join(targets) if len(targets) < 3 else f"{targets[0]} to {targets[-1]}"
        if self.shape == "matrix":
            return f"{source} and the columns {span}"
        split = f", split at {self.split!r}" if self.split else ""
        return f"{source} and each {self.roles[self.targets[0]]} in {span}{split}"


@dataclass(frozen=True)
class Proposal:
    """The best plan for `table`, which is tidied and has its tables of vertices joined.

    `chosen` has the user's choices, with columns by name. Where another plan is plausible too,
    there is a question, whose first option is this plan.
    """

    table: Table
    chosen: ReadOptions
    plan: Plan
    notes: tuple[str, ...]
    questions: tuple[Note, ...]


def split_cell(cell: str, separator: str | None) -> list[str]:
    """The items that a cell names."""
    parts = list(filter(None, map(str.strip, cell.split(separator) if separator else [cell])))
    is_numbered = separator and cell.startswith(("1. ", "1) "))
    return [re.sub(r"^\d+[.)] +", "", part) for part in parts] if is_numbered else parts


def joined_cells(table: Table, columns: Sequence[str]) -> Sequence[str]:
    """Each row's cells in these columns as one text, as for a given name and a family name."""
    if len(columns) < 2:
        return table.column(columns[0]) if columns else [""] * table.row_count
    return [" ".join(parts).strip() for parts in zip(*map(table.column, columns), strict=True)]


def row_labels(table: Table, plan: Plan) -> Sequence[str]:
    """Whom each row is about, as the table writes it."""
    if person := plan.columns(Role.PERSON):
        return joined_cells(table, person)
    if plan.shape == "matrix" and table.has_header and not plan.two_sides:
        return grid_items(table, plan)
    return [str(number) for number in range(1, table.row_count + 1)]


def end_cells(table: Table, plan: Plan) -> list[Sequence[str]]:
    """The rows' labels and the columns of targets, with an id written alike in all of them."""
    targets = [] if plan.shape == "matrix" else map(table.column, plan.targets)
    return without_decimal_zeros([row_labels(table, plan), *targets])


def grid_items(table: Table, plan: Plan) -> list[str]:
    """The vertex that each column of a grid stands for."""
    person, targets = plan.column(Role.PERSON), plan.targets
    rows = table.column(person) if person and not plan.two_sides else ()
    if not table.has_header:
        numbers = map(str, range(1, len(targets) + 1))
        return list(rows if len(rows) == len(targets) else numbers)
    # An adjacency matrix may spell a vertex in one case above and in another at the side.
    exact, spelled = set(rows), {label.casefold(): label for label in rows}
    items = grid_headings(targets)[1] if plan.two_sides else targets
    return [item if item in exact else spelled.get(item.casefold(), item) for item in items]


def target_labels(table: Table, plan: Plan) -> list[str]:
    """Everything that the targets name, once each."""
    if plan.shape == "matrix":
        return grid_items(table, plan)
    cells = (cell for name in plan.targets for cell in dict.fromkeys(table.column(name)))
    return list(dict.fromkeys(item for cell in cells for item in split_cell(cell, plan.split)))
