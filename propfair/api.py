"""The public functions."""

from collections.abc import Hashable

from propfair.inputs import AnyGraph, as_budget, as_colored_graph
from propfair.methods import Method
from propfair.model import Bounds, Instance, Share
from propfair.result import Result


def solve(
    graph: AnyGraph,
    alpha: Share,
    beta: Share,
    method: str = "exact",
    color: Hashable = "color",
    size: int | None = None,
    opt: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
) -> Result:
    """Find a matching in which every group's share lies between `alpha` and `beta`.

    `graph` is a networkx graph, whose edge attribute `color` gives the groups, or a
    `ColoredGraph`. It is not modified. The methods are:

    - "exact": a largest fair matching, with proof.
    - "peel": the paper's Section 3 (α > 0) or 4 (α = 0). `opt` gives T, which is otherwise probed.
    - "keep-peeling": our extension, the longest fair prefix of Rounds run to exhaustion.
    - "color-coding", "derandomized": Section 5, for `size` edges or else the most it can find.

    `seed` decides random trials, and shuffles peeling's ties unless it is 0. After `time_limit`
    seconds the best result so far is returned. Bad input raises `InputError`.

    >>> graph = ColoredGraph.from_edges([(1, 2, "red"), (2, 3, "blue"), (3, 4, "blue")])
    >>> solve(graph, "1/2", "1/2").edges
    [(1, 2, 'red'), (3, 4, 'blue')]
    """
    budget = as_budget(time_limit)
    chosen = Method.checked(method, size, opt, seed)
    instance = Instance(as_colored_graph(graph, color), Bounds.parse(alpha, beta))
    return Result(method, instance, chosen.run(instance.graph, instance.bounds, budget))
