"""Seeded graphs to experiment on. The same request always gives the same instance."""

import math
import numbers
import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count as naturals
from itertools import islice
from types import MappingProxyType

from propfair.layout.shapes import ASPECT, EDGE, cycle, path_in_rows
from propfair.model import Bounds, ColoredGraph, InputError, Instance, Point
from propfair.model.limits import MAX_EDGES, MAX_GROUPS
from propfair.model.words import count, listed, shorten

Pair = tuple[int, int]

_FULL_SKEW = 10  # At skew 1, the first group has this many edges for each edge of the last.
_CUSTOMERS = "Ada Ben Cleo Dev Eva Finn Gia Hugo Ines Jon Kira Leo Mia Noor Omar Pia"
_PRODUCTS = "Bike Book Camera Chair Drum Hat Kettle Kite Lamp Mug Piano Radio Scarf Tent Watch Vase"


@dataclass(frozen=True)
class Skeleton:
    """A graph before it has colors."""

    vertices: Sequence[str]
    pairs: Sequence[Pair]
    about: str
    positions: tuple[Point, ...] | None = None
    sides: tuple[int, ...] | None = None
    planted: int = 0  # This many leading pairs are a matching, to be shared out equally.


def generate(kind: str, edges: int, groups: int, skew: float, seed: int) -> Instance:
    """A graph with exactly this many edges, none of its groups empty, and bounds that can be met.

    At `skew` 0 the groups are equally large; at 1 the first is about ten times the last.

    >>> generate("Path", edges=6, groups=2, skew=0, seed=1).graph
    <ColoredGraph: 7 vertices, 6 edges, 2 groups>
    """
    _check_request(kind, edges, groups, skew, seed)
    rng = random.Random(str(seed))  # As integers, 1 and −1 would be the same seed.
    skeleton = GENERATORS[kind](int(edges), int(groups), rng)
    if skeleton.planted:
        fair: Sequence[int] = range(skeleton.planted)
        bounds = Bounds(Fraction(1, groups), Fraction(1, groups))
    else:
        fair = _some_matching(skeleton.pairs, groups, rng)
        bounds = _bounds_met_by(len(fair), groups)
    colors = _colors(edges, groups, skew, fair, rng)
    colored = [(u, v, color) for (u, v), color in zip(skeleton.pairs, colors, strict=True)]
    if skeleton.planted:
        rng.shuffle(colored)  # Otherwise greedy picks would find the planted matching first.
    graph = ColoredGraph(
        tuple(skeleton.vertices),
        tuple(f"Group {_letters(at)}" for at in range(groups)),
        tuple(colored),
        skeleton.positions,
        skeleton.sides,
    )
    title = f"{kind}: {count(edges, 'edge')}, {count(groups, 'group')}"
    return Instance(graph, bounds, title, f"{skeleton.about} Skew {float(skew):g}, seed {seed}.")


def _check_request(kind: str, edges: int, groups: int, skew: float, seed: int) -> None:
    if kind not in GENERATORS:
        kinds = listed(list(GENERATORS), most=len(GENERATORS))
        raise InputError(f"There is no generator “{shorten(str(kind))}”. There are {kinds}.")
    for name, value, most in (("edges", edges, MAX_EDGES), ("groups", groups, MAX_GROUPS)):
        if not isinstance(value, numbers.Integral) or not 1 <= value <= most:
            raise InputError(f"The number of {name} must be a whole number from 1 to {most:,}.")
    if edges < groups:
        raise InputError(f"{groups:,} groups need at least {groups:,} edges, one for each.")
    if not isinstance(skew, numbers.Real) or not 0 <= skew <= 1:
        raise InputError("The skew must be a number from 0 (equal groups) to 1.")
    if not isinstance(seed, numbers.Integral):
        raise InputError("The seed must be a whole number.")


def _some_matching(pairs: Sequence[Pair], size: int, rng: random.Random) -> list[int]:
    """Up to `size` disjoint pairs. Taken in order, they are a largest matching of a path."""
    used: set[int] = set()
    matching = []
    for at, pair in enumerate(pairs):
        if used.isdisjoint(pair):
            used.update(pair)
            matching.append(at)
    return rng.sample(matching, min(size, len(matching)))


def _bounds_met_by(rainbow: int, groups: int) -> Bounds:
    """Bounds under which a rainbow matching of this size is fair."""
    usual = Bounds.around_equal_shares(groups)
    if rainbow == groups:
        return usual
    return Bounds(Fraction(0), max(usual.beta, Fraction(1, rainbow)))


def _colors(
    edges: int, groups: int, skew: float, fair: Sequence[int], rng: random.Random
) -> list[int]:
    """The edges in `fair` take the colors in turn; the others make up the skewed totals."""
    turns = {edge: at % groups for at, edge in enumerate(fair)}
    rest = list(range(len(fair), groups))  # No group stays empty.
    weights = [_FULL_SKEW ** (-skew * color / max(1, groups - 1)) for color in range(groups)]
    per_weight, given = edges / math.fsum(weights), max(1, len(fair) // groups)
    lacking = [max(1e-9, weight * per_weight - given) for weight in weights]
    free = edges - len(fair) - len(rest)
    per_lack, reached, dealt = free / math.fsum(lacking), 0.0, 0
    for color, lack in enumerate(lacking):
        reached += lack * per_lack
        rest += [color] * (round(reached) - dealt)
        dealt = round(reached)
    rng.shuffle(rest)
    return [turns[edge] if edge in turns else rest.pop() for edge in range(edges)]


def _random(edges: int, _groups: int, rng: random.Random) -> Skeleton:
    vertices = max(round(edges * 0.75), math.ceil(0.5 + math.sqrt(2 * edges + 0.25)))
    pairs = _filled(_paired_off(vertices, rng), edges, lambda: _two_of(vertices, rng))
    return Skeleton(_numbered(vertices), sorted(pairs), "Edges join random pairs of vertices.")


def _customers_and_products(edges: int, _groups: int, rng: random.Random) -> Skeleton:
    each = max(round(edges * 0.4), math.ceil(math.sqrt(edges)))
    first = list(enumerate(rng.sample(range(each, 2 * each), each)))
    pairs = _filled(first, edges, lambda: (rng.randrange(each), each + rng.randrange(each)))
    return Skeleton(
        [*_named(_CUSTOMERS, each), *_named(_PRODUCTS, each)],
        sorted(pairs),
        "An edge is an offer of a product to a customer, and its group is the kind of offer.",
        sides=(0,) * each + (1,) * each,
    )


def _path(edges: int, _groups: int, _rng: random.Random) -> Skeleton:
    pairs = [(at, at + 1) for at in range(edges)]
    about = "Fair matching is hard even on a path."
    return Skeleton(_numbered(edges + 1), pairs, about, tuple(path_in_rows(edges + 1)))


def _cycle(edges: int, _groups: int, _rng: random.Random) -> Skeleton:
    if edges < 3:
        raise InputError("A cycle needs at least 3 edges.")
    pairs = [(at, (at + 1) % edges) for at in range(edges)]
    return Skeleton(_numbered(edges), pairs, "Every edge has two neighbors.", tuple(cycle(edges)))


def _grid(edges: int, _groups: int, _rng: random.Random) -> Skeleton:
    rows = max(2, round(0.5 + math.sqrt(edges / 2 / ASPECT)))

    def column_by_column() -> Iterator[Pair]:
        for vertex in naturals(1):
            if vertex % rows:
                yield vertex - 1, vertex
            if vertex >= rows:
                yield vertex - rows, vertex

    pairs = list(islice(column_by_column(), edges))
    cells = [divmod(vertex, rows) for vertex in range(pairs[-1][1] + 1)]
    return Skeleton(
        [f"{_letters(column)}{row + 1}" for column, row in cells],
        pairs,
        "A matching is a way to lay dominoes.",
        tuple((column * EDGE, row * EDGE) for column, row in cells),
    )


def _planted(edges: int, groups: int, rng: random.Random) -> Skeleton:
    size = groups * max(1, round(edges * 0.4 / groups))
    while size * (2 * size - 1) < edges:
        size += groups
    pairs = _filled(_paired_off(2 * size, rng), edges, lambda: _two_of(2 * size, rng))
    about = f"A matching with equal shares covers every vertex, so OPT = {size:,}."
    return Skeleton(_numbered(2 * size), pairs, about, planted=size)


def _paired_off(vertices: int, rng: random.Random) -> list[Pair]:
    """Random pairs that cover every vertex; a matching if their number is even."""
    order = rng.sample(range(vertices), vertices)
    ends = zip(order[::2], [*order[1::2], order[0]], strict=False)
    return [(min(pair), max(pair)) for pair in ends]


def _two_of(vertices: int, rng: random.Random) -> Pair:
    u, v = rng.randrange(vertices), rng.randrange(vertices - 1)
    return (v, u) if v < u else (u, v + 1)


def _filled(first: Sequence[Pair], edges: int, draw: Callable[[], Pair]) -> list[Pair]:
    pairs = dict.fromkeys(first)
    while len(pairs) < edges:
        pairs[draw()] = None
    return list(pairs)


def _numbered(vertices: int) -> list[str]:
    return [str(at + 1) for at in range(vertices)]


def _named(words: str, wanted: int) -> list[str]:
    names = words.split()
    laps = (divmod(at, len(names)) for at in range(wanted))
    return [f"{names[at]} {lap + 1}" if lap else names[at] for lap, at in laps]


def _letters(at: int) -> str:
    """A to Z, then AA, as a spreadsheet names its columns."""
    lap, letter = divmod(at, 26)
    return (_letters(lap - 1) if lap else "") + chr(ord("A") + letter)


GENERATORS: Mapping[str, Callable[[int, int, random.Random], Skeleton]] = MappingProxyType(
    {
        "Random": _random,
        "Customers and products": _customers_and_products,
        "Path": _path,
        "Cycle": _cycle,
        "Grid": _grid,
        "Planted fair matching": _planted,
    }
)
