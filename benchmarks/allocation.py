"""Allocations, against the plain integer program on HiGHS.

python -m benchmarks.allocation        the public cases, with a lottery, explained, and tenfold
python -m benchmarks.allocation flow   plain `exact` on two-sided graphs: by flow, and without
"""

import math
import multiprocessing
import random
import resource
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, TypeVar
from unittest.mock import patch

import propfair
from benchmarks.public_data import LARGE, LARGE_CASES
from propfair.algorithms.allocation import allocate, matching_by_flow
from propfair.algorithms.allocation.reasons import explain
from propfair.algorithms.exact import largest_fair_matching
from propfair.model import Bounds, Budget, ColoredGraph
from propfair.model.allocation import group_bounds
from propfair.model.arguments import instance_from
from propfair.model.columns import capacities_of, weights_of

Value = TypeVar("Value")


def timed(work: Callable[[], Value], runs: int = 3) -> tuple[Value, float]:
    """The result and the least CPU time, which leaves out the imports of the first run."""
    seconds = []
    for _ in range(runs):
        start = time.process_time()
        value = work()
        seconds.append(time.process_time() - start)
    return value, min(seconds)


def plain_model(graph: ColoredGraph, alpha: Any, beta: Any) -> tuple[int, float]:
    """A 0/1 column for each edge, and one for the size. It maximizes the size, then the weight."""
    import numpy as np
    from scipy.optimize import Bounds as Box
    from scipy.optimize import LinearConstraint, milp
    from scipy.sparse import csr_array

    u, v, group = np.array(graph.edges).T
    ones, edges, total = np.ones(len(u)), np.arange(len(u)), np.append(np.zeros(len(u)), 1)
    places, shape = (np.append(u, v), np.tile(edges, 2)), (len(graph.vertices), len(total))
    at_vertex = csr_array((np.tile(ones, 2), places), shape)
    rows = [
        LinearConstraint(at_vertex, ub=capacities_of(graph, graph.capacity)),
        LinearConstraint(np.append(ones, -1), 0, 0),
    ]
    for at, band in enumerate(group_bounds(graph, alpha, beta)):
        for share, sign in ((band.alpha, 1), (band.beta, -1)):
            rows.append(LinearConstraint(sign * np.append(group == at, -float(share)), 0))
    box = Box(0, np.append(ones, len(ones)))
    run = partial(milp, integrality=np.ones(len(total)), bounds=box, options={"mip_rel_gap": 0})
    size = round(-run(-total, constraints=rows).fun)
    weights = weights_of(graph, graph.weight)
    scores = np.append(weights.numerators, 0) / weights.denominator
    return size, -run(-scores, constraints=[*rows, LinearConstraint(total, size, size)]).fun


def tenfold(graph: ColoredGraph) -> ColoredGraph:
    """Ten copies of each person and item. Each wish goes to a random copy of its item."""
    rng, n = random.Random(1), len(graph.vertices)
    return replace(
        graph,
        vertices=tuple(f"{name}/{copy}" for copy in range(10) for name in graph.vertices),
        edges=tuple(
            (u + n * copy, v + n * rng.randrange(10), group)
            for copy in range(10)
            for u, v, group in graph.edges
        ),
        sides=graph.sides and graph.sides * 10,
        roster=None,
        edge_attributes={name: (*each,) * 10 for name, each in graph.edge_attributes.items()},
        vertex_attributes={name: (*each,) * 10 for name, each in graph.vertex_attributes.items()},
    )


def shares(flags: list[str]) -> Any:
    return dict(flag.split("=") for flag in flags) if "=" in flags[0] else flags[0]


def solve_tenfold(graph: ColoredGraph, alpha: Any, beta: Any) -> tuple[str, float, int]:
    """It runs in a process of its own, so that the peak memory in MB is its alone."""
    result, seconds = timed(partial(propfair.solve, tenfold(graph), alpha, beta, seed=1), runs=2)
    return result.status, seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10


def slowest_explanation(graph: ColoredGraph, alpha: Any, beta: Any) -> float:
    """Among the 20 people with the most wishes that are better than what they got."""
    problem = instance_from(graph, alpha, beta, seed=1)
    chosen, gains = allocate(problem, Budget()).matching, problem.gains or ()
    got = {graph.edges[edge][0]: gains[edge] for edge in chosen}
    better: dict[int, list[int]] = {}
    for edge, (person, _, _) in enumerate(graph.edges):
        if gains[edge] > got.get(person, -math.inf):
            better.setdefault(person, []).append(edge)
    return max(
        timed(partial(explain, replace(problem), chosen, wishes, Budget()), runs=1)[1]
        for wishes in sorted(better.values(), key=len)[-20:]
    )


def real_cases() -> None:
    print(
        "| Size | Weight | Plain model | Ours | Ratio | With a lottery | Ratio | One explanation "
        "| Tenfold | Ratio | Memory |"
    )
    for entry in LARGE_CASES:
        for case in entry.get("allocations", ()):
            flags = dict(zip(entry["flags"][::2], entry["flags"][1::2], strict=True))
            graph = propfair.read_graph(
                LARGE / entry["file"],
                vertices=LARGE / flags["--vertices"],
                capacity=flags["--capacity"],
                weight=flags["--weight"],
            )
            inputs = (graph, shares(case["alpha"]), shares(case["beta"]))
            result, ours = timed(partial(propfair.solve, *inputs))
            drawn, lottery = timed(partial(propfair.solve, *inputs, seed=1))
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                status, large, memory = pool.apply(solve_tenfold, inputs)
            (size, weight), plain = timed(partial(plain_model, *inputs), runs=1)
            answers = {(each.size, each.weight) for each in (result, drawn)}
            answers |= {(size, round(weight, 6)), (case["size"], case["weight"])}
            if len(answers) > 1 or {result.status, drawn.status, status} != {"optimal"}:
                raise SystemExit(f"Wrong answer: {answers}, {result.status}, {status} for {case}")
            print(
                f"| {size:,} | {weight:,g} | {plain:.1f} s | {ours:.3f} s | {plain / ours:.0f}× "
                f"| {lottery:.3f} s | {plain / lottery:.0f}× "
                f"| {slowest_explanation(*inputs):.2f} s "
                f"| {large:.2f} s | {large / lottery:.1f}× | {memory} MB |"
            )


def two_sided(edges: int, groups: int) -> ColoredGraph:
    """People in groups of unequal size, each with four wishes among items of unequal appeal."""
    rng, people = random.Random(edges + groups), edges // 4
    home = rng.choices(range(groups), [2 + group % 3 for group in range(groups)], k=people)
    return ColoredGraph.from_edges(
        (person, people + int(people * rng.random() ** 2), home[person])
        for person in range(people)
        for _ in range(4)
    )


def plain_exact() -> None:
    print("| Edges | Groups | By flow | Without | Ratio |")
    for edges in (5_000, 20_000, 100_000):
        for groups in (3, 40):
            bounds = Bounds(Fraction(4, 5 * groups), Fraction(6, 5 * groups))
            graph = two_sided(edges, groups)
            flow, ours = timed(partial(matching_by_flow, graph, bounds, Budget()), runs=2)
            with patch("propfair.algorithms.exact.MIN_FLOW_EDGES", math.inf):
                search = partial(largest_fair_matching, graph, bounds, Budget(60))
                other, usual = timed(search, runs=2)
            if not flow or not len(other.matching) <= len(flow.matching) <= (
                other.upper_bound or 0
            ):
                raise SystemExit(f"The two disagree on {edges} edges in {groups} groups.")
            print(f"| {edges:,} | {groups} | {ours:.2f} s | {usual:.2f} s | {usual / ours:.1f}× |")


if __name__ == "__main__":
    plain_exact() if sys.argv[1:] == ["flow"] else real_cases()
