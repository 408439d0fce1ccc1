"""What a search has found and what it has proved. `search` decides what to try next."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from propfair.algorithms.exact.duals import DualBound, Duals
from propfair.model import Bounds, Certificate, ColoredGraph, Matching
from propfair.model.quotas import QuotaRule


@dataclass(frozen=True)
class _Evidence:
    """With these weights no matching weighs more than `total`, which ruled out `sizes`."""

    weights: Sequence[int]
    duals: Duals
    total: int
    sizes: list[int]


class SearchState:
    """The incumbent and the upper bound, which are valid whenever the search ends.

    `incumbent` is empty or meets its quotas. `open_sizes` are the larger sizes not yet ruled out,
    ascending, so the incumbent is optimal once there are none. A size can be impossible while a
    larger one is not, so each is tested separately.
    """

    def __init__(self, graph: ColoredGraph, rule: QuotaRule, sizes: Iterable[int]) -> None:
        self.graph, self.rule = graph, rule
        self.incumbent: Matching = ()
        self.open_sizes: list[int] = list(filter(rule.allows, sizes))
        self._evidence: list[_Evidence] = []
        self._rests_on_search = False

    @classmethod
    def for_bounds(cls, graph: ColoredGraph, bounds: Bounds) -> "SearchState":
        """The start of a search for a largest fair matching."""
        largest = min(len(graph.edges), len(graph.vertices) // 2)
        return cls(graph, QuotaRule([bounds] * len(graph.colors)), range(1, largest + 1))

    @property
    def upper_bound(self) -> int:
        """No matching that meets its quotas is larger than this."""
        return self.open_sizes[-1] if self.open_sizes else len(self.incumbent)

    @property
    def gap(self) -> int:
        """How many edges the incumbent may be short of the optimum."""
        return self.upper_bound - len(self.incumbent)

    def offer(self, edges: Sequence[int]) -> None:
        """Trim this matching to the largest open size that it can meet, if any, and keep it."""
        graph = self.graph
        trimmable = self.rule.trimmable(graph.color_counts(edges))
        candidates = self.open_sizes[: bisect_right(self.open_sizes, len(edges))]
        size = next(filter(trimmable, reversed(candidates)), None)
        if size is None:
            return
        quotas = self.rule.quotas(size)
        kept = quotas.trim(graph, edges)
        if not (graph.is_matching(kept) and quotas.met_by(graph.color_counts(kept))):
            raise ArithmeticError("The search produced edges that are not a matching in quota.")
        self.incumbent = tuple(kept)
        del self.open_sizes[: bisect_right(self.open_sizes, size)]

    def rule_out_by_counting(self) -> None:
        """Rule out the sizes that need more vertices or edges than there are."""
        edges = self.graph.edges
        ends = len({u for u, _, _ in edges} | {v for _, v, _ in edges})
        trimmable = self.rule.trimmable(self.graph.color_counts(range(len(edges))))
        self._rule_out(lambda size: 2 * size > ends or not trimmable(size))

    def rule_out_by_duals(self, bound: DualBound) -> None:
        """Rule out the sizes whose quotas need more weight than any matching has."""
        min_weight = self.rule.min_weight(bound.weights)
        if sizes := self._rule_out(lambda size: min_weight(size) > bound.total):
            self._evidence.append(_Evidence(bound.weights, bound.duals, bound.total, sizes))

    def rule_out_by_search(self, smallest: int) -> None:
        """Rule out the open sizes from `smallest` up, on the word of a complete search."""
        self._rests_on_search |= bool(self.open_sizes)
        del self.open_sizes[bisect_left(self.open_sizes, smallest) :]

    def certificate(self) -> Certificate | None:
        """The duals that the upper bound needs, or None if it rests on a search."""
        if self._rests_on_search:
            return None
        needed: list[dict[str, object]] = []
        tests: list[tuple[Callable[[int], int], int]] = []
        # Later duals are tighter, and often rule out all that the earlier ones did.
        for evidence in reversed(self._evidence):
            above = evidence.sizes[bisect_right(evidence.sizes, self.upper_bound) :]
            if not all(any(weight(size) > total for weight, total in tests) for size in above):
                tests.append((self.rule.min_weight(evidence.weights), evidence.total))
                needed.append({"weights": evidence.weights, **vars(evidence.duals)})
        return Certificate.of_duals(needed)

    def _rule_out(self, impossible: Callable[[int], bool]) -> list[int]:
        """Remove the impossible sizes from the open ones, and return them."""
        kept: list[int] = []
        removed: list[int] = []
        for size in self.open_sizes:
            (removed if impossible(size) else kept).append(size)
        self.open_sizes = kept
        return removed
