"""The data of one trial of Section 5: a shading of the edges, and the result of its search."""

from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, combinations

from propfair.algorithms.color_coding.plan import chance_of_distinct_shades
from propfair.algorithms.color_coding.splits import Split
from propfair.model import ColoredGraph, Edge, InputError, Matching


@dataclass(frozen=True)
class Shading:
    """Group j has the shades 0 … split[j] − 1, and edge e got `shades[e]` of its group's."""

    split: Split
    shades: tuple[int, ...]

    def recolored(self, graph: ColoredGraph) -> list[Edge]:
        """The edges with their shades as colors. Each group gets its own range of numbers."""
        first = [0, *accumulate(self.split)]
        return [
            (u, v, first[group] + shade)
            for (u, v, group), shade in zip(graph.edges, self.shades, strict=True)
        ]

    def group_and_shade(self, color: int) -> tuple[int, int]:
        """The group and the shade that a color of `recolored` stands for."""
        first = [0, *accumulate(self.split)]
        group = bisect_right(first, color) - 1
        return group, color - first[group]


@dataclass(frozen=True)
class Trial:
    """A shading and the rainbow matching found under it, if any. Trials are numbered from 1.

    `error_chance` is above 0 only if the algebraic test found no matching, which may be wrong.
    """

    number: int
    size: int
    shading: Shading
    matching: Matching | None
    error_chance: float = 0.0


def check_trial_number(number: int) -> None:
    if number < 1:
        raise InputError(f"Trials are numbered from 1, so there is no trial {number}.")


def collisions(graph: ColoredGraph, matching: Matching, trial: Trial) -> list[tuple[int, int]]:
    """The pairs of this matching's edges that got the same shade. With none, it is rainbow."""
    by_shade: dict[tuple[int, int], list[int]] = {}
    for edge in sorted(matching):
        by_shade.setdefault((graph.edges[edge][2], trial.shading.shades[edge]), []).append(edge)
    return sorted(pair for edges in by_shade.values() for pair in combinations(edges, 2))


def rainbow_chance(graph: ColoredGraph, matching: Matching, split: Split) -> Fraction:
    """The exact chance that this matching turns rainbow: 0 if a group has too few shades."""
    return chance_of_distinct_shades(graph.color_counts(matching), split)
