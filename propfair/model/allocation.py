"""The general model, which is our extension: bounds for each group, capacities and scores.

allocation  edges, each used once, of which a vertex has at most its capacity
place       one edge of an allocation
floor       a group's own α
ceiling     a group's own β
weight      an edge's score, or the total score of an allocation
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from propfair.model.bounds import Bounds, Share, parse_share
from propfair.model.errors import InputError
from propfair.model.graph import ColoredGraph
from propfair.model.words import listed, percent, shorten

GroupBounds = tuple[Bounds, ...]  # There is one for each group.
Shares: TypeAlias = Share | Mapping[Any, Share]
NO_BOUNDS = Bounds(Fraction(0), Fraction(1))


@dataclass(frozen=True)
class Weights:
    """Scores as integers over one denominator, so that totals are exact."""

    numerators: tuple[int, ...]
    denominator: int = 1

    def total(self, edges: Sequence[int]) -> Fraction:
        return Fraction(sum(self.numerators[edge] for edge in edges), self.denominator)


@dataclass(frozen=True)
class Rules:
    """What a user asks for beyond the paper's problem, on the page, in Python or in a shell.

    `capacity` is a column, or one number for the people and one for the items; only Python and the
    shell give one number for all, or a mapping. `weight` is a column. `preset` and `tolerance` say
    where the bounds came from, if they were not typed.
    """

    bounds: GroupBounds | None = None
    capacity: str | tuple[int, int] | int | Mapping[Any, int] = (1, 1)
    weight: str | None = None
    lowest_is_best: bool = False
    preset: str = ""
    tolerance: int = 5  # This is in percentage points.

    @property
    def in_use(self) -> list[str]:
        """What these rules add to the paper's model, in words."""
        parts = {
            "capacities": self.capacity != (1, 1),
            "scores": self.weight is not None,
            "bounds for each group": self.bounds is not None,
        }
        return [name for name, used in parts.items() if used]


def is_mapping(value: object) -> bool:
    """A pandas Series counts too."""
    return callable(getattr(value, "items", None))


def group_bounds(graph: ColoredGraph, alpha: Shares, beta: Shares) -> GroupBounds:
    """Each of `alpha` and `beta` is one share, or maps groups to shares.

    >>> graph = ColoredGraph.from_edges([(1, 2, "red"), (3, 4, "blue")])
    >>> [(str(b.alpha), str(b.beta)) for b in group_bounds(graph, {"red": "1/4"}, 0.8)]
    [('1/4', '4/5'), ('0', '4/5')]
    """
    floors = _for_each_group(graph, alpha, "α (alpha)", NO_BOUNDS.alpha)
    ceilings = _for_each_group(graph, beta, "β (beta)", NO_BOUNDS.beta)
    bounds = tuple(map(Bounds, floors, ceilings))
    check_bands(graph, bounds)
    if is_mapping(alpha):  # One α that is too large for every group is answered with "none".
        check_floors(bounds)
    return bounds


def within_bands(graph: ColoredGraph, bounds: GroupBounds, edges: Sequence[int]) -> bool:
    """Whether there are edges, and every group's share of them is within its band."""
    size, bands = len(edges), zip(bounds, graph.color_counts(edges), strict=True)
    return size > 0 and all(band.alpha * size <= n <= band.beta * size for band, n in bands)


def check_bands(graph: ColoredGraph, bounds: GroupBounds) -> None:
    for name, band in zip(graph.color_names, bounds, strict=True):
        if band.alpha > band.beta:
            raise InputError(
                f"The floor (alpha) of “{shorten(name)}”, {percent(band.alpha)}, must not be "
                f"larger than its ceiling (beta), {percent(band.beta)}."
            )


def check_floors(bounds: GroupBounds) -> None:
    if (total := sum((band.alpha for band in bounds), Fraction(0))) > 1:
        raise InputError(
            f"The floors (alpha) sum to {percent(total)}, which is more than 1, the whole "
            f"allocation. Lower them by {percent(total - 1)} in all."
        )


def find_group(graph: ColoredGraph, key: Hashable) -> int:
    """The group with this label, or else with this name, or else with it in another case."""
    if key in graph.colors:
        return graph.colors.index(key)
    if str(key) in graph.color_names:
        return graph.color_names.index(str(key))
    folded = [name.casefold() for name in graph.color_names]
    if folded.count(wanted := str(key).strip().casefold()) == 1:
        return folded.index(wanted)
    names = listed([f"“{shorten(name)}”" for name in graph.color_names], 10)
    raise InputError(f"There is no group “{shorten(str(key))}”. The groups are {names or 'none'}.")


def _for_each_group(graph: ColoredGraph, shares: Any, name: str, usual: Fraction) -> list[Fraction]:
    if not is_mapping(shares):
        return [parse_share(shares, name)] * len(graph.colors)
    given: dict[int, Fraction] = {}
    for key, share in shares.items():
        group = find_group(graph, key)
        whose = f"{name} of “{shorten(graph.color_names[group])}”"
        if group in given:
            raise InputError(f"{whose} is given twice.")
        given[group] = parse_share(share, whose)
    return [given.get(group, usual) for group in range(len(graph.colors))]
