"""Time and memory to open a graph in each format, at two sizes.

    python -m benchmarks.reading [FORMAT...]

The baseline reads the same graph as CSV with the csv module into a networkx MultiGraph. Each
measurement runs in a fresh process: processor time, and the growth of peak resident memory.
"""

import csv
import io
import json
import multiprocessing
import random
import resource
import sys
import time
from collections.abc import Callable

import networkx as nx
import openpyxl

from propfair.formats import read, to_csv, to_graphml, to_saved
from propfair.model import Bounds, ColoredGraph, Instance

SIZES = (20_000, 200_000)
BASELINE = "baseline"


def random_graph(edges: int) -> ColoredGraph:
    """Five groups, and a vertex for every ten edges, so that each format stays within 20 MB."""
    rng = random.Random(edges)
    pairs: set[tuple[int, ...]] = set()
    while len(pairs) < edges:
        pairs.add(tuple(sorted(rng.sample(range(edges // 10), 2))))
    rows = ((f"v{u}", f"v{v}", f"g{rng.randrange(5)}") for u, v in sorted(pairs))
    return ColoredGraph.from_edges(rows)


def lines(graph: ColoredGraph, head: str, vertex: str, edge: str, foot: str = "") -> bytes:
    vertices = (vertex.format(at, name) for at, name in enumerate(graph.vertices, 1) if vertex)
    edges = (edge.format(u + 1, v + 1, graph.colors[color]) for u, v, color in graph.edges)
    return "\n".join([head, *vertices, *edges, foot]).encode()


def xlsx(graph: ColoredGraph) -> bytes:
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    sheet.append(("source", "target", "color"))
    for edge in range(len(graph.edges)):
        sheet.append(graph.labeled(edge))
    book.save(file)
    return file.getvalue()


def choices(graph: ColoredGraph) -> bytes:
    """As many edges, as five choices for each person."""
    rows = (
        ",".join([f"s{at}", f"g{at % 5}", *(f"p{(at + 7 * rank) % 997}" for rank in range(5))])
        for at in range(len(graph.edges) // 5)
    )
    header = "Student,Group," + ",".join(f"Choice {rank}" for rank in range(1, 6))
    return "\n".join([header, *rows]).encode()


def grid(graph: ColoredGraph) -> bytes:
    """As many edges, as ten ticks among twenty items for each person."""
    rows = (
        ",".join([f"s{at}", f"g{at % 5}", *("x" * ((at + item) % 2) for item in range(20))])
        for at in range(len(graph.edges) // 10)
    )
    return "\n".join(["Name,Group," + ",".join(f"p{item}" for item in range(20)), *rows]).encode()


def wishes(graph: ColoredGraph) -> bytes:
    """As many edges, as a row for each of a person's five ranked wishes."""
    rows = (
        f"s{at},p{(at + 7 * rank) % 997},g{at % 5},{rank + 1}"
        for at in range(len(graph.edges) // 5)
        for rank in range(5)
    )
    return "\n".join(["Student,Project,Group,Rank", *rows]).encode()


def pajek(graph: ColoredGraph) -> bytes:
    vertices = lines(graph, f"*Vertices {len(graph.vertices)}", '{} "{}"', "").rstrip()
    return vertices + lines(graph, "\n*Edges", "", "{} {} 1 c {}")


def json_lists(graph: ColoredGraph, *, cytoscape: bool) -> bytes:
    nodes = [{"id": name} for name in graph.vertices]
    rows = map(graph.labeled, range(len(graph.edges)))
    edges = [{"source": u, "target": v, "color": color} for u, v, color in rows]
    if not cytoscape:
        return json.dumps({"nodes": nodes, "links": edges}).encode()
    return json.dumps({"elements": [{"data": item} for item in nodes + edges]}).encode()


WRITERS: dict[str, Callable[[ColoredGraph], bytes]] = {
    BASELINE: to_csv,
    "CSV": to_csv,
    "spaces": lambda graph: lines(graph, "", "", "{} {} {}"),
    "choices": choices,
    "grid": grid,
    "wishes": wishes,
    "DIMACS": lambda graph: lines(graph, f"p edge {len(graph.vertices)} 0", "", "e {} {}"),
    "xlsx": xlsx,
    "GraphML": to_graphml,
    "GEXF": lambda graph: lines(
        graph,
        "<gexf>",
        '<node id="{}" label="{}"/>',
        '<edge source="{}" target="{}">'
        '<attvalues><attvalue for="0" value="{}"/></attvalues></edge>',
        "</gexf>",
    ),
    "GML": lambda graph: lines(
        graph,
        "graph [",
        'node [ id {} label "{}" ]',
        'edge [ source {} target {} color "{}" ]',
        "]",
    ),
    "DOT": lambda graph: lines(graph, "graph {", '{} [label="{}"];', "{} -- {} [color={}];", "}"),
    "Pajek": pajek,
    "node-link": lambda graph: json_lists(graph, cytoscape=False),
    "Cytoscape": lambda graph: json_lists(graph, cytoscape=True),
    "saved": lambda graph: to_saved(Instance(graph, Bounds.parse(0, 1))).encode(),
}


def baseline(data: bytes) -> int:
    graph: nx.MultiGraph[str] = nx.MultiGraph()
    for u, v, color in list(csv.reader(io.StringIO(data.decode())))[1:]:
        graph.add_edge(u, v, color=color)
    return graph.number_of_edges()


def peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 2**20


def measure(name: str, data: bytes, edges: int) -> tuple[float, float]:
    before, start = peak_megabytes(), time.process_time()
    found = baseline(data) if name == BASELINE else len(read(data).graph.edges)
    if found != edges:
        raise AssertionError(f"{name} gave {found} edges, not {edges}")
    return time.process_time() - start, peak_megabytes() - before


def main() -> None:
    # Children of a fork server do not inherit this process's peak memory.
    with multiprocessing.get_context("forkserver").Pool(1, maxtasksperchild=1) as pool:
        graphs = [random_graph(size) for size in SIZES]
        sizes = " | ".join(f"{size:,} edges" for size in SIZES)
        print(f"| Format | {sizes} | File | Growth in time | Time / baseline |\n{'|---' * 6}|")
        for name in (BASELINE, *(sys.argv[1:] or list(WRITERS)[1:])):
            files = [WRITERS[name](graph) for graph in graphs]
            runs = [pool.apply(measure, (name, *run)) for run in zip(files, SIZES, strict=True)]
            (small, _), (large, _) = runs
            if name == BASELINE:
                reference = large
            cells = " | ".join(f"{seconds:.2f} s, {memory:.0f} MB" for seconds, memory in runs)
            print(
                f"| {name} | {cells} | {len(files[1]) / 2**20:.1f} MB "
                f"| {large / small:.1f}× | {large / reference:.1f}× |",
                flush=True,
            )


if __name__ == "__main__":
    main()
