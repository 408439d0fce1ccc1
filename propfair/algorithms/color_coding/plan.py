"""What Section 5 of arXiv 2301.03862 will do for one size, worked out before any trial."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from numbers import Integral

from propfair.algorithms.color_coding.splits import Split, Splits
from propfair.algorithms.obstacles import counting_obstacle
from propfair.algorithms.rainbow import error_bound
from propfair.model import Bounds, ColoredGraph, InputError
from propfair.model.words import count, shorten

_LOG_OF_ZERO = -750.0  # A finite stand-in for log(0): its exp() underflows to 0.0.


def size_obstacle(graph: ColoredGraph, bounds: Bounds, size: int) -> str | None:
    """Why counting alone rules out a fair matching of this size, or None if it does not."""
    if isinstance(size, bool) or not isinstance(size, Integral) or size < 1:
        raise InputError(f"The size must be a whole number from 1 up, not {shorten(repr(size))}.")
    if obstacle := counting_obstacle(graph, bounds):
        return obstacle
    wanted = f"A fair matching of {count(size, 'edge')}"
    if 2 * size > len(graph.vertices):
        return f"{wanted} needs {2 * size:,} vertices, but the graph has {len(graph.vertices):,}."
    fewest, most = bounds.quotas(size)
    if fewest > most:
        low, high = bounds.alpha * size, bounds.beta * size
        span = f"exactly {low}" if low == high else f"between {low} and {high}"
        return f"{wanted} needs {span} edges from each group, but edges come in whole numbers."
    if not bounds.allows_size(size, len(graph.colors)):
        return (
            f"{wanted} needs at least {fewest:,} and at most {most:,} from each of "
            f"{count(len(graph.colors), 'group')}, which cannot add up to {size:,}."
        )
    group_sizes = graph.color_counts(range(len(graph.edges)))
    if min(group_sizes) < fewest:
        name = graph.color_names[group_sizes.index(min(group_sizes))]
        return (
            f"{wanted} needs {fewest:,} from every group, but {name} has only {min(group_sizes):,}."
        )
    usable = sum(min(most, edges) for edges in group_sizes)
    if usable < size:
        return f"{wanted} takes at most {most:,} from a group, which leaves only {usable:,} to use."
    return None


def check_miss_chance(miss_chance: float) -> None:
    if not isinstance(miss_chance, float | Fraction) or not 0 < miss_chance < 1:
        raise InputError(
            f"The chance of a miss must lie strictly between 0 and 1, not "
            f"{shorten(repr(miss_chance))}."
        )


def chance_of_distinct_shades(counts: Sequence[int], shades: Split) -> Fraction:
    """The chance that `counts[j]` edges all draw different ones of `shades[j]`, in every group.

    >>> chance_of_distinct_shades((2, 2, 2), (2, 2, 2))
    Fraction(1, 8)
    """
    good = math.prod(map(math.perm, shades, counts))
    return Fraction(good, math.prod(map(pow, shades, counts))) if good else Fraction(0)


class Plan:
    """The splits and the chance of success. Raises InputError if `size_obstacle` finds one.

    `fair_splits` holds the edge counts k_1 … k_ℓ that a fair matching of this size can have. With
    α > 0 the trials use each of them as a split. With α = 0 the only split is ⌊βk⌋ for all groups.
    """

    def __init__(self, graph: ColoredGraph, bounds: Bounds, size: int) -> None:
        if obstacle := size_obstacle(graph, bounds, size):
            raise InputError(obstacle)
        self.graph, self.bounds, self.size = graph, bounds, int(size)
        self.beta_limited = bounds.alpha == 0
        self.group_sizes = graph.color_counts(range(len(graph.edges)))
        fewest, self.max_per_group = bounds.quotas(self.size)
        self.fair_splits = Splits(self.size, fewest, self.max_per_group, self.group_sizes)

    @property
    def split_count(self) -> int:
        return 1 if self.beta_limited else self.fair_splits.count

    def splits(self) -> Iterator[Split]:
        """Each split once, lazily, in the order of the trials."""
        return iter([self.split_of(1)] if self.beta_limited else self.fair_splits)

    def split_of(self, number: int) -> Split:
        """The split that the random trial with this number uses."""
        if self.beta_limited:
            return (self.max_per_group,) * len(self.group_sizes)
        return self.fair_splits.for_trial(number)

    @cached_property
    def success_bound(self) -> Fraction:
        """The least chance that a fair matching turns rainbow, given the right split for it."""
        return chance_of_distinct_shades(*self._worst_case)

    @property
    def success_rate_bound(self) -> Fraction:
        """A lower bound on the share of all trials that hold a rainbow solution, if one exists."""
        return self.success_bound / self.split_count

    @property
    def expected_trials(self) -> Fraction:
        """An upper bound on the mean number of trials until a solution turns rainbow."""
        return 1 / self.success_rate_bound

    def trials_needed(self, miss_chance: float) -> int:
        """The fewest trials after which `miss_chance_after` is at most this."""
        check_miss_chance(miss_chance)
        if self._log_miss_per_pass == 0:
            # The chance p of success is too small for a float. Using −p for ln(1 − p) errs
            # toward more trials.
            passes = Fraction(-math.log(miss_chance)) / self.success_bound
        else:
            passes = Fraction(-math.log(miss_chance)) / Fraction(-self._log_miss_per_pass)
        return max(1, math.ceil(passes)) * self.split_count

    def miss_chance_after(self, trials: int) -> float:
        """If a solution exists, the first `trials` trials all fail with at most this chance."""
        passes = trials // self.split_count if trials else 0
        return math.exp(max(passes * Fraction(self._log_miss_per_pass), Fraction(_LOG_OF_ZERO)))

    @property
    def _worst_case(self) -> tuple[Split, Split]:
        """The edge counts that are least likely to turn rainbow, and the split used for them.

        The logarithm of the chance is concave in each k_j, so the most uneven counts are the worst.
        """
        counts = self.fair_splits.most_uneven
        return counts, self.split_of(1) if self.beta_limited else counts

    @cached_property
    def _log_miss_per_pass(self) -> float:
        """The logarithm of the chance that a pass, one trial for each split, misses a solution.

        A pass succeeds if the solution turns rainbow and the rainbow search does not err.
        """
        rainbow = math.prod(
            (shades - taken) / shades
            for edges, shades in zip(*self._worst_case, strict=True)
            for taken in range(edges)
        )
        success = rainbow * (1 - error_bound(self.size))
        if success < 1e-300:
            return 0.0
        return math.log1p(-success) if success < 1 else _LOG_OF_ZERO
