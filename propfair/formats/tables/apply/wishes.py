"""The list of edges that the rows of any shape come to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress

from propfair.formats.cells import without_decimal_zeros
from propfair.formats.column_names import ordinal
from propfair.formats.edge_table import RANK, SCORE, Role
from propfair.formats.limits import check_table_size
from propfair.formats.tables.plan import Proposal, grid_items, split_cell


@dataclass(frozen=True)
class Wishes:
    """Parallel lists with each edge's row, its ends and its value: a rank or a score.

    `loose` has the sources and the targets that are vertices even if they get no edge.
    """

    rows: Sequence[int]
    sources: Sequence[str]
    targets: Sequence[str]
    values: Sequence[str]
    loose: tuple[Sequence[str], Sequence[str]] = ((), ())

    def where(self, keep: Sequence[object]) -> "Wishes":
        """Only the edges for which `keep` is true."""
        if all(keep):
            return self
        texts = (self.sources, self.targets, self.values)
        sources, targets, values = (list(compress(each, keep)) for each in texts)
        return Wishes(list(compress(self.rows, keep)), sources, targets, values, self.loose)


def wishes_of(proposal: Proposal, labels: Sequence[str]) -> Wishes:
    """The edges, where `labels` says whom each row is about."""
    table, plan = proposal.table, proposal.plan
    columns = list(map(table.column, plan.targets))
    if plan.shape != "matrix":
        labels, *columns = without_decimal_zeros([labels, *columns])
    if plan.is_plain:
        score = plan.column(Role.SCORE) if plan.scores else None
        values = [plan.scores.get(cell, "") for cell in table.column(score)] if score else labels
        return Wishes(range(table.row_count), labels, columns[0], values)
    rows, targets, values = [], [], []
    entries = _rated if plan.shape == "matrix" else _listed
    for row, found in enumerate(entries(proposal, columns)):
        for target, value in found:
            rows.append(row)
            targets.append(target)
            values.append(value)
        check_table_size(len(rows), len(table.columns) - len(columns) + 1)
    loose = labels, grid_items(table, plan) if plan.shape == "matrix" else ()
    return Wishes(rows, [labels[row] for row in rows], targets, values, loose)


def _rated(proposal: Proposal, columns: list[Sequence[str]]) -> Iterator[list[tuple[str, str]]]:
    items, scores = grid_items(proposal.table, proposal.plan), proposal.plan.scores
    for cells in zip(*columns, strict=True):
        yield [
            (item, scores[cell])
            for item, cell in zip(items, cells, strict=True)
            if scores.get(cell)
        ]


def _listed(proposal: Proposal, columns: list[Sequence[str]]) -> Iterator[list[tuple[str, str]]]:
    """Each row's targets with their ranks: by column, or by place in a single cell."""
    plan = proposal.plan
    numbers = list(map(ordinal, plan.targets))
    numbers = numbers if all(numbers) and len(set(numbers)) > 1 else list(range(len(columns)))
    order = sorted(range(len(columns)), key=numbers.__getitem__)
    ranks = [str(sorted(set(numbers)).index(numbers[at]) + 1) for at in order]
    listed = {v for v, _ in proposal.table.vertices.joined if plan.split and plan.split in v}
    items = {cell: _items_in(cell, plan.split, listed) for cell in set().union(*columns)}
    for cells in zip(*(columns[at] for at in order), strict=True):
        if len(cells) > 1:
            yield [
                (item, rank)
                for cell, rank in zip(cells, ranks, strict=True)
                for item in items[cell]
            ]
        else:
            yield [(item, str(rank)) for rank, item in enumerate(items[cells[0]], 1)]


def _items_in(cell: str, separator: str | None, listed: set[str]) -> list[str]:
    """A dash is no item. One that the table of places lists stays whole, even with a comma."""
    for name in sorted((name for name in listed if name in cell), key=len, reverse=True)[:1]:
        before, _, after = cell.partition(name)
        return [*_items_in(before, separator, listed), name, *_items_in(after, separator, listed)]
    return [item for item in split_cell(cell, separator) if item.strip("-–—")]


def made_columns(proposal: Proposal, values: Sequence[str]) -> dict[str, Sequence[str]]:
    """The ranks and scores that the edges get beside the table's own columns."""
    plan = proposal.plan
    if plan.shape == "matrix":
        return {SCORE: values} | ({RANK: values} if plan.best == "lowest" else {})
    if plan.shape == "choices":
        worst = max(map(int, set(values)), default=0)
        score = {rank: str(worst + 1 - int(rank)) for rank in set(values)}
        return {RANK: values, SCORE: list(map(score.__getitem__, values))}
    if plan.is_plain:
        is_worded = any(score not in ("", cell) for cell, score in plan.scores.items())
        return dict.fromkeys((*plan.columns(Role.SCORE), SCORE), values) if is_worded else {}
    return {SCORE: ["1"] * len(values)} if plan.is_form else {}
