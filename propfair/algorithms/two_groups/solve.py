"""From a graph and bounds to an outcome."""

from collections.abc import Sequence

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
    InputError,
    Matching,
    Outcome,
    OutOfTimeError,
)

MAX_SHORTFALL = 2


def two_groups(
    graph: ColoredGraph, bounds: Bounds, budget: Budget, *, record: Record | None = None
) -> Outcome:
    """An exactly fair matching at most two edges short of the upper bound K, and so of OPT.

    If the budget ends first, it is the best so far. Other numbers of groups raise InputError.

    >>> ring = ColoredGraph.from_edges((at, (at + 1) % 12, at % 2) for at in range(12))
    >>> outcome = two_groups(ring, Bounds.parse("2/5", "3/5"), Budget())
    >>> len(outcome.matching), outcome.upper_bound
    (5, 6)
    """
    if len(graph.colors) != 2:
        raise InputError(
            f"The method two-groups needs exactly 2 groups, and this graph has "
            f"{len(graph.colors):,}. The method exact takes any number."
        )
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
        (best_size, free_edge), best_swaps = self._worth(walk), 0
        for swap in walk.swaps(components):
            self._budget.check()
            self._record(swap)
            swaps.append(swap)
            if best_size < size and (worth := self._worth(walk))[0] > best_size:
                (best_size, free_edge), best_swaps = worth, len(swaps)
        if not best_size:
            return
        edges = {*ends.start, *(swap.added for swap in swaps[:best_swaps])}
        edges -= {swap.dropped for swap in swaps[:best_swaps]}
        untrimmed = sorted(edge for edge in edges | {free_edge} if edge is not None)
        state.offer(untrimmed)
        dropped = tuple(sorted(set(untrimmed) - set(state.incumbent)))
        self._record(Trimmed(best_swaps, free_edge, dropped, state.incumbent))

    def _worth(self, walk: Walk) -> tuple[int, int | None]:
        """The fair size that this point can be trimmed to, and any free edge that it needs.

        Only sizes within two edges of K count. The size is 0 if it can reach none of them.
        """
        state = self._state
        options: list[tuple[int | None, list[int]]] = [(None, walk.counts)]
        for group in RED, BLUE:
            if (edge := walk.free_edge(group)) is not None:
                options.append((edge, [n + (at == group) for at, n in enumerate(walk.counts)]))
        for size in reversed(state.open_sizes[-1 - MAX_SHORTFALL :]):
            quotas = state.rule.quotas(size)
            for free_edge, counts in options:
                if size >= state.upper_bound - MAX_SHORTFALL and not quotas.deficit(counts):
                    return size, free_edge
        return 0, None

    def _try_pairs(self) -> None:
        """With K = 2 and no fair point on the walk, a fair matching is one edge of each group."""
        pair = search_by_branching(self._state.graph.edges, 2, self._budget) or ()
        if pair:
            self._state.offer(pair)
        else:
            self._state.rule_out_by_search(1)
        self._record(PairsTried(self._state.incumbent))
