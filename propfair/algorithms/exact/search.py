"""The order in which the stages run, cheapest first. `state` keeps what they find and prove."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from propfair.algorithms.exact.adjacency import Adjacency, Mates
from propfair.algorithms.exact.duals import DualBound
from propfair.algorithms.exact.local_search import LocalSearch
from propfair.algorithms.exact.random_walk import CLOSE_DEFICIT, RandomWalk
from propfair.algorithms.exact.state import SearchState
from propfair.algorithms.exact.weighted_matching import max_weight_matching
from propfair.model import Budget
from propfair.model.quotas import Quotas

if TYPE_CHECKING:
    from propfair.algorithms.exact.relaxation import Relaxation

# Up to this size the search skips the walk, as branching is quick. A saved allocation is solved
# again when it is opened, so a change that picks another of several optima would change its list.
MAX_SMALL_EDGES = 500
MAX_CARDINALITY_FIRST_EDGES = 1500  # A larger graph with quotas goes straight to the relaxation.
MAX_MID_SIZE_EDGES = 3000  # HiGHS cannot take short turns with the walk on a larger graph.
MAX_BRANCHING_EDGES = 50_000  # A larger graph is not branched on for a gap of 0.1% or less.
_SPARSE_EDGES_PER_GROUP = 4

_MAX_PATIENCE = 4
# Each pass has a tolerance for the relaxation and a patience for the heuristics. The first passes
# are cheap, since their weights are often slightly wrong and a long search would be wasted.
_PASSES = ((2e-3, 1), (2e-4, 2), *[(2e-5, _MAX_PATIENCE)] * 4)
_MAX_STALLS = 3  # A pass after the first has stalled if it fails to halve the gap.
_SHORT_WALK, _LONG_WALK = 10_000, 500_000  # These count the edges tried without progress.
_POOL_SIZE = 24  # This many recent matchings are kept to be recombined.

_MAX_SIZES_PER_PROGRAM = 32
_WALKED_SIZES = 3  # In turns with branching, the walk tries this many of the largest sizes.
_FIRST_NODES = 30  # Branching's first turn may search this many nodes.


@dataclass(frozen=True)
class _Heaviest:
    """A maximum-weight matching for some group weights. The heuristics start from it."""

    mates: Mates
    dual_bound: DualBound
    min_weight: Callable[[int], int]

    def spare_weight(self, size: int) -> int:
        """How much lighter than this a matching within the quotas of a size can be."""
        return self.dual_bound.total - self.min_weight(size)

    def spare_edges(self, size: int) -> float:
        """The same in edges of the heaviest group, which compares different weights."""
        return self.spare_weight(size) / (max(self.dual_bound.weights) or 1)


class Search:
    """Closes the gap of a `SearchState`. Any step may raise OutOfTimeError."""

    def __init__(self, state: SearchState, budget: Budget) -> None:
        self._state, self._rule, self._budget = state, state.rule, budget
        self._adjacency = Adjacency(state.graph, budget)
        self._edges = len(state.graph.edges)
        self._pool: deque[Mates] = deque(maxlen=_POOL_SIZE)

    def run(self) -> None:
        """Run the stages until no size is open."""
        for stage in (
            self._state.rule_out_by_counting,
            self._match_greedily,
            self._bound_by_cardinality,
            self._bound_by_relaxation,
            self._close_gap,
        ):
            if self._state.open_sizes:
                stage()

    # The stages, in order.

    def _match_greedily(self) -> None:
        mates = self._adjacency.round_robin_matching(self._largest_quotas().most, self._budget)
        self._greedy = self._adjacency.matched(mates)
        self._state.offer(self._greedy)

    def _bound_by_cardinality(self) -> None:
        """Bound the size by a maximum-cardinality matching, which needs no relaxation.

        This often settles a small graph, and always settles one whose quotas restrict nothing.
        """
        quotas = self._largest_quotas()
        unrestricted = not any(quotas.fewest) and min(quotas.most) == quotas.size
        if unrestricted or self._is_sparse_rainbow() or self._edges <= MAX_CARDINALITY_FIRST_EDGES:
            graph = self._state.graph
            # Equal weights must be even, and a dual of 1 at each end makes every edge tight.
            self._bound_by_weights([2] * len(graph.colors), [1] * len(graph.vertices), self._greedy)
            if not self._is_sparse_rainbow():
                self._local_search(self._state.upper_bound, patience=1)

    def _bound_by_relaxation(self) -> None:
        """Take weights from the relaxation, and look for a matching that meets their bound."""
        if self._is_sparse_rainbow():
            return
        from propfair.algorithms.exact.relaxation import Relaxation  # NumPy is slow to import.

        relaxation = Relaxation(self._adjacency, self._budget)
        if relaxation.is_approximate:
            self._passes_by_pdhg(relaxation)
        else:
            self._passes_by_simplex(relaxation)
        # Quotas are easier to meet 1, 2, 4, … sizes below the bound.
        below = 1
        while below < len(self._state.open_sizes):
            size = self._state.open_sizes[-1 - below]
            self._look_for(size, patience=1, with_local_search=not relaxation.is_approximate)
            below *= 2
        if self._state.open_sizes:
            self._recombine(self._state.upper_bound)

    def _close_gap(self) -> None:
        """Branch. While the walk comes close, the two take turns, each longer than the last."""
        state, effort = self._state, 1
        while state.open_sizes and not self._within_gap_tolerance():
            if self._edges <= MAX_SMALL_EDGES or self._is_sparse_rainbow():
                self._branch()
            elif self._edges > MAX_MID_SIZE_EDGES or not self._walk_came_close():
                self._branch(large=True)
            else:
                self._branch(max_nodes=effort * _FIRST_NODES)
                # Sizes get harder as they grow, so the walks go upward until one fails.
                for size in state.open_sizes[-_WALKED_SIZES:]:
                    self._walk(size, effort * self._edges**2 // 3)
                    if len(state.incumbent) < size:
                        break
                effort *= 4

    # The passes of the relaxation.

    def _passes_by_simplex(self, relaxation: "Relaxation") -> None:
        """Simplex is exact, so another pass helps only with a new bound or a new inequality."""
        state = self._state
        for tolerance, patience in _PASSES:
            bound = state.upper_bound
            self._report("Weighing the groups")
            start = relaxation.solve(self._largest_quotas(), tolerance, self._budget)
            self._bound_by_weights(start.weights, start.duals, start.edges)
            self._look_for(state.upper_bound, patience, with_local_search=True)
            if not state.open_sizes:
                return
            if not self._add_odd_sets(relaxation) and state.upper_bound == bound:
                return

    def _passes_by_pdhg(self, relaxation: "Relaxation") -> None:
        """PDHG is approximate, so each pass refines it. Costlier steps join once a pass stalls."""
        state, stalls = self._state, 0
        for number, (tolerance, patience) in enumerate(_PASSES):
            bound, gap = state.upper_bound, state.gap
            earlier = self._heaviest if number else None
            self._report("Weighing the groups")
            start = relaxation.solve(self._largest_quotas(), tolerance, self._budget)
            edges = relaxation.reinforced_edges(self._budget) if stalls else start.edges
            self._bound_by_weights(start.weights, start.duals, edges)
            # PDHG can stop at worse weights than before, whose matchings have lopsided counts.
            if (
                earlier
                and state.upper_bound == bound
                and self._heaviest.spare_edges(bound) > earlier.spare_edges(bound)
            ):
                better = earlier.dual_bound
                self._bound_by_weights(better.weights, better.vertex_duals(), edges)
            self._look_for(state.upper_bound, patience, with_local_search=stalls > 0)
            if not state.open_sizes:
                return
            self._add_odd_sets(relaxation)
            if number and 2 * state.gap > gap:
                stalls += 1
                if stalls == 1:
                    self._walk(state.upper_bound, min(_LONG_WALK, 50 * self._edges))
                if self._edges > MAX_BRANCHING_EDGES:
                    self._perturb_weights()
            if stalls == _MAX_STALLS or not state.open_sizes:
                return

    def _add_odd_sets(self, relaxation: "Relaxation") -> bool:
        """Give the relaxation the odd sets of the latest duals, and say whether any was new."""
        return relaxation.add_cuts(self._heaviest.dual_bound.odd_sets(2 * self._edges))

    def _bound_by_weights(
        self, weights: Sequence[int], duals: Sequence[int], edges: Sequence[int]
    ) -> None:
        """Find a maximum-weight matching from this start, and rule out what its duals can."""
        self._report("Proving a bound")
        adjacency, budget = self._adjacency, self._budget
        mates, final_duals = max_weight_matching(adjacency, weights, duals, edges, budget)
        dual_bound = DualBound(adjacency, weights, final_duals, budget)
        self._heaviest = _Heaviest(mates, dual_bound, self._rule.min_weight(weights))
        self._state.rule_out_by_duals(dual_bound)
        self._state.offer(adjacency.matched(mates))
        self._pool.append(mates)

    # The heuristics, which find matchings and prove nothing.

    def _look_for(self, size: int, patience: int, *, with_local_search: bool) -> None:
        """Run each heuristic in turn, until one reaches this size.

        Local search is for counts that are nearly right already, which the walk would disturb.
        """
        if with_local_search:
            self._local_search(size, _MAX_PATIENCE)
        self._walk(size, patience * max(_SHORT_WALK, self._edges // 2))
        self._recombine(size)

    def _local_search(self, size: int, patience: int) -> None:
        """Move the latest maximum-weight matching toward the quotas of this size."""
        if size <= len(self._state.incumbent):
            return
        self._report("Balancing the groups")
        start, mates = self._heaviest, self._heaviest.mates.copy()
        search = LocalSearch(self._adjacency, mates, start.dual_bound, self._rule.quotas(size))
        try:
            for _ in search.sweeps(start.min_weight(size), patience, self._budget):
                if mates != self._pool[-1]:
                    self._pool.append(mates.copy())
        finally:
            self._state.offer(self._adjacency.matched(mates))

    def _walk(self, size: int, patience: int) -> None:
        """Walk at random from the latest maximum-weight matching toward the quotas of this size."""
        if size <= len(self._state.incumbent) or self._edges <= MAX_SMALL_EDGES:
            return
        self._report("Walking among matchings")
        start, quotas = self._heaviest, self._rule.quotas(size)
        spare = start.spare_weight(size)
        walk = RandomWalk(self._adjacency, start.mates, start.dual_bound, spare, quotas)
        try:
            walk.run(patience, self._budget)
        finally:
            self._pool += walk.mates, walk.best
            self._state.offer(self._adjacency.matched(walk.best))

    def _recombine(self, size: int) -> None:
        """Improve the pool's matching of least deficit for this size with parts of the others."""
        if size <= len(self._state.incumbent) or len(self._pool) < 2:
            return
        from propfair.algorithms.exact.recombination import recombine

        self._report("Mixing the matchings so far")
        quotas = self._rule.quotas(size)
        mates = recombine(self._adjacency, self._closest(quotas), self._pool, quotas, self._budget)
        self._pool.append(mates)
        self._state.offer(self._adjacency.matched(mates))

    def _perturb_weights(self) -> None:
        """Recombine with maximum-weight matchings for weights that favor the groups lacking edges.

        Many matchings tie at the best weights, and a change of 1% picks one from the useful side.
        """
        unperturbed, dual_bound = self._heaviest, self._heaviest.dual_bound
        # Among equal weights a small change overshoots far, and is slow to solve.
        if len(set(dual_bound.weights)) == 1:
            return
        # Weights stay even, so the heaviest must be 200 or more for a step of 1%.
        scale = -(-200 // max(dual_bound.weights))
        weights = [scale * weight for weight in dual_bound.weights]
        duals = [scale * dual for dual in dual_bound.vertex_duals()]
        for percent in 1, 3:
            step, improved = 2 * percent * (max(weights) // 200), True
            while improved and self._state.open_sizes:
                quotas = self._largest_quotas()
                edges = self._adjacency.matched(self._closest(quotas))
                counts = self._adjacency.counts(edges)
                needs = zip(weights, quotas.needs(counts), strict=True)
                self._bound_by_weights([w + step * need for w, need in needs], duals, edges)
                self._recombine(self._state.upper_bound)
                improved = self._deficit(self._pool[-1], quotas) < quotas.deficit(counts)
        self._heaviest = unperturbed

    # Branch and bound.

    def _branch(self, *, large: bool = False, max_nodes: int | None = None) -> None:
        """Give some open sizes to branch and bound."""
        from propfair.algorithms.exact.integer_program import branch_and_bound

        self._report("Searching the remaining sizes")
        state, heaviest = self._state, self._heaviest
        # If all groups have the same α > 0, any solution contains one with an edge of each. So
        # with no incumbent, the smallest size alone decides whether there is a solution at all.
        smallest = self._rule.quotas(state.open_sizes[0])
        smallest_first = not state.incumbent and len(self._rule.bands) == 1 and all(smallest.fewest)
        batch = [smallest] if smallest_first else self._largest_batch(large, max_nodes)
        spare = max(heaviest.spare_weight(quotas.size) for quotas in batch)
        edges, finished = branch_and_bound(
            self._adjacency,
            batch,
            heaviest.dual_bound,
            spare,
            self._budget,
            large=large,
            max_nodes=max_nodes,
        )
        state.offer(edges)
        if len(state.incumbent) < batch[0].size <= len(edges):
            raise ArithmeticError("HiGHS returned a matching outside its quotas.")
        if finished and not (smallest_first and state.incumbent):
            state.rule_out_by_search(batch[0].size)

    def _largest_batch(self, large: bool, max_nodes: int | None) -> list[Quotas]:
        """The largest open sizes. Fewer sizes spare less weight, which excludes more edges."""
        sizes = self._state.open_sizes
        batch = [self._rule.quotas(size) for size in sizes[-_MAX_SIZES_PER_PROGRAM:]]
        if max_nodes:
            return batch[-1:]
        if large and len(sizes) < _MAX_SIZES_PER_PROGRAM:
            return [quotas for quotas in batch if quotas.same_ranges(batch[-1])]
        return batch

    # What the stages ask about their progress.

    def _largest_quotas(self) -> Quotas:
        return self._rule.quotas(self._state.upper_bound)

    def _is_sparse_rainbow(self) -> bool:
        """Whether only a rainbow matching is left to find, in groups with few edges each.

        The hardness gadgets are like this. Weights rule out little there, while the propagation
        in branch and bound does well, so the relaxation and the heuristics are skipped.
        """
        return (
            len(self._state.open_sizes) == 1
            and max(self._largest_quotas().most) == 1
            and self._edges <= _SPARSE_EDGES_PER_GROUP * len(self._state.graph.colors)
        )

    def _walk_came_close(self) -> bool:
        quotas = self._rule.quotas(min(self._state.open_sizes[-_WALKED_SIZES:]))
        return self._deficit(self._closest(quotas), quotas) <= CLOSE_DEFICIT

    def _within_gap_tolerance(self) -> bool:
        """Whether to accept a gap of 0.1%, which on a large graph HiGHS can take hours to close."""
        state = self._state
        return self._edges > MAX_BRANCHING_EDGES and 1000 * state.gap <= state.upper_bound

    def _closest(self, quotas: Quotas) -> Mates:
        return min(self._pool, key=lambda mates: self._deficit(mates, quotas))

    def _deficit(self, mates: Mates, quotas: Quotas) -> int:
        self._budget.check()
        return quotas.deficit(self._adjacency.counts(self._adjacency.matched(mates)))

    def _report(self, doing: str) -> None:
        self._budget.check()
        found, bound = len(self._state.incumbent), self._state.upper_bound
        self._budget.report(f"{doing}: {found:,} edges found, at most {bound:,} possible")
