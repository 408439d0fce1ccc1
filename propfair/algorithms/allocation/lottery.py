"""The lottery that settles ties between allocations of the best size and score.

A ticket depends only on the lottery's number and on names, so the order of the input plays no part.
Tickets are as good as independent and uniform, so two people who differ only in their names have
the same chances. Saved files hold only the number: a change here would change their lists.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from hashlib import sha256

import numpy as np
from numpy.typing import NDArray

from propfair.algorithms.allocation.sizes import Ints, Solver
from propfair.algorithms.allocation.ties import Ties
from propfair.model import Budget, Instance, Matching

Tickets = NDArray[np.uint64]


def serial_dictatorship(
    solver: Solver, weights: Sequence[int], edges: Ints, ties: Ties, budget: Budget
) -> Matching:
    """Those of the edges that are taken if people choose in the order of their tickets.

    Each takes their best wish that some remaining tie allows, and the tickets of the edges decide
    between equal wishes. People with room for more go on in further rounds.
    """
    problem, ends = solver.problem, solver.ends[edges]
    tickets, is_person = _vertex_tickets(problem), np.array(_is_person(problem))
    people = np.where(is_person[ends[:, 0]], ends[:, 0], ends[:, 1])
    order = np.lexsort((_edge_tickets(solver, tickets)[edges], tickets[people]))
    wishes = defaultdict(list)
    for person, edge in zip(people[order].tolist(), edges[order].tolist(), strict=True):
        wishes[person].append(edge)
    turns = [sorted(each, key=weights.__getitem__) for each in wishes.values()]
    taken = []
    while turns:
        for left in turns:
            budget.check()
            while left:
                if ties.settle(edge := left.pop()):
                    taken.append(edge)
                    break
        turns = [left for left in turns if left]
    return tuple(sorted(taken))


def edge_tickets(solver: Solver) -> Tickets:
    """A ticket for each edge, whichever of its ends comes first."""
    return _edge_tickets(solver, _vertex_tickets(solver.problem))


def _edge_tickets(solver: Solver, of_vertex: Tickets) -> Tickets:
    """The tickets of its ends and its group, added and then mixed as in SplitMix64."""
    problem = solver.problem
    of_group = _tickets(f"{problem.seed} group {name}" for name in problem.graph.colors)
    mixed: Tickets = of_vertex[solver.ends].sum(axis=1) + of_group[solver.group]
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        mixed = (mixed ^ mixed >> np.uint64(shift)) * np.uint64(factor)
    return mixed


def _vertex_tickets(problem: Instance) -> Tickets:
    vertices, seed = zip(_is_person(problem), problem.graph.vertices, strict=True), problem.seed
    return _tickets(f"{seed} {'person' if person else 'item'} {name}" for person, name in vertices)


def _is_person(problem: Instance) -> Sequence[bool]:
    return problem.sides.is_person if problem.sides else [True] * len(problem.graph.vertices)


def _tickets(texts: Iterable[str]) -> Tickets:
    digests = (sha256(text.encode(errors="surrogatepass")).digest()[:8] for text in texts)
    return np.frombuffer(b"".join(digests), ">u8").astype(np.uint64)
