"""Mixing several matchings into one whose group counts meet some quotas. It proves nothing.

Two matchings differ by paths and cycles, and each of these can be switched on its own. Steering
stalls where only several switches together help. A small integer program finds those.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from propfair.algorithms.exact.goals import Quotas
from propfair.algorithms.exact.highs import run_highs
from propfair.algorithms.exact.network import FREE, Mates, Network, polled
from propfair.algorithms.exact.program import Program
from propfair.model import Budget

_Change = tuple[tuple[int, int], ...]  # a group, and the edges that it gains or loses
_MAX_CHANGES = 500
_MAX_NODES = 100  # a limit on work, not time, so that the result is the same in every run
_SPARE_COPIES = 3


@dataclass(frozen=True)
class _Switch:
    vertices: list[int]
    source: Mates  # where these vertices get their new edges
    change: _Change


def blend(
    network: Network, mates: Mates, others: Iterable[Mates], quotas: Quotas, budget: Budget
) -> Mates:
    """`mates`, with those parts of the others that leave it the fewest edges short."""
    counts = network.counts(network.matched(mates))
    found = [switch for other in others for switch in _switches(network, mates, other, budget)]
    alike = _disjoint_by_change(found, quotas.missing(counts) + _SPARE_COPIES)
    blended = mates.copy()
    for switches, wanted in zip(alike, _how_many(alike, counts, quotas, budget), strict=True):
        for switch in switches[:wanted]:
            for vertex in switch.vertices:
                blended[vertex] = switch.source[vertex]
    return blended


def _switches(network: Network, mates: Mates, other: Mates, budget: Budget) -> Iterator[_Switch]:
    differing = [at for at, (a, b) in enumerate(zip(mates, other, strict=True)) if a != b]
    seen: set[int] = set()
    for start in polled(differing, budget):
        if start in seen:
            continue
        seen.add(start)
        vertices = [start]
        ends: dict[int, int] = {}  # each edge is met from both of its ends
        for vertex in vertices:
            for edge, sign in (mates[vertex], -1), (other[vertex], 1):
                if edge != FREE:
                    ends[network.color[edge]] = ends.get(network.color[edge], 0) + sign
                    if (far := network.ends_sum[edge] - vertex) not in seen:
                        seen.add(far)
                        vertices.append(far)
        if change := tuple(sorted((group, n // 2) for group, n in ends.items() if n)):
            yield _Switch(vertices, other, change)


def _disjoint_by_change(switches: list[_Switch], most_copies: int) -> list[list[_Switch]]:
    """Switches that share no vertex, the short ones first, so that any choice is a matching."""
    alike: dict[_Change, list[_Switch]] = {}
    taken: set[int] = set()
    for switch in sorted(switches, key=lambda switch: len(switch.vertices)):
        copies = len(alike.get(switch.change, ()))
        has_room = copies < most_copies if copies else len(alike) < _MAX_CHANGES
        if has_room and taken.isdisjoint(switch.vertices):
            taken.update(switch.vertices)
            alike.setdefault(switch.change, []).append(switch)
    return list(alike.values())


def _how_many(
    alike: list[list[_Switch]], counts: list[int], quotas: Quotas, budget: Budget
) -> list[int]:
    """Columns: the copies of each change, then each group's edges above its fewest, its lack."""
    if not alike:
        return []
    changes, groups = len(alike), len(counts)
    fewest, most = np.array(quotas.fewest), np.array(quotas.most)
    extra, lack = changes + np.arange(2 * groups).reshape(2, groups)
    program = Program(np.append(np.zeros(changes + groups), -np.ones(groups)))
    supplied = program.add_rows(groups, counts - fewest)
    program.put(supplied, [extra, lack], [[1], [-1]])
    entries = [(group, at, -n) for at, same in enumerate(alike) for group, n in same[0].change]
    rows, columns, values = np.array(entries).T
    program.put(supplied[rows], columns, values)
    above_fewest = quotas.size - fewest.sum()
    program.put(program.add_rows(1, above_fewest, above_fewest), extra)
    limits = np.concatenate([[len(same) for same in alike], most - fewest, most])
    answer = run_highs(program, budget, whole_up_to=limits, most_nodes=_MAX_NODES)
    if answer.values is None:
        return [0] * changes
    return [round(value) for value in answer.values[:changes].tolist()]
