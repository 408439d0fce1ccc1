"""Round, Section 3 and Section 4 as printed.

Bandyapadhyay, Fomin, Inamdar and Simonov, arXiv 2301.03862. Both sections assume that OPT is a
known number T, here called `guess`. `Peeling` holds the matching M and the remaining graph G′.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from propfair.algorithms.peeling.state import Peeling
from propfair.algorithms.peeling.steps import Planned, StopReason
from propfair.model import Bounds, Matching


def run_round(peeling: Peeling, colors: Sequence[int]) -> Iterator[int]:
    """Round: give each color one edge. It yields each pick, so a caller can stop part way."""
    peeling.begin_round()
    for color in colors:
        edge = peeling.any_edge(color)
        if edge is not None:
            peeling.pick(edge)  # This also removes every edge that touches it from G′.
            yield edge


def section_3(peeling: Peeling, rainbow: Matching, guess: int) -> StopReason:
    """α > 0: start from a rainbow matching, then run Rounds until M has ⌈T/4ℓ⌉ edges."""
    groups = peeling.groups
    peeling.start_from(rainbow)
    if guess <= 4 * groups**2:
        return "small T"
    while colors := peeling.colors_left():
        for _ in run_round(peeling, colors):
            if len(peeling.matching) == math.ceil(Fraction(guess, 4 * groups)):
                return "target"
    return "exhausted"


def section_4(peeling: Peeling, beta: Fraction, guess: int) -> StopReason:
    """α = 0: run Rounds, skipping colors with βT/2ℓ edges, until M has T/2ℓ − 1 edges."""
    part = Fraction(guess, 2 * peeling.groups)
    if part <= 1:
        next(run_round(peeling, peeling.colors_left()))  # Any one edge is enough.
        return "small T"
    while colors := [c for c in peeling.colors_left() if peeling.counts[c] < beta * part]:
        for _ in run_round(peeling, colors):
            if len(peeling.matching) >= part - 1:
                return "target"
    return "exhausted" if peeling.exhausted else "caps"


def plan_for(guess: int, groups: int, bounds: Bounds) -> Planned:
    """The stopping size and the cap of the two functions above, as whole numbers."""
    if bounds.alpha:
        return Planned(guess, target=max(groups, math.ceil(Fraction(guess, 4 * groups))))
    part = Fraction(guess, 2 * groups)
    return Planned(guess, target=max(1, math.ceil(part - 1)), cap=math.ceil(bounds.beta * part))


def slack(guess: int, groups: int, bounds: Bounds) -> Fraction:
    """The factor by which the paper lets a share leave the band."""
    return 1 + Fraction((4 if bounds.alpha else 2) * groups, guess)
