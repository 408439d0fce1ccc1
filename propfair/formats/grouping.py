"""Gives a graph other groups: from an attribute, from ranges of a number, or at random."""

import math
import random
from bisect import bisect_right
from collections.abc import Hashable, Sequence
from dataclasses import replace

from propfair.formats.edge_table import End
from propfair.formats.numeric import is_number, to_float
from propfair.model import ColoredGraph, InputError
from propfair.model.graph import graph_and_rows, select_rows


def values_on_edges(graph: ColoredGraph, name: str, end: End | None) -> Sequence[object]:
    """An attribute's value for each edge: its own, or that of the vertex at this end."""
    if end is None:
        return graph.edge_attributes[name]
    values = graph.vertex_attributes[name]
    return [values[edge[end == "target"]] for edge in graph.edges]


def regrouped(
    graph: ColoredGraph, groups: Sequence[Hashable], note: str, order: Sequence[Hashable] = ()
) -> ColoredGraph:
    """The graph with a new group for each edge. An edge whose group is None is skipped."""
    triples = ((u, v, group) for (u, v, _), group in zip(graph.edges, groups, strict=True))
    new, rows = graph_and_rows(triples, order, range(len(graph.vertices)))
    return replace(
        graph,
        colors=new.colors,
        edges=new.edges,
        roster=graph.roster and replace(graph.roster, groups=("",) * len(graph.vertices)),
        edge_attributes=select_rows(graph.edge_attributes, rows),
        notes=(*graph.notes, note, *new.notes),
    )


def as_numbers(values: Sequence[object]) -> list[float | None]:
    """Each value as a number, or None if it is not a finite one."""
    texts = list(map(str, values))
    number = {text: to_float(text) for text in set(texts) if is_number(text)}
    return [number[text] if math.isfinite(number.get(text, math.nan)) else None for text in texts]


def ranges(values: Sequence[object], most: int) -> tuple[list[str | None], list[str]]:
    """Each value's range, and the ranges in order. They hold about as many values each.

    >>> ranges(["3", "1", None, "4", "2"], 2)
    (['3 to 4', '1 to 2', None, '3 to 4', '1 to 2'], ['1 to 2', '3 to 4'])
    """
    numbers = as_numbers(values)
    known = sorted(number for number in numbers if number is not None)
    if not known:
        raise InputError("There is no number to make ranges from.")
    different = sorted(set(known))
    quantiles = {known[at * len(known) // most] for at in range(most)}
    starts = different if len(different) <= most else sorted(quantiles)
    ends = [*(different[bisect_right(different, start) - 2] for start in starts[1:]), known[-1]]
    names = [
        f"{low:.15g}" if low == high else f"{low:.15g} to {high:.15g}"
        for low, high in zip(starts, ends, strict=True)
    ]
    return [None if n is None else names[bisect_right(starts, n) - 1] for n in numbers], names


def at_random(edges: int, groups: int, seed: int) -> tuple[list[str], list[str]]:
    """A group for each edge, with sizes that differ by at most one, and the groups in order."""
    names = [f"Group {number}" for number in range(1, min(groups, edges) + 1)]
    dealt = [names[edge % len(names)] for edge in range(edges)]
    random.Random(seed).shuffle(dealt)
    return dealt, names
