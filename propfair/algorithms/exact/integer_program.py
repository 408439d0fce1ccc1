"""Branch and bound, for the sizes that the certificate and the steering leave open."""

from collections.abc import Sequence

import numpy as np

from propfair.algorithms.exact.certificate import Certificate, OddSet
from propfair.algorithms.exact.goals import Quotas
from propfair.algorithms.exact.highs import run_highs
from propfair.algorithms.exact.network import Network
from propfair.algorithms.exact.program import Program, edge_array
from propfair.model import Budget


def largest_among(
    network: Network,
    ladder: Sequence[Quotas],
    certificate: Certificate,
    spare_weight: int,
    budget: Budget,
) -> tuple[list[int], bool]:
    """A matching for the highest rung of `ladder` that has one, and whether the search ended.

    All such matchings weigh within `spare_weight` of the certificate's total, so they have no
    edge with more slack, and leave no vertex with a higher price free.
    """
    usable = np.flatnonzero(np.array(certificate.slack) <= spare_weight)
    edges = edge_array(network, budget)[usable]
    if not len(edges):
        return [], True
    columns, climbs = np.arange(len(edges)), len(edges) + np.arange(len(ladder) - 1)
    program = Program(np.append(np.zeros(len(edges)), np.ones(len(climbs))))
    needed = np.array(certificate.prices.of_vertex) > spare_weight
    program.add_vertex_rows(edges, len(needed), np.where(needed, 1, -np.inf))
    budget.check()
    column_of = dict(zip(usable.tolist(), columns.tolist(), strict=True))
    program.add_odd_sets(
        [
            OddSet(inside, odd_set.room)
            for odd_set in certificate.odd_sets(len(edges))
            if (inside := tuple(column_of[edge] for edge in odd_set.edges if edge in column_of))
        ]
    )

    budget.check()

    # One 0/1 column for each climb to the next rung keeps α and β out of the coefficients.
    in_order = program.add_rows(len(climbs[1:]), 0)
    program.put([in_order], [climbs[1:], climbs[:-1]], [[1], [-1]])
    fewest, most = np.array([q.fewest for q in ladder]), np.array([q.most for q in ladder])
    for limits, high, low in ((fewest, np.inf, fewest[0]), (most, most[0], -np.inf)):
        rows = program.add_rows(len(network.in_group), high, low)
        program.put(rows[edges[:, 2]], columns)
        program.put(rows, climbs[:, None], -np.diff(limits, axis=0))
    total = program.add_rows(1, ladder[0].size, ladder[0].size)
    program.put(total, columns)
    program.put(total, climbs, -np.diff([quotas.size for quotas in ladder]))

    answer = run_highs(program, budget, whole_up_to=1)
    chosen = [] if answer.values is None else usable[answer.values[columns] > 0.5].tolist()
    return chosen, answer.finished
