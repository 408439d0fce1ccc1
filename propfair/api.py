"""The public functions."""

from collections.abc import Hashable
from dataclasses import replace
from itertools import islice

from propfair import samples
from propfair.catalog import Subject, steps_of
from propfair.display import Walkthrough
from propfair.formats.edge_table import End
from propfair.inputs import (
    AnyFormula,
    AnyGraph,
    as_budget,
    as_colored_graph,
    as_formula,
    with_note,
)
from propfair.methods import choose_method
from propfair.model import Budget, ColoredGraph, InputError, Instance, Share
from propfair.model.allocation import Shares
from propfair.model.arguments import instance_from, noting_what_is_unused
from propfair.model.columns import Best, Capacity
from propfair.model.pins import Pairs
from propfair.model.settings import whole_number
from propfair.result import Result


def solve(
    graph: AnyGraph,
    alpha: Shares,
    beta: Shares,
    method: str = "exact",
    color: Hashable = "color",
    size: int | None = None,
    opt: int | None = None,
    seed: int = 0,
    time_limit: float | Budget | None = None,
    *,
    color_from: End | None = None,
    capacity: Capacity | None = None,
    weight: Hashable | None = None,
    best: Best | None = None,
    seats: int | None = None,
    fixed: Pairs | None = None,
    forbidden: Pairs | None = None,
) -> Result:
    """Find a matching in which every group's share lies between `alpha` and `beta`.

    `graph` is a networkx graph, a DataFrame, a list of triples or records, or a `ColoredGraph`.
    It is not modified. `color` names the edge attribute or the column that gives the groups or,
    with `color_from`, an attribute of the "source" or "target" vertex. The methods are:

    - "exact": a largest fair matching, with proof.
    - "peel": the paper's Section 3 (α > 0) or 4 (α = 0). `opt` gives T, which is otherwise probed.
    - "keep-peeling": our extension, the longest fair prefix of Rounds run to exhaustion.
    - "color-coding", "derandomized": Section 5, for `size` edges or else the most it can find.
    - "two-groups": our extension for exactly two groups, at most two edges short of the largest.

    `seed` decides random trials, and shuffles peeling's ties unless it is 0. After `time_limit`
    seconds the best result so far is returned. Bad input raises `InputError`.

    As our extension, "exact" also allocates. `alpha` and `beta` may map groups to shares.
    `capacity` is how many edges a vertex may have: a number, a mapping from vertices, or a vertex
    attribute. `seats` is instead one number for each item, with one edge for each person. With the
    edge attribute `weight`, the largest allocation with the best total is returned. `best` says
    whether that is the "lowest" or the "highest"; without it, only ranks are best when lowest.
    `fixed` and `forbidden` list pairs `(u, v)` that must, or must not, be in it. A `seed` other
    than 0 is the number of a lottery among ties, which does not depend on the order of the input.

    >>> from propfair import ColoredGraph
    >>> graph = ColoredGraph.from_edges([(1, 2, "red"), (2, 3, "blue"), (3, 4, "blue")])
    >>> solve(graph, "1/2", "1/2").edges
    [(1, 2, 'red'), (3, 4, 'blue')]
    >>> solve(graph, {"red": "1/3"}, 1, capacity=2).size
    3
    """
    budget = as_budget(time_limit)
    chosen, settings = choose_method(method, size, opt, seed)
    colored = as_colored_graph(graph, color, color_from, capacity, weight, best)
    if method != "exact" and (capacity is not None or seats is not None):
        raise InputError(f"Only the method exact takes capacities; {method} does not.")
    if isinstance(weight, int) and not isinstance(graph, ColoredGraph):
        weight = colored.weight or weight  # A table's reader has turned the position into a name.
    instance = instance_from(
        colored,
        alpha,
        beta,
        capacity,
        weight,
        best=best,
        seats=seats,
        fixed=fixed,
        forbidden=forbidden,
        seed=settings.seed if method == "exact" else 0,
    )
    if method == "exact":
        instance = noting_what_is_unused(instance)
    if method == "exact" and instance.is_allocation:
        from propfair.algorithms.allocation import allocate

        return Result(method, instance, allocate(instance, budget))
    instance = _papers_problem(instance, method, seed, method)
    return Result(method, instance, chosen.solve(colored, instance.bounds, settings, budget))


def solve_repeatedly(
    graph: AnyGraph,
    alpha: Share,
    beta: Share,
    *,
    times: int | None = None,
    method: str = "exact",
    color: Hashable = "color",
    color_from: End | None = None,
    seed: int = 0,
    time_limit: float | None = None,
) -> list[Result]:
    """Solve, remove the matched edges, and repeat: several products for each customer.

    Returns up to `times` non-empty matchings with no edge in common. Each status speaks of the
    graph that was left at that point. `time_limit` is for all of them together.
    """
    from propfair.algorithms.explore.repeated import repeated_matchings

    budget = as_budget(time_limit)
    chosen, settings = choose_method(method, None, None, seed)
    most = None if times is None else whole_number(times, "times", least=1)
    colored = as_colored_graph(graph, color, color_from)
    instance = _papers_problem(
        instance_from(colored, alpha, beta), method, seed, "solve_repeatedly"
    )
    outcomes = repeated_matchings(
        instance.graph, lambda left: chosen.solve(left, instance.bounds, settings, budget), budget
    )
    found = tuple(outcome for outcome in islice(outcomes, most) if outcome.matching)
    return [Result(method, instance, outcome, found[:at]) for at, outcome in enumerate(found)]


def walkthrough(
    graph: AnyGraph,
    alpha: Share,
    beta: Share,
    method: str = "keep-peeling",
    *,
    color: Hashable = "color",
    color_from: End | None = None,
    size: int | None = None,
    opt: int | None = None,
    seed: int = 0,
    time_limit: float | None = 60,
) -> Walkthrough:
    """The steps of a method in the app's own player. The arguments are those of `solve`.

    Color coding runs until its first success; without `size` it takes one that is easy to follow.
    """
    budget = as_budget(time_limit)
    chosen, settings = choose_method(method, size, opt, seed)
    colored = as_colored_graph(graph, color, color_from)
    instance = _papers_problem(instance_from(colored, alpha, beta), method, seed, "walkthrough")
    chosen.check(instance.graph)
    subject = Subject(instance.graph, instance.bounds, settings)
    return Walkthrough(steps_of(chosen.name, subject, budget), instance)


def reduction(formula: AnyFormula, *, time_limit: float | None = 60) -> Walkthrough:
    """The steps of Section 6, which decide a CNF formula through its gadget.

    `formula` is typed text or DIMACS, a file's path, or lists of signed integers.

    >>> reduction([[1, 2], [-1, 2], [1, -2]])
    <Walkthrough: Hardness (Section 6)>
    """
    from propfair.lessons.hardness import NO_GADGET, hardness_lesson

    parsed = as_formula(formula)
    lesson, decision = hardness_lesson(parsed, as_budget(time_limit))
    instance = decision.gadget.instance if decision.gadget else NO_GADGET
    noted = replace(instance, graph=replace(instance.graph, notes=parsed.notes))
    return Walkthrough(lesson, noted, decision.explanation)


def sample(name: str) -> ColoredGraph:
    """One of the app's sample graphs. An unknown name raises an error that lists them.

    >>> sample("karate-club")
    <ColoredGraph: 34 vertices, 78 edges, 3 groups>
    """
    return samples.sample(str(name)).graph


def _papers_problem(instance: Instance, method: str, seed: int, asker: str) -> Instance:
    """The instance, which must be no allocation, with a note if the seed is of no use."""
    if instance.is_allocation:
        raise InputError(
            "Only solve with the method exact takes capacities, weights, pins and bounds that "
            f"differ by group; {asker} does not."
        )
    if not (seed and method in ("exact", "derandomized", "two-groups")):
        return instance
    note = f"The seed has no effect on the method {method}."
    if asker == "exact":
        note += " It draws a lottery only for an allocation, such as one with seats or a capacity."
    return replace(instance, graph=with_note(instance.graph, note))
