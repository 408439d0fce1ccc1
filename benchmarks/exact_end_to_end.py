"""One call of `propfair.solve` as a user makes it, printed as JSON for `benchmarks.exact`.

Run `python -m benchmarks.exact_end_to_end FAMILY EDGES SEED SECONDS`. The clock starts once the
networkx graph exists. This module must not import propfair before then.
"""

import json
import sys
import time

import networkx as nx

from benchmarks.families import ALL_FAMILIES


def main(family: str, size: str, seed: str, seconds: str) -> None:
    edges, alpha, beta = ALL_FAMILIES[family](int(size), int(seed))
    graph: nx.Graph[int] = nx.Graph()
    graph.add_edges_from((u, v, {"color": color}) for u, v, color in edges)

    cpu, clock = time.process_time(), time.perf_counter()
    import propfair

    result = propfair.solve(graph, alpha, beta, time_limit=float(seconds))
    matching = result.edges
    cpu, clock = time.process_time() - cpu, time.perf_counter() - clock

    if matching and not (result.fair and nx.is_matching(graph, {edge[:2] for edge in matching})):
        raise ArithmeticError("propfair.solve returned edges that are not a fair matching.")
    print(json.dumps([len(matching), result.upper_bound, cpu, clock]))


if __name__ == "__main__":
    main(*sys.argv[1:])
