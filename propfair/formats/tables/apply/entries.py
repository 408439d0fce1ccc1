"""The list of edges that the rows of any shape come to, and the columns that the edges get."""

import unicodedata
from collections.abc import Iterable, Sequence
from itertools import chain, compress, cycle, repeat
from typing import NamedTuple

from propfair.formats.column_names import ordinal, quoted, unique_names
from propfair.formats.edge_table import ONE_GROUP, RANK, SCORE, Role, Table
from propfair.formats.limits import check_table_size
from propfair.formats.spelling import first_spellings
from propfair.formats.tables.plan import SHAPE_OF, Plan, Proposal, end_cells, grid_items, split_cell
from propfair.model.graph import Attributes
from propfair.model.words import count, listed


class Entries(NamedTuple):
    """Parallel lists with each edge's row, its target, and its rank or score.

    The score is empty where a list of wishes has a refusal.
    """

    rows: Sequence[int]
    targets: Sequence[str]
    values: Sequence[str]

    def only(self, positions: Sequence[int]) -> "Entries":
        """The edges at these positions, which are in order."""
        if len(positions) == len(self.rows):
            return self
        return Entries._make([column[at] for at in positions] for column in self)


def entries_of(table: Table, plan: Plan) -> Entries:
    """The edges, row by row."""
    if plan.shape == "matrix":
        return _rated(table, plan)
    _, *columns = end_cells(table, plan)
    if not plan.is_plain:
        return _listed(table, plan, columns)
    values = ["1"] * table.row_count
    if plan.scores:
        values = [plan.scores.get(cell, "1") for cell in table.column(plan.columns(Role.SCORE)[0])]
    return Entries(range(table.row_count), columns[0], values)


def _rated(table: Table, plan: Plan) -> Entries:
    items, cells = grid_items(table, plan), zip(*map(table.column, plan.targets), strict=True)
    scores = list(map(plan.scores.get, chain.from_iterable(cells), repeat("")))
    values = list(filter(None, scores))
    check_table_size(len(values), len(table.columns) - len(items) + 1)
    rows = chain.from_iterable(map(repeat, range(table.row_count), repeat(len(items))))
    return Entries(list(compress(rows, scores)), list(compress(cycle(items), scores)), values)


def _listed(table: Table, plan: Plan, columns: list[Sequence[str]]) -> Entries:
    """A target's rank is that of its column or, if there is only one, its place in the cell."""
    whole = {name for name, _ in table.vertices.joined if plan.split and plan.split in name}
    items = {cell: _items_in(cell, plan.split, whole) for cell in set().union(*columns)}
    ranked = sorted(zip(_ranks(plan.targets), columns, strict=True), key=lambda pair: pair[0])
    rows, targets, ranks = [], [], []
    for row in range(table.row_count):
        for rank, column in ranked:
            for place, item in enumerate(items[column[row]], 1):
                rows.append(row)
                targets.append(item)
                ranks.append(rank if len(ranked) > 1 else place)
        check_table_size(len(rows), len(table.columns) - len(columns) + 1)
    return Entries(rows, targets, list(map(str, ranks)))


def _ranks(headings: Sequence[str]) -> list[int]:
    """From 1 up, by the numbers in the headings if all have one, and else from left to right."""
    numbers = list(map(ordinal, headings))
    steps = sorted(set(numbers))
    if all(numbers) and len(steps) > 1:
        return [steps.index(number) + 1 for number in numbers]
    return list(range(1, len(headings) + 1))


def _items_in(cell: str, separator: str | None, whole: set[str]) -> list[str]:
    """A dash is no item. One that the table of places lists stays whole, even with a comma."""
    if name := max((name for name in sorted(whole) if name in cell), key=len, default=None):
        before, *after = (_items_in(part, separator, whole) for part in cell.split(name))
        return [*before, name, *chain.from_iterable(after)]
    return [item for item in split_cell(cell, separator) if item.strip("-–—")]


def _made_columns(plan: Plan, values: Sequence[str]) -> dict[str, Sequence[str]]:
    """The ranks and scores that the edges get beside the table's own columns."""
    if plan.shape == "matrix":
        return dict.fromkeys((SCORE, RANK) if plan.best == "lowest" else (SCORE,), values)
    if plan.shape == "choices":
        worst = max(map(int, set(values)), default=0)
        score = {rank: str(worst + 1 - int(rank)) for rank in set(values)}
        return {RANK: values, SCORE: list(map(score.__getitem__, values))}
    if any(score not in ("", answer) for answer, score in plan.scores.items()):
        return dict.fromkeys((*plan.columns(Role.SCORE), SCORE), values)
    return {SCORE: ["1"] * len(values)} if plan.is_form and plan.split else {}


def colors_of(proposal: Proposal, entries: Entries) -> Sequence[str]:
    """The group of each edge, unless it comes from one of its ends."""
    table, plan = proposal.table, proposal.plan
    if plan.color is None:
        return [ONE_GROUP] * len(entries.rows)
    if plan.color in table.columns:
        return list(map(table.column(plan.color).__getitem__, entries.rows))
    return _made_columns(plan, entries.values).get(plan.color, entries.values)


def edge_attributes(proposal: Proposal, entries: Entries) -> Attributes:
    """The other cells in these edges' rows, and their ranks and scores."""
    table, plan, (rows, _, values) = proposal.table, proposal.plan, entries
    color = None if plan.color_from or plan.color == proposal.chosen.weight else plan.color
    made = _made_columns(plan, values)
    taken = {color, *plan.columns(Role.PERSON, *SHAPE_OF), *(made if plan.is_plain else ())}
    own = [name for name in table.columns if name not in taken and any(table.column(name))]
    # A column "rank" or "score" of a wide table is about its people, and makes way for the edges'.
    renamed = zip(unique_names((*made, *own))[len(made) :], map(table.column, own), strict=True)
    attributes = {name: tuple([cells[row] or None for row in rows]) for name, cells in renamed}
    return attributes | {name: tuple(made[name]) for name in made if name != color}


def groups_by_case(cells: Iterable[str], notes: list[str]) -> dict[str, str]:
    """Each spelling's group, named by its first spelling."""
    group = first_spellings(cells, lambda cell: unicodedata.normalize("NFC", cell.casefold()))
    if merged := [f"{quoted(own)} into {quoted(to)}" for own, to in group.items() if own != to]:
        notes.append(f"Merged {count(len(merged), 'group name')} by case: {listed(merged)}.")
    return group
