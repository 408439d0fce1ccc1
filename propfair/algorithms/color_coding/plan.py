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

_LOG_OF_NEVER = -750.0  # exp() of it is 0.0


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
    if not bounds.allows_size(size, len(graph.colors)):
        return (
            f"{wanted} needs at least {fewest:,} and at most {most:,} from each of "
            f"{count(len(graph.colors), 'group')}, which cannot add up to {size:,}."
        )
    supply = graph.color_counts(range(len(graph.edges)))
    if min(supply) < fewest:
        name = graph.color_names[supply.index(min(supply))]
        return f"{wanted} needs {fewest:,} from every group, but {name} has only {min(supply):,}."
    usable = sum(min(most, edges) for edges in supply)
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
    """The splits and the odds. Raises InputError for a size that `size_obstacle` rules out.

    A split says how many shades each group gets. With α > 0 there is one for each k_1 … k_ℓ that
    the bounds admit and the groups have edges for. With α = 0 the only one is ⌊βk⌋ for all.
    """

    def __init__(self, graph: ColoredGraph, bounds: Bounds, size: int) -> None:
        if obstacle := size_obstacle(graph, bounds, size):
            raise InputError(obstacle)
        self.graph, self.size = graph, int(size)
        self.beta_limited = bounds.alpha == 0
        self.supply = graph.color_counts(range(len(graph.edges)))
        fewest, self.most = bounds.quotas(self.size)
        self.profiles = Splits(self.size, fewest, self.most, self.supply)  # of a fair matching

    @property
    def split_count(self) -> int:
        return 1 if self.beta_limited else self.profiles.count

    def splits(self) -> Iterator[Split]:
        """Each split once, lazily, in the order of the trials."""
        return iter([self.split_of(1)] if self.beta_limited else self.profiles)

    def split_of(self, number: int) -> Split:
        """The split of the random trial with this number. Trials take the splits in turn."""
        if self.beta_limited:
            return (self.most,) * len(self.supply)
        return self.profiles.in_turn(number - 1)

    @cached_property
    def success_bound(self) -> Fraction:
        """The least chance, over all fair matchings, of turning rainbow on the split that fits."""
        return chance_of_distinct_shades(*self._worst_case)

    @property
    def success_rate_bound(self) -> Fraction:
        """A lower bound on the share of all trials that hold a rainbow solution, if one exists."""
        return self.success_bound / self.split_count

    @property
    def expected_trials(self) -> Fraction:
        """At most this many trials on average until a solution turns rainbow."""
        return 1 / self.success_rate_bound

    def trials_needed(self, miss_chance: float) -> int:
        """The fewest trials after which `miss_chance_after` is at most this."""
        check_miss_chance(miss_chance)
        if self._log_miss_per_lap == 0:  # too small for a float, where ln(1 − p) ≈ −p is safe
            laps = Fraction(-math.log(miss_chance)) / self.success_bound
        else:
            laps = Fraction(-math.log(miss_chance)) / Fraction(-self._log_miss_per_lap)
        return max(1, math.ceil(laps)) * self.split_count

    def miss_chance_after(self, trials: int) -> float:
        """At most this chance that a solution exists and the first `trials` trials all fail."""
        laps = trials // self.split_count if trials else 0
        return math.exp(max(laps * Fraction(self._log_miss_per_lap), Fraction(_LOG_OF_NEVER)))

    @property
    def _worst_case(self) -> tuple[Split, Split]:
        """The logarithm of the chance is concave in each k_j, so the most uneven is the worst."""
        counts = self.profiles.most_uneven
        return counts, self.split_of(1) if self.beta_limited else counts

    @cached_property
    def _log_miss_per_lap(self) -> float:
        """A lap succeeds if the solution turns rainbow and the rainbow search does not err."""
        rainbow = math.prod(
            (shades - taken) / shades
            for edges, shades in zip(*self._worst_case, strict=True)
            for taken in range(edges)
        )
        success = rainbow * (1 - error_bound(self.size))
        if success < 1e-300:
            return 0.0
        return math.log1p(-success) if success < 1 else _LOG_OF_NEVER
