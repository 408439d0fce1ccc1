"""One trial of Section 5 (arXiv 2301.03862): recolor with shades, then look for a rainbow."""

import random
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, combinations, count

from propfair.algorithms.color_coding.plan import Plan, chance_of_distinct_shades
from propfair.algorithms.color_coding.splits import Split
from propfair.algorithms.rainbow import find_rainbow
from propfair.algorithms.rainbow.steps import Record
from propfair.model import Budget, ColoredGraph, Edge, InputError, Matching


@dataclass(frozen=True)
class Shading:
    """Group j has the shades 0 … split[j] − 1, and edge e got `shades[e]` of its group's."""

    split: Split
    shades: tuple[int, ...]

    def recolored(self, graph: ColoredGraph) -> list[Edge]:
        """The edges in their new colors: the shades, numbered on from group to group."""
        first = [0, *accumulate(self.split)]
        return [
            (u, v, first[group] + shade)
            for (u, v, group), shade in zip(graph.edges, self.shades, strict=True)
        ]

    def group_and_shade(self, color: int) -> tuple[int, int]:
        """What a new color, as the search's steps name it, stands for."""
        first = [0, *accumulate(self.split)]
        group = bisect_right(first, color) - 1
        return group, color - first[group]


@dataclass(frozen=True)
class Trial:
    """A shading and its verdict. `error_chance` is above 0 when the algebraic test said no."""

    number: int  # from 1
    size: int
    shading: Shading
    matching: Matching | None
    error_chance: float = 0.0


def check_trial_number(number: int) -> None:
    if number < 1:
        raise InputError(f"Trials are numbered from 1, so there is no trial {number}.")


def random_shading(plan: Plan, number: int, seed: int) -> Shading:
    """Every edge draws one of its group's shades, uniformly and independently."""
    check_trial_number(number)
    split, draw = plan.split_of(number), random.Random(f"shades {seed} {number}").random
    return Shading(split, tuple(int(draw() * split[group]) for _, _, group in plan.graph.edges))


def random_trial(
    plan: Plan, number: int, budget: Budget, *, seed: int = 0, record: Record = None
) -> Trial:
    """The trial that `seed` and `number` alone decide. `record` gets the steps of its search."""
    shading = random_shading(plan, number, seed)
    answer = find_rainbow(
        shading.recolored(plan.graph),
        plan.size,
        budget,
        seed=random.Random(f"algebra {seed} {number}").getrandbits(64),
        record=record,
    )
    return Trial(number, plan.size, shading, answer.matching, answer.error_chance)


def random_trials(plan: Plan, budget: Budget, *, seed: int = 0, start: int = 1) -> Iterator[Trial]:
    """Trials without end, past any success. Raises OutOfTimeError."""
    return (random_trial(plan, number, budget, seed=seed) for number in count(start))


def collisions(graph: ColoredGraph, matching: Matching, trial: Trial) -> list[tuple[int, int]]:
    """The pairs of this matching's edges that got the same shade. With none, it is rainbow."""
    alike: dict[tuple[int, int], list[int]] = {}
    for edge in sorted(matching):
        alike.setdefault((graph.edges[edge][2], trial.shading.shades[edge]), []).append(edge)
    return sorted(pair for edges in alike.values() for pair in combinations(edges, 2))


def rainbow_chance(graph: ColoredGraph, matching: Matching, split: Split) -> Fraction:
    """The exact chance that this matching turns rainbow: 0 if a group has too few shades."""
    return chance_of_distinct_shades(graph.color_counts(matching), split)
