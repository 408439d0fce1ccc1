"""Which columns of a table give the edges, and the list of edges that they come to."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from propfair.formats.cells import holds_scores, is_tick, matrix_score, without_decimal_zeros
from propfair.formats.column_names import is_unnamed, quoted, unique_names
from propfair.formats.edge_table import RANK, SCORE, Shape, Table
from propfair.formats.limits import check_table_size
from propfair.model import InputError

_BRACKETED = re.compile(r"(.*\S)\s*\[([^\[\]]+)\]", re.DOTALL)


@dataclass(frozen=True)
class Layout:
    """A row joins its `source` to what its `targets` name. With no source, rows are numbered.

    In a matrix the targets' headings are the vertices. In every other shape their cells are.
    """

    shape: Shape
    source: str | None
    targets: tuple[str, ...]
    split: str | None = None
    bipartite: bool = False

    @property
    def is_plain(self) -> bool:
        """Whether each row is one edge already."""
        return self.shape == "edges" and self.split is None

    def describe(self) -> str:
        by_row = self.source is None or (self.shape == "matrix" and is_unnamed(self.source))
        source = "each row" if by_row else quoted(self.source)
        first, last = quoted(self.targets[0]), quoted(self.targets[-1])
        if self.is_plain:
            return f"{source} and {first}"
        span = f"{first} {'and' if len(self.targets) == 2 else 'to'} {last}"
        span = span if len(self.targets) > 1 else first
        if self.shape == "matrix":
            return f"{source} and the columns {span}, unless the cell is empty, 0 or “no”"
        what = {"edges": "item", "choices": "choice", "adjacency": "neighbor"}[self.shape]
        split = f", split at {self.split!r}" if self.split else ""
        return f"{source} and each {what} in {span}{split}"


def split_cell(cell: str, separator: str | None) -> list[str]:
    parts = cell.split(separator) if separator else [cell]
    return [part for part in map(str.strip, parts) if part]


def bracketed_items(names: Sequence[str]) -> list[str] | None:
    """The items of a form's grid, whose headings are like "Rate these [Kiln]"."""
    matches = [match for name in names if (match := _BRACKETED.fullmatch(name[:300]))]
    if len(matches) < len(names) or len({match[1] for match in matches}) != 1:
        return None
    return [match[2].strip() for match in matches]


def matrix_items(table: Table, layout: Layout) -> list[str]:
    """The vertex that each column of a matrix stands for."""
    if not table.has_header:
        if layout.source and not layout.bipartite and len(layout.targets) == table.row_count:
            return list(table.column(layout.source))
        return [str(number) for number in range(1, len(layout.targets) + 1)]
    # An adjacency matrix may spell a vertex in one case above and in another at the side.
    rows = table.column(layout.source) if layout.source and not layout.bipartite else ()
    exact, spelled = set(rows), {label.casefold(): label for label in rows}
    items = bracketed_items(layout.targets) or layout.targets
    return [item if item in exact else spelled.get(item.casefold(), item) for item in items]


def row_labels(table: Table, layout: Layout) -> Sequence[str]:
    if layout.source:
        return table.column(layout.source)
    if table.has_header and not layout.bipartite:
        return matrix_items(table, layout)
    return [str(number) for number in range(1, table.row_count + 1)]


def as_edges(table: Table, layout: Layout) -> Table:
    """The table with a row for each edge.

    Its columns are the two ends, the row's other columns, and the scores.
    """
    entries = (_matrix_entries if layout.shape == "matrix" else _listed_entries)(table, layout)
    taken = {layout.source, *layout.targets}
    others = [name for name in table.columns if name not in taken]
    labels = row_labels(table, layout)
    rows, targets, values = [], [], []
    for row, target, value in entries:
        rows.append(row)
        targets.append(target)
        values.append(value)
        check_table_size(len(rows), len(others) + 2)
    if not rows:
        raise InputError(f"No edge joins {layout.describe()}.")
    scores: dict[str, list[str]] = {SCORE: values} if layout.shape == "matrix" else {}
    if layout.shape == "choices":
        worst = max(map(int, values))
        scores = {RANK: values, SCORE: [str(worst + 1 - int(rank)) for rank in values]}
    columns = [[column[row] for row in rows] for column in map(table.column, others)]
    # The table's own columns come first, so that they keep their names.
    *_, source, target = names = unique_names(
        (*others, *scores, layout.source or "row", layout.targets[0])
    )
    return replace(
        table,
        columns=(source, target, *names[:-2]),
        cells=([labels[row] for row in rows], targets, *columns, *scores.values()),
    )


def _listed_entries(table: Table, layout: Layout) -> Iterator[tuple[int, str, str]]:
    """Each row's targets with their ranks: by column, or by place in a single cell."""
    named = [table.column(name) for name in layout.targets]
    columns = without_decimal_zeros([row_labels(table, layout), *named])[1:]
    for row, cells in enumerate(zip(*columns, strict=True)):
        for column, cell in enumerate(cells, 1):
            for place, target in enumerate(split_cell(cell, layout.split), 1):
                if target.strip("-–—"):  # A dash stands for a choice that was not made.
                    yield row, target, str(column if len(columns) > 1 else place)


def _matrix_entries(table: Table, layout: Layout) -> Iterator[tuple[int, str, str]]:
    columns = [table.column(name) for name in layout.targets]
    values = set().union(*columns)
    _refuse_unknown_ticks(columns, values - {""}, layout)
    score = {cell: matrix_score(cell) for cell in values}
    items = matrix_items(table, layout)
    for row, cells in enumerate(zip(*columns, strict=True)):
        for item, cell in zip(items, cells, strict=True):
            if score[cell]:
                yield row, item, score[cell]


def _refuse_unknown_ticks(columns: list[Sequence[str]], values: set[str], layout: Layout) -> None:
    """Two unknown words that fill a grid may well mean yes and no, but which is which?"""
    unknown = len(values) == 2 and not holds_scores(values) and not any(map(is_tick, values))
    if unknown and layout.bipartite and not any("" in column for column in columns):
        one, other = map(quoted, sorted(values))
        raise InputError(
            f"The table is a grid of {one} and {other}, and it is unclear which means yes. "
            "Replace them with 1 and 0."
        )
