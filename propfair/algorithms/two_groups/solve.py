"""From a graph and bounds to an outcome."""

from collections.abc import Sequence
from dataclasses import dataclass

from propfair.algorithms.exact.adjacency import Adjacency, checking_budget
from propfair.algorithms.exact.conclusion import how_it_ran_out, outcome_of
from propfair.algorithms.exact.duals import DualBound
from propfair.algorithms.exact.state import SearchState
from propfair.algorithms.exact.weighted_matching import max_weight_matching
from propfair.algorithms.obstacles import counting_obstacle
from propfair.algorithms.rainbow import search_by_branching
from propfair.algorithms.two_groups.extremes import Extremes
from propfair.algorithms.two_groups.steps import (
    EndsFound,
    PairsTried,
    Record,
    SizeTried,
    Swapped,
    Trimmed,
)
from propfair.algorithms.two_groups.walk import BLUE, RED, Walk, route
from propfair.model import (
    COUNTING,
    Bounds,
    Budget,
    ColoredGraph,
    Matching,
    Outcome,
    OutOfTimeError,
)

MAX_SHORTFALL = 2


def two_groups(
    graph: ColoredGraph, bounds: Bounds, budget: Budget, *, record: Record | None = None
) -> Outcome:
    """An exactly fair matching at most two edges short of the upper bound K, and so of OPT.

    The graph must have two groups. If the budget ends first, the matching is the best so far.

    >>> ring = ColoredGraph.from_edges((at, (at + 1) % 12, at % 2) for at in range(12))
    >>> outcome = two_groups(ring, Bounds.parse("2/5", "3/5"), Budget())
    >>> len(outcome.matching), outcome.upper_bound
    (5, 6)
    """
    if obstacle := counting_obstacle(graph, bounds):
        return Outcome("none", obstacle, upper_bound=0).resting_on(COUNTING)
    state = SearchState.for_bounds(graph, bounds)
    met_on_the_way: list[Sequence[int]] = []
    try:
        _Solver(state, budget, record or (lambda _: None), met_on_the_way).run()
        ended = "The walk ended"
    except OutOfTimeError:
        for matching in met_on_the_way:
            state.offer(matching)
        ended = how_it_ran_out(budget)
    return outcome_of(state, bounds, ended)


@dataclass(frozen=True)
class _Point:
    """After so many swaps, and with any `free_edge` added, the walk can be trimmed to `size`."""

    swaps: int
    size: int
    free_edge: int | None

    def merit(self) -> tuple[int, bool]:
        """Of two points with one size, the one that needs no free edge is easier to follow."""
        return self.size, self.free_edge is None


class _Solver:
    """The steps of the method. It adds to `met` the matchings to fall back on if time runs out."""

    def __init__(
        self, state: SearchState, budget: Budget, record: Record, met: list[Sequence[int]]
    ) -> None:
        self._state, self._budget, self._record, self._met = state, budget, record, met
        self._adjacency = Adjacency(state.graph, budget)

    def run(self) -> None:
        state, adjacency = self._state, self._adjacency
        state.rule_out_by_counting()
        if not state.open_sizes:
            return
        most = state.rule.quotas(state.upper_bound).most
        self._met.append(adjacency.matched(adjacency.round_robin_matching(most, self._budget)))
        if not (ends := self._find_ends()):
            return
        self._record(ends)
        self._walk(ends)
        if not state.incumbent and state.upper_bound == 2:
            self._try_pairs()
        elif state.gap > MAX_SHORTFALL:
            raise ArithmeticError("The walk ended too far from its bound.")

    def _find_ends(self) -> EndsFound | None:
        """Go down to K, the largest size with a fair count between the fewest and the most red.

        The duals that prove such an extreme also rule out its size if no fair count is in reach.
        """
        state, adjacency = self._state, self._adjacency
        most_red = Extremes(adjacency, RED, self._heaviest, self._budget)
        most_blue = Extremes(adjacency, BLUE, self._heaviest, self._budget)
        while size := state.upper_bound:
            ends = most_blue.of_size(size), most_red.of_size(size)
            fewest, most = (adjacency.counts(matching)[RED] for matching in ends)
            self._record(SizeTried(size, fewest, most, self._fair_red_counts(size)))
            if state.upper_bound == size:
                return EndsFound(*ends)
        return None

    def _heaviest(self, weights: Sequence[int]) -> Matching:
        """A maximum-weight matching. Its duals are checked, and lower the upper bound."""
        adjacency, budget = self._adjacency, self._budget
        budget.report(f"Weighing the groups: at most {self._state.upper_bound:,} edges possible")
        # Weights must be even. Each vertex starts with half the weight of its heaviest edge.
        even = [2 * weight for weight in weights]
        start = [
            max((weights[adjacency.color[edge]] for edge in edges), default=0)
            for edges in checking_budget(adjacency.at_vertex, budget)
        ]
        useful = (edge for edge, color in enumerate(adjacency.color) if weights[color])
        mates, duals = max_weight_matching(adjacency, even, start, useful, budget)
        self._state.rule_out_by_duals(DualBound(adjacency, even, duals, budget))
        self._met.append(matching := tuple(adjacency.matched(mates)))
        return matching

    def _fair_red_counts(self, size: int) -> range:
        fewest = self._state.rule.needed_by({RED})(size)
        return range(fewest, size - fewest + 1)

    def _walk(self, ends: EndsFound) -> None:
        """Walk all the way, and keep the point that can be trimmed to the largest fair matching."""
        self._budget.report("Walking from one matching to the other")
        state, size = self._state, len(ends.start)
        fair = self._fair_red_counts(size)
        components = route(self._adjacency, ends.start, ends.end, fair, self._budget)
        for component in components:
            self._record(component)
        walk = Walk(self._adjacency, ends.start)
        swaps: list[Swapped] = []
        best = self._point(walk, 0)
        for swap in walk.swaps(components):
            self._budget.check()
            self._record(swap)
            swaps.append(swap)
            if best.size < size:
                best = max(best, self._point(walk, len(swaps)), key=_Point.merit)
        if not best.size:
            return
        edges = {*ends.start, *(swap.added for swap in swaps[: best.swaps])}
        edges -= {swap.dropped for swap in swaps[: best.swaps]}
        untrimmed = sorted(edge for edge in edges | {best.free_edge} if edge is not None)
        state.offer(untrimmed)
        dropped = tuple(sorted(set(untrimmed) - set(state.incumbent)))
        self._record(Trimmed(best.swaps, best.free_edge, dropped, state.incumbent))

    def _point(self, walk: Walk, swaps: int) -> _Point:
        """What the walk's matching is worth now. Only sizes within two edges of K count."""
        rule, bound = self._state.rule, self._state.upper_bound
        options: list[tuple[int | None, list[int]]] = [(None, walk.counts)]
        for group in RED, BLUE:
            if (edge := walk.free_edge(group)) is not None:
                options.append((edge, [n + (at == group) for at, n in enumerate(walk.counts)]))
        for size in filter(rule.allows, range(bound, bound - MAX_SHORTFALL - 1, -1)):
            quotas = rule.quotas(size)
            for free_edge, counts in options:
                if not quotas.deficit(counts):
                    return _Point(swaps, size, free_edge)
        return _Point(swaps, 0, None)

    def _try_pairs(self) -> None:
        """With K = 2 and no fair point on the walk, a fair matching is one edge of each group."""
        pair = search_by_branching(self._state.graph.edges, 2, self._budget) or ()
        if pair:
            self._state.offer(pair)
        else:
            self._state.rule_out_by_search(1)
        self._record(PairsTried(self._state.incumbent))
