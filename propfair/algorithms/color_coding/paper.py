"""Section 5 of Bandyapadhyay, Fomin, Inamdar and Simonov (arXiv 2301.03862): color coding.

Each algorithm divides every group's edges among new colors, called shades, in such a way that a
rainbow matching of size k is fair. It yields its trials, and stops at the first that succeeds.
The solver passes the numbers of all 2^O(k) trials, and the lesson passes one number at a time.
"""

import math
import random
from collections.abc import Iterable, Iterator

from propfair.algorithms.color_coding.hash_family import HashFamily
from propfair.algorithms.color_coding.plan import Plan
from propfair.algorithms.color_coding.splits import Split
from propfair.algorithms.color_coding.trials import Shading, Trial, check_trial_number
from propfair.algorithms.rainbow import find_rainbow, search_by_branching
from propfair.algorithms.rainbow.steps import Record
from propfair.model import Budget, ColoredGraph, InputError


def beta_limited_case(
    plan: Plan, trial_numbers: Iterable[int], budget: Budget, seed: int, record: Record = None
) -> Iterator[Trial]:
    """α = 0: every group gets k' = ⌊βk⌋ shades, so a rainbow matching takes at most k' from it."""
    graph, k = plan.graph, plan.size
    split = (math.floor(plan.bounds.beta * k),) * len(graph.colors)
    for number in trial_numbers:
        shading = shade_at_random(graph, split, seed, number)
        edges = shading.recolored(graph)
        answer = find_rainbow(edges, k, budget, seed=_search_seed(seed, number), record=record)
        yield Trial(number, k, shading, answer.matching, answer.error_chance)
        if answer.matching:
            return


def positive_alpha_case(
    plan: Plan, trial_numbers: Iterable[int], budget: Budget, seed: int, record: Record = None
) -> Iterator[Trial]:
    """α > 0: guess k = k_1 + … + k_ℓ with αk ≤ k_j ≤ βk, and give group j exactly k_j shades.

    The trials cycle through all guesses. `Plan` has already refused the case ℓ > k.
    """
    graph, k = plan.graph, plan.size
    for number in trial_numbers:
        split = plan.fair_splits.for_trial(number)
        shading = shade_at_random(graph, split, seed, number)
        edges = shading.recolored(graph)
        answer = find_rainbow(edges, k, budget, seed=_search_seed(seed, number), record=record)
        yield Trial(number, k, shading, answer.matching, answer.error_chance)
        if answer.matching:
            return


def derandomized_case(
    family: HashFamily, budget: Budget, start: int = 1, record: Record = None
) -> Iterator[Trial]:
    """Either case without randomness: the members of a perfect hash family give the shadings.

    Every fair matching of size k is rainbow under some member, and branching misses no rainbow
    matching. So if every member fails, no fair matching of size k exists.

    The paper calls Theorem 1 here, but that algorithm is randomized itself. Branching is not, and
    costs k^O(k) in place of 2^k.
    """
    graph, k = family.plan.graph, family.plan.size
    for number, shading in enumerate(family.shadings(start), start):
        matching = search_by_branching(shading.recolored(graph), k, budget, record)
        yield Trial(number, k, shading, matching)
        if matching:
            return


def shade_at_random(graph: ColoredGraph, split: Split, seed: int, number: int) -> Shading:
    """Every edge of group j draws one of `split[j]` shades, uniformly and independently."""
    # Links to a lesson's steps store only the seed and the number, so this string must not change.
    draw = random.Random(f"shades {seed} {number}").random
    return Shading(split, tuple(int(draw() * split[group]) for _, _, group in graph.edges))


def _search_seed(seed: int, number: int) -> int:
    return random.Random(f"algebra {seed} {number}").getrandbits(64)


def random_trials(
    plan: Plan, trial_numbers: Iterable[int], budget: Budget, seed: int, record: Record = None
) -> Iterator[Trial]:
    """Run the randomized algorithm that fits the plan's α. Raises OutOfTimeError."""
    case = beta_limited_case if plan.beta_limited else positive_alpha_case
    return case(plan, trial_numbers, budget, seed, record)


def random_trial(
    plan: Plan, number: int, budget: Budget, *, seed: int = 0, record: Record = None
) -> Trial:
    """Run one trial, which depends only on `seed` and `number`. `record` gets its search steps."""
    check_trial_number(number)
    return next(random_trials(plan, [number], budget, seed, record))


def member_trial(
    family: HashFamily, number: int, budget: Budget, *, record: Record = None
) -> Trial:
    """Run the trial of one member of the hash family. `record` gets its search steps."""
    check_trial_number(number)
    trial = next(derandomized_case(family, budget, number, record), None)
    if trial is None:
        raise InputError(f"The hash family has no member {number:,}.")
    return trial
