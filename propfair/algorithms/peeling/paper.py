"""Sections 3 and 4 as printed (Bandyapadhyay, Fomin, Inamdar and Simonov, arXiv 2301.03862).

Both assume that OPT is a known number T. Each T gives a prefix of the same peeling sequence,
so one run is enough to probe them all.
"""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction

from propfair.algorithms.peeling.prefixes import Prefixes
from propfair.algorithms.peeling.rounds import Peeling
from propfair.algorithms.peeling.steps import Planned, Probe, StopReason
from propfair.model import Bounds, Matching


def section_3_plan(guess: int, groups: int) -> Planned:
    return Planned(guess, target=max(groups, math.ceil(Fraction(guess, 4 * groups))))


def section_3(peeling: Peeling, rainbow: Matching, plan: Planned) -> StopReason:
    """α > 0: the rainbow seed, then Rounds until exactly ⌈T/4ℓ⌉ edges are picked."""
    peeling.start_from(rainbow)
    if plan.guess <= 4 * len(peeling.counts) ** 2:
        return "small T"
    peeling.run_rounds(plan.target)
    return "target" if len(peeling.matching) == plan.target else "exhausted"


def section_4_plan(guess: int, groups: int, beta: Fraction) -> Planned:
    part = Fraction(guess, 2 * groups)
    return Planned(guess, target=max(1, math.ceil(part - 1)), cap=math.ceil(beta * part))


def section_4(peeling: Peeling, plan: Planned) -> StopReason:
    """α = 0: Rounds, with a color closed at βT/2ℓ edges, until T/2ℓ − 1 edges are picked."""
    peeling.run_rounds(plan.target, plan.cap)
    if plan.guess <= 2 * len(peeling.counts):
        return "small T"
    if len(peeling.matching) == plan.target:
        return "target"
    return "exhausted" if peeling.exhausted else "caps"


def plan_for(guess: int, groups: int, bounds: Bounds) -> Planned:
    if bounds.alpha:
        return section_3_plan(guess, groups)
    return section_4_plan(guess, groups, bounds.beta)


def slack(guess: int, groups: int, bounds: Bounds) -> Fraction:
    """The factor by which the paper lets a share leave the band."""
    return 1 + Fraction((4 if bounds.alpha else 2) * groups, guess)


def probes(whole_run: Peeling, bounds: Bounds, check: Callable[[], None]) -> Iterator[Probe]:
    """Judge each T up to n, given a run to exhaustion. Probing Section 4 is our extension."""
    graph, groups = whole_run.graph, len(whole_run.counts)
    prefixes = Prefixes(graph, whole_run.matching)
    rounds = whole_run.size_after_round
    # With α = 0 a group may be absent, so OPT may be below ℓ.
    for guess in range(groups if bounds.alpha else 1, len(graph.vertices) + 1):
        check()
        plan = plan_for(guess, groups, bounds)
        size = min(plan.target, len(whole_run.matching))
        if plan.cap is not None and plan.cap <= len(rounds):
            size = min(size, rounds[plan.cap - 1])  # a color gains one edge a Round
        factor = slack(guess, groups, bounds)
        yield Probe(guess, size, prefixes.within(size, bounds.alpha / factor, bounds.beta * factor))
