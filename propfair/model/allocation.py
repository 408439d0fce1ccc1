"""The general model, which is our extension: bounds for each group, capacities and scores.

allocation  edges, each used once, of which a vertex has at most its capacity
place       one edge of an allocation
floor       a group's own α
ceiling     a group's own β
weight      an edge's score, or the total score of an allocation
pin         a pair that must be in the allocation (it is fixed), or must not (it is forbidden)
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from propfair.model.bounds import Bounds, Share, parse_share
from propfair.model.errors import InputError
from propfair.model.graph import ColoredGraph
from propfair.model.words import decimal, listed, percent, shorten

GroupBounds = tuple[Bounds, ...]  # There is one for each group.
Shares: TypeAlias = Share | Mapping[Any, Share]
NO_BOUNDS = Bounds(Fraction(0), Fraction(1))
FIRST_LOTTERY = 1  # It is no random number, so that the same form always opens with the same list.


@dataclass(frozen=True)
class Weights:
    """Scores as integers over one denominator, so that totals are exact."""

    numerators: tuple[int, ...]
    denominator: int = 1

    def total(self, edges: Sequence[int]) -> Fraction:
        """The sum of these edges' scores."""
        return Fraction(sum(self.numerators[edge] for edge in edges), self.denominator)


class Pin(NamedTuple):
    """Two vertices, by position, that must or must not be joined in the allocation."""

    u: int
    v: int
    is_fixed: bool


@dataclass(frozen=True)
class Rules:
    """What a user asks for beyond the paper's problem, on the page, in Python or in a shell.

    `capacity` is a column, or one number for the people and one for the items; only Python and the
    shell give one number for all, or a mapping. `weight` is a column. `preset` and `tolerance` say
    where the bounds came from, if they were not typed. `seed` is the number of the lottery that
    settles ties; with 0 they follow the order of the edges.
    """

    bounds: GroupBounds | None = None
    capacity: str | tuple[int, int] | int | Mapping[Any, int] = (1, 1)
    weight: str | None = None
    lowest_is_best: bool = False
    preset: str = ""
    tolerance: int = 5  # This is in percentage points.
    seed: int = 0
    pins: tuple[Pin, ...] = ()

    @property
    def in_use(self) -> list[str]:
        """What these rules add to the paper's model, in words."""
        parts = {
            "capacities": self.capacity != (1, 1),
            "scores": self.weight is not None,
            "bounds for each group": self.bounds is not None,
            "pins": bool(self.pins),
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


def typed_percent(share: Fraction) -> str:
    """A bound with all the digits that may have been typed, such as 33.334%, or else rounded."""
    return f"{decimal(100 * share)}%" if (share * 10**8).denominator == 1 else percent(share)


def percent_beside(share: Fraction, other: Fraction = Fraction(1)) -> str:
    """A percentage with as many digits as tell it from the other share.

    >>> percent_beside(3 * Fraction("0.33334")), percent_beside(Fraction(2, 3))
    ('100.002%', '66.67%')
    """

    def rounded(number: Fraction, digits: int) -> str:
        quotient = Context(digits).divide(100 * number.numerator, number.denominator)
        return f"{quotient.normalize(Context(digits)):f}%"

    digits = 4
    while share != other and rounded(share, digits) == rounded(other, digits):
        digits += 1
    return rounded(share, digits)


def check_bands(graph: ColoredGraph, bounds: GroupBounds) -> None:
    """Refuse a floor above its own ceiling."""
    for name, band in zip(graph.color_names, bounds, strict=True):
        if band.alpha > band.beta:
            raise InputError(
                f"The floor (alpha) of “{shorten(name)}”, {percent_beside(band.alpha, band.beta)}, "
                "must not be larger than its ceiling (beta), "
                f"{percent_beside(band.beta, band.alpha)}."
            )


def check_floors(bounds: GroupBounds) -> None:
    """Refuse floors that add up to more than the whole."""
    if (total := sum((band.alpha for band in bounds), Fraction(0))) > 1:
        hint = " A fraction such as 1/3 is exact." if total < Fraction(101, 100) else ""
        raise InputError(
            f"The floors (alpha) sum to {percent_beside(total)}, which is more than the whole "
            f"allocation. Lower them until they sum to at most 100%.{hint}"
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
