"""A heuristic that combines several matchings into one that is closer to some quotas.

The symmetric difference of two matchings consists of alternating paths and cycles, and each such
component can be flipped on its own. Local search stalls where only several flips together help.
A small integer program finds those.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from propfair.algorithms.exact.adjacency import FREE, Adjacency, Mates, checking_budget
from propfair.algorithms.highs import run_highs
from propfair.algorithms.linear_program import LinearProgram
from propfair.model import Budget
from propfair.model.quotas import Quotas

# A change pairs each group with the edges that it gains or loses.
_Change = tuple[tuple[int, int], ...]
_MAX_CHANGES = 500
_MAX_NODES = 100  # Limiting work instead of time gives the same result in every run.
_SPARE_COPIES = 3  # This many copies of one change are kept beyond the deficit.


@dataclass(frozen=True)
class _Component:
    """An alternating path or cycle, and how flipping it changes the counts."""

    vertices: list[int]
    source: Mates  # These vertices take their new edges from this matching.
    change: _Change


def recombine(
    adjacency: Adjacency, mates: Mates, others: Iterable[Mates], quotas: Quotas, budget: Budget
) -> Mates:
    """A copy of `mates`, with those components of the others that minimize its deficit."""
    counts = adjacency.counts(adjacency.matched(mates))
    found = [
        component for other in others for component in _components(adjacency, mates, other, budget)
    ]
    by_change = _disjoint_by_change(found, quotas.deficit(counts) + _SPARE_COPIES)
    combined = mates.copy()
    for components, wanted in zip(
        by_change, _choose_copies(by_change, counts, quotas, budget), strict=True
    ):
        for component in components[:wanted]:
            for vertex in component.vertices:
                combined[vertex] = component.source[vertex]
    return combined


def _components(
    adjacency: Adjacency, mates: Mates, other: Mates, budget: Budget
) -> Iterator[_Component]:
    """The components of the symmetric difference whose flip would change some count."""
    differing = [at for at, (a, b) in enumerate(zip(mates, other, strict=True)) if a != b]
    seen: set[int] = set()
    for start in checking_budget(differing, budget):
        if start in seen:
            continue
        seen.add(start)
        vertices = [start]
        ends: dict[int, int] = {}  # This counts each edge twice, once from each end.
        for vertex in vertices:
            for edge, sign in (mates[vertex], -1), (other[vertex], 1):
                if edge != FREE:
                    ends[adjacency.color[edge]] = ends.get(adjacency.color[edge], 0) + sign
                    if (far := adjacency.ends_sum[edge] - vertex) not in seen:
                        seen.add(far)
                        vertices.append(far)
        if change := tuple(sorted((group, n // 2) for group, n in ends.items() if n)):
            yield _Component(vertices, other, change)


def _disjoint_by_change(components: list[_Component], max_copies: int) -> list[list[_Component]]:
    """Pick vertex-disjoint components, shortest first, and group them by their change.

    Because they share no vertex, flipping any subset of them leaves a matching.
    """
    by_change: dict[_Change, list[_Component]] = {}
    taken: set[int] = set()
    for component in sorted(components, key=lambda component: len(component.vertices)):
        copies = len(by_change.get(component.change, ()))
        within_limits = copies < max_copies if copies else len(by_change) < _MAX_CHANGES
        if within_limits and taken.isdisjoint(component.vertices):
            taken.update(component.vertices)
            by_change.setdefault(component.change, []).append(component)
    return list(by_change.values())


def _choose_copies(
    by_change: list[list[_Component]], counts: list[int], quotas: Quotas, budget: Budget
) -> list[int]:
    """How many components of each change to flip, so that the total deficit is least.

    The columns are the copies of each change, each group's edges above its fewest, and each
    group's deficit. A group's row says: fewest + above ≤ count + changes + deficit.
    """
    if not by_change:
        return []
    fewest, most, program = np.array(quotas.fewest), np.array(quotas.most), LinearProgram()
    copies = program.add_columns(len(by_change), 0, [len(same) for same in by_change])
    above = program.add_columns(len(counts), 0, most - fewest)
    deficit = program.add_columns(len(counts), 0, most, objective=-1)
    count_rows = program.add_rows(len(counts), high=counts - fewest)
    program.add_entries(count_rows, [above, deficit], [[1], [-1]])
    entries = [(group, at, -n) for at, same in enumerate(by_change) for group, n in same[0].change]
    rows, columns, values = np.array(entries).T
    program.add_entries(count_rows[rows], columns, values)
    above_fewest = quotas.size - fewest.sum()
    program.add_entries(program.add_rows(1, above_fewest, above_fewest), above)
    best = run_highs(program, budget, {"presolve": "on", "mip_max_nodes": _MAX_NODES}).values
    return [0 if best is None else round(best[column]) for column in copies]
