"""One call of `propfair.solve` on a networkx graph in a new process, with propfair's imports.

Run `python -P benchmarks/exact_fresh.py CHECKOUT FAMILY EDGES SEED`. It prints the fields of a
`Run` as JSON. It uses only the public interface, so it can time an earlier release too.
"""

import json
import resource
import runpy
import sys
import time
from pathlib import Path


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 977)


def main(checkout: str, family: str, edges: str, seed: str) -> None:
    import networkx as nx  # Other scripts import this file, and must not pay for networkx.

    families = runpy.run_path(str(Path(__file__).with_name("families.py")))
    triples, alpha, beta = families[family](int(edges), int(seed))
    graph: nx.Graph[int] = nx.Graph((u, v, {"color": color}) for u, v, color in triples)
    del triples
    sys.path.insert(0, checkout)
    cpu, clock = time.process_time(), time.perf_counter()
    import propfair

    result = propfair.solve(graph, alpha, beta, time_limit=120)
    cpu, clock = time.process_time() - cpu, time.perf_counter() - clock
    if not Path(propfair.__file__).resolve().is_relative_to(Path(checkout).resolve()):
        sys.exit(f"There is no propfair package in {checkout}.")
    print(json.dumps([result.size, result.upper_bound, cpu, clock, peak_megabytes()]))


if __name__ == "__main__":
    main(*sys.argv[1:])
