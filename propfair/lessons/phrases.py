"""Phrases about a graph, in the user's own names."""

from collections.abc import Sequence
from fractions import Fraction

from propfair.model import Bounds, ColoredGraph, Outcome
from propfair.model.words import listed, shorten

FAIR = "Every share is within the band: it is fair."
EMPTY = "The empty matching has no shares."


def edge_name(graph: ColoredGraph, edge: int) -> str:
    return "–".join(shorten(graph.vertex_names[end], 24) for end in graph.edges[edge][:2])


def edge_names(graph: ColoredGraph, edges: Sequence[int], most: int = 3) -> str:
    most += len(edges) == most + 1  # The last name is no longer than "and 1 more".
    names = [edge_name(graph, edge) for edge in edges[:most]]
    named = [
        name if names.count(name) == 1 else f"{name} ({group_name(graph, graph.edges[edge][2])})"
        for edge, name in zip(edges, names, strict=False)
    ]
    return listed(named + [""] * (len(edges) - len(named)), most)


def group_name(graph: ColoredGraph, color: int) -> str:
    return shorten(graph.color_names[color], 28)


def number(value: Fraction) -> str:
    """Exact while that is short."""
    text = str(value) if value.denominator < 1000 else f"≈{float(value):.4g}"
    return text.replace("-", "−")


def fairness(graph: ColoredGraph, bounds: Bounds, matching: Sequence[int]) -> str:
    """Whether the matching is fair, and if not, a group that shows it."""
    counts, size = graph.color_counts(matching), len(matching)
    if not size:
        return EMPTY
    if bounds.is_fair(counts):
        return FAIR
    if max(counts) > bounds.beta * size:
        edges, limit = max(counts), f"more than β = {number(bounds.beta)}"
    else:
        edges, limit = min(counts), f"less than α = {number(bounds.alpha)}"
    return f"Not fair: {group_name(graph, counts.index(edges))} has {edges} of {size}, {limit}."


def optimum_text(optimum: Outcome) -> str:
    size = len(optimum.matching)
    if optimum.status == "optimal":
        return f"OPT = {size:,}"
    if optimum.status == "none":
        return "no fair matching exists"
    if optimum.upper_bound is None:
        return "OPT is not known"
    return f"OPT is between {size:,} and {optimum.upper_bound:,}"


def spans(numbers: Sequence[int], most: int = 40) -> str:
    """
    >>> spans([1, 2, 4, 5, 6, 9])
    '1, 2, 4–6 and 9'
    """
    runs: list[list[int]] = []
    for value in numbers:
        if runs and runs[-1][-1] == value - 1:
            runs[-1].append(value)
        else:
            runs.append([value])
    parts = ([f"{run[0]}–{run[-1]}"] if len(run) > 2 else map(str, run) for run in runs)
    return listed([text for part in parts for text in part], most)


def without_optimum(optimum: Outcome) -> str:
    """Why a proof that compares with a largest fair matching cannot be shown."""
    if optimum.status == "none":
        return f"No fair matching exists, so there is none to compare with. {optimum.explanation}"
    return (
        "This proof needs a largest fair matching, but the solver ended early: "
        f"{optimum_text(optimum)}."
    )
