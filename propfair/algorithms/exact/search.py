"""The stages that close the gap between the incumbent and the upper bound, cheapest first."""

from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Sequence

from propfair.algorithms.exact.adjacency import Adjacency, Mates
from propfair.algorithms.exact.duals import DualBound, Duals
from propfair.algorithms.exact.local_search import LocalSearch
from propfair.algorithms.exact.quotas import QuotaRule, Quotas
from propfair.algorithms.exact.random_walk import CLOSE_DEFICIT, RandomWalk
from propfair.algorithms.exact.weighted_matching import max_weight_matching
from propfair.model import Budget, Certificate, ColoredGraph, Matching, OutOfMemoryError

_MAX_PATIENCE, _MAX_STALLS = 4, 3
# Each pass has a tolerance for the relaxation and a patience for the heuristics. The first passes
# are cheap, since their weights are often slightly wrong and a long search would be wasted.
_SCHEDULE = ((2e-3, 1), (2e-4, 2), *[(2e-5, _MAX_PATIENCE)] * 4)
_SHORT_WALK, _LONG_WALK = 10_000, 500_000  # These count the edges tried without progress.
_WALKED_SIZES, _FIRST_NODES = 3, 30
_POOL_SIZE = 24
_MAX_SIZES_PER_PROGRAM = 32
_SPARSE_EDGES_PER_GROUP = 4
# Links to lesson steps depend on which optimum a small graph gets, so up to this size the stages
# and their order must not change. Branching is quick there, and needs no more help.
MAX_SMALL_EDGES = 500
MAX_CARDINALITY_FIRST_EDGES = 1500  # A larger graph with quotas goes straight to the relaxation.
MAX_MID_SIZE_EDGES = 3000  # HiGHS cannot take short turns with the walk on a larger graph.
MAX_BRANCHING_EDGES = 50_000  # A larger graph is not branched on for a gap of 0.1% or less.


class Search:
    """Looks for the largest matching that meets the quotas of a `QuotaRule`.

    `incumbent` is empty or meets its quotas. `open_sizes` are the larger sizes not yet ruled out,
    ascending, so the incumbent is optimal once there are none.
    """

    def __init__(self, graph: ColoredGraph, rule: QuotaRule, budget: Budget) -> None:
        self._graph, self._rule, self._budget = graph, rule, budget
        self.incumbent: Matching = ()
        self.open_sizes = list(rule.sizes)
        # Recent matchings are kept to be recombined.
        self._pool: deque[Mates] = deque(maxlen=_POOL_SIZE)
        # The weights, duals and total of each bound that ruled out some sizes, and those sizes.
        self._evidence: list[tuple[Sequence[int], Duals, int, list[int]]] = []
        self._rests_on_branching = self.out_of_memory = False

    @property
    def upper_bound(self) -> int:
        """No matching that meets its quotas is larger than this."""
        return self.open_sizes[-1] if self.open_sizes else len(self.incumbent)

    def certificate(self) -> Certificate | None:
        """The duals that the upper bound needs, or None if it rests on branch and bound."""
        if self._rests_on_branching:
            return None
        needed: list[dict[str, object]] = []
        later: list[tuple[Callable[[int], int], int]] = []
        # Later duals are tighter, and often rule out all that the earlier ones did.
        for weights, duals, total, sizes in reversed(self._evidence):
            above = sizes[bisect_right(sizes, self.upper_bound) :]
            if not all(any(weight(size) > most for weight, most in later) for size in above):
                later.append((self._rule.min_weight(weights), total))
                needed.append({"weights": weights, **vars(duals)})
        return Certificate.of_duals(needed)

    def run(self) -> None:
        """Run the stages. On OutOfTimeError the incumbent and the bound so far stay valid."""
        self._adjacency = Adjacency(self._graph, self._budget)
        try:
            for stage in (
                self._bound_by_counting,
                self._bound_by_cardinality,
                self._bound_by_relaxation,
                self._close_gap,
            ):
                if self.open_sizes:
                    stage()
        except OutOfMemoryError:
            self.out_of_memory = True
            raise

    def _bound_by_counting(self) -> None:
        """Rule out sizes that need more vertices or edges than exist, and match greedily."""
        adjacency = self._adjacency
        ends = sum(map(bool, adjacency.at_vertex))
        trimmable = self._rule.trimmable([len(edges) for edges in adjacency.in_group])
        self._rule_out(lambda size: 2 * size > ends or not trimmable(size))
        if self.open_sizes:
            most = self._rule.quotas(self.upper_bound).most
            self._greedy = adjacency.matched(adjacency.round_robin_matching(most, self._budget))
            self._update_incumbent(self._greedy)

    def _bound_by_cardinality(self) -> None:
        """Bound the size by a maximum-cardinality matching, which needs no relaxation.

        This often settles a small graph, and always settles one whose quotas restrict nothing.
        """
        adjacency, quotas = self._adjacency, self._rule.quotas(self.upper_bound)
        unconstrained = not any(quotas.fewest) and min(quotas.most) == quotas.size
        if (
            unconstrained
            or self._is_sparse_rainbow()
            or len(adjacency.edges) <= MAX_CARDINALITY_FIRST_EDGES
        ):
            # Equal weights must be even, and a dual of 1 at each end makes every edge tight.
            weights, duals = [2] * len(adjacency.in_group), [1] * len(adjacency.at_vertex)
            self._bound_by_weights(weights, duals, self._greedy)
            if not self._is_sparse_rainbow():
                self._local_search(self.upper_bound, patience=1)

    def _is_small(self) -> bool:
        return len(self._graph.edges) <= MAX_SMALL_EDGES

    def _is_sparse_rainbow(self) -> bool:
        """Whether only a rainbow matching is left to find, in groups with few edges each.

        The hardness gadgets are like this. Weights rule out little there, while the propagation
        in branch and bound does well, so the relaxation and the heuristics are skipped.
        """
        return (
            len(self.open_sizes) == 1
            and max(self._rule.quotas(self.upper_bound).most) == 1
            and len(self._adjacency.edges)
            <= _SPARSE_EDGES_PER_GROUP * len(self._adjacency.in_group)
        )

    def _bound_by_relaxation(self) -> None:
        """Take weights from the relaxation, bound, run the heuristics, add cuts, and repeat."""
        if self._is_sparse_rainbow():
            return
        from propfair.algorithms.exact.relaxation import Relaxation  # NumPy is slow to import.

        relaxation = Relaxation(self._adjacency, self._budget)
        edges, exact, stalls = len(self._graph.edges), not relaxation.is_approximate, 0
        for done, (tolerance, patience) in enumerate(_SCHEDULE):
            self._report("Weighing the groups")
            bound, gap = self.upper_bound, self.upper_bound - len(self.incumbent)
            start = relaxation.solve(self._rule.quotas(bound), tolerance, self._budget)
            rounded = relaxation.reinforced_edges(self._budget) if stalls else start.edges
            earlier = None if exact or not done else (self._dual_bound, self._relative_gap())
            self._bound_by_weights(start.weights, start.duals, rounded)
            # PDHG can stall at slightly wrong weights, whose matchings have lopsided counts.
            if earlier and self.upper_bound == bound and self._relative_gap() > earlier[1]:
                self._bound_by_weights(earlier[0].weights, earlier[0].vertex_duals(), rounded)
            # From nearly the right counts, local search keeps what the walk would shake loose.
            if exact or stalls:
                self._local_search(self.upper_bound, _MAX_PATIENCE)
            self._walk(self.upper_bound, patience * max(_SHORT_WALK, edges // 2))
            self._recombine(self.upper_bound)
            if not self.open_sizes:
                return
            changed = relaxation.add_cuts(self._dual_bound.odd_sets(2 * edges))
            # The costlier steps wait until a pass after the first fails to halve the gap.
            if not exact and done and 2 * (self.upper_bound - len(self.incumbent)) > gap:
                stalls += 1
                if stalls == 1:
                    self._walk(self.upper_bound, min(_LONG_WALK, 50 * edges))
                # Among equal weights a small change overshoots far, and is slow to solve.
                if edges > MAX_BRANCHING_EDGES and len(set(self._dual_bound.weights)) > 1:
                    self._perturb_weights()
            repeats = exact and not changed and self.upper_bound == bound
            if repeats or stalls == _MAX_STALLS or not self.open_sizes:
                break
        below = 1  # Quotas are easier to meet 1, 2, 4, … sizes below the bound.
        while below < len(self.open_sizes):
            size, below = self.open_sizes[-1 - below], 2 * below
            if exact:
                self._local_search(size, _MAX_PATIENCE)
            self._walk(size, max(_SHORT_WALK, edges // 2))
            self._recombine(size)
        self._recombine(self.upper_bound)

    def _bound_by_weights(
        self, weights: Sequence[int], duals: Sequence[int], edges: Sequence[int]
    ) -> None:
        """Rule out each size whose minimum weight exceeds that of a maximum-weight matching."""
        self._report("Proving a bound")
        adjacency, budget = self._adjacency, self._budget
        self._mates, final_duals = max_weight_matching(adjacency, weights, duals, edges, budget)
        self._dual_bound = dual_bound = DualBound(adjacency, weights, final_duals, budget)
        self._min_weight = self._rule.min_weight(weights)
        if sizes := self._rule_out(lambda size: self._min_weight(size) > dual_bound.total):
            self._evidence.append((weights, final_duals, dual_bound.total, sizes))
        self._update_incumbent(adjacency.matched(self._mates))
        self._pool.append(self._mates)

    def _relative_gap(self) -> float:
        """How much weight the largest size could spare, in edges of the heaviest group."""
        spare = self._dual_bound.total - self._min_weight(self.upper_bound)
        return spare / (max(self._dual_bound.weights) or 1)

    def _local_search(self, size: int, patience: int) -> None:
        """Move the latest maximum-weight matching toward the quotas of this size."""
        if size <= len(self.incumbent):
            return
        self._report("Balancing the groups")
        mates: Mates = self._mates.copy()
        search = LocalSearch(self._adjacency, mates, self._dual_bound, self._rule.quotas(size))
        try:
            for _ in search.sweeps(self._min_weight(size), patience, self._budget):
                if mates != self._pool[-1]:
                    self._pool.append(mates.copy())
        finally:
            self._update_incumbent(self._adjacency.matched(mates))

    def _recombine(self, size: int) -> None:
        """Improve the pool's matching of least deficit for this size with parts of the others."""
        if size <= len(self.incumbent) or len(self._pool) < 2:
            return
        from propfair.algorithms.exact.recombination import recombine

        self._report("Mixing the matchings so far")
        adjacency, quotas = self._adjacency, self._rule.quotas(size)
        self._pool.append(
            recombine(adjacency, self._closest(quotas), self._pool, quotas, self._budget)
        )
        self._update_incumbent(adjacency.matched(self._pool[-1]))

    def _perturb_weights(self) -> None:
        """Recombine with maximum-weight matchings for weights that favor the groups lacking edges.

        Many matchings tie at the best weights, and a change of 1% picks one from the useful side.
        """
        kept = self._mates, self._dual_bound, self._min_weight
        scale = -(-200 // (max(self._dual_bound.weights) or 1))
        weights = [scale * weight for weight in self._dual_bound.weights]
        duals = [scale * dual for dual in self._dual_bound.vertex_duals()]
        for percent in 1, 3:
            step, improved = 2 * percent * (max(weights) // 200), True
            while improved and self.open_sizes:
                quotas = self._rule.quotas(self.upper_bound)
                edges = self._adjacency.matched(self._closest(quotas))
                counts = self._adjacency.counts(edges)
                needs = zip(weights, quotas.needs(counts), strict=True)
                self._bound_by_weights([w + step * need for w, need in needs], duals, edges)
                self._recombine(self.upper_bound)
                improved = self._deficit(self._pool[-1], quotas) < quotas.deficit(counts)
        self._mates, self._dual_bound, self._min_weight = kept

    def _walk(self, size: int, patience: int) -> None:
        """Walk from the latest maximum-weight matching toward the quotas of this size."""
        if size <= len(self.incumbent) or self._is_small():
            return
        self._report("Walking among matchings")
        adjacency, quotas = self._adjacency, self._rule.quotas(size)
        gap = self._dual_bound.total - self._min_weight(size)
        walk = RandomWalk(adjacency, self._mates, self._dual_bound, gap, quotas)
        try:
            walk.run(patience, self._budget)
        finally:
            self._pool += walk.mates, walk.best
            self._update_incumbent(adjacency.matched(walk.best))

    def _closest(self, quotas: Quotas) -> Mates:
        return min(self._pool, key=lambda mates: self._deficit(mates, quotas))

    def _deficit(self, mates: Mates, quotas: Quotas) -> int:
        self._budget.check()
        return quotas.deficit(self._adjacency.counts(self._adjacency.matched(mates)))

    def _close_gap(self) -> None:
        """Branch. While the walk comes close, the two take turns, each longer than the last."""
        edges, effort = len(self._graph.edges), 1
        while self.open_sizes and not self._within_gap_tolerance():
            quotas = self._rule.quotas(self.open_sizes[-_WALKED_SIZES:][0])
            close = self._deficit(self._closest(quotas), quotas) <= CLOSE_DEFICIT
            if self._is_small() or self._is_sparse_rainbow():
                self._branch()
            elif edges > MAX_MID_SIZE_EDGES or not close:
                self._branch(large=True)
            else:
                self._branch(max_nodes=effort * _FIRST_NODES)
                # Sizes get harder as they grow, so the walks go upward until one fails.
                for size in self.open_sizes[-_WALKED_SIZES:]:
                    self._walk(size, effort * edges**2 // 3)
                    if len(self.incumbent) < size:
                        break
                effort *= 4

    def _branch(self, *, large: bool = False, max_nodes: int | None = None) -> None:
        """Give the largest open sizes to branch and bound."""
        from propfair.algorithms.exact.integer_program import branch_and_bound

        self._report("Searching the remaining sizes")
        # If every group needs an edge, any solution contains one of the smallest size. So with no
        # incumbent, that size alone decides whether there is a solution at all.
        rule, sizes = self._rule, self.open_sizes
        feasibility_first = not self.incumbent and all(rule.quotas(rule.sizes[0]).fewest)
        batch = sizes[:1] if feasibility_first else sizes[-_MAX_SIZES_PER_PROGRAM:]
        candidates = [rule.quotas(size) for size in batch]
        # Fewer sizes mean a smaller gap, and so fewer edges to branch on.
        if max_nodes:
            candidates = candidates[-1:]
        elif large and len(sizes) < _MAX_SIZES_PER_PROGRAM:
            candidates = list(filter(candidates[-1].same_ranges, candidates))
        smallest = candidates[0].size
        gap = self._dual_bound.total - min(self._min_weight(quotas.size) for quotas in candidates)
        problem = self._adjacency, candidates, self._dual_bound, gap
        edges, finished = branch_and_bound(*problem, self._budget, large=large, max_nodes=max_nodes)
        if edges:
            self._update_incumbent(edges)
            if len(self.incumbent) < smallest <= len(edges):
                raise ArithmeticError("HiGHS returned a matching outside its quotas.")
        if finished and not (feasibility_first and self.incumbent):
            self._rests_on_branching |= self.upper_bound > len(self.incumbent)
            del self.open_sizes[bisect_right(self.open_sizes, smallest - 1) :]

    def _within_gap_tolerance(self) -> bool:
        """Whether to accept a gap of 0.1%, which on a large graph HiGHS can take hours to close."""
        large = len(self._adjacency.edges) > MAX_BRANCHING_EDGES
        return large and 1000 * len(self.incumbent) >= 999 * self.upper_bound

    def _rule_out(self, impossible: Callable[[int], bool]) -> list[int]:
        """Remove the impossible sizes from the open ones, and return them."""
        # A size can be infeasible while a larger one is feasible, so each is tested separately.
        sizes: tuple[list[int], list[int]] = [], []
        for size in self.open_sizes:
            sizes[impossible(size)].append(size)
        self.open_sizes = sizes[False]
        return sizes[True]

    def _update_incumbent(self, edges: Sequence[int]) -> None:
        """Trim this matching to the largest open size that it can meet, if any, and keep it."""
        trimmable = self._rule.trimmable(self._adjacency.counts(edges))
        candidates = self.open_sizes[: bisect_right(self.open_sizes, len(edges))]
        size = next(filter(trimmable, reversed(candidates)), None)
        if size is None:
            return
        quotas = self._rule.quotas(size)
        kept = quotas.trim(edges, self._adjacency.color)
        if not (self._graph.is_matching(kept) and quotas.met_by(self._graph.color_counts(kept))):
            raise ArithmeticError("The search produced edges that are not a matching in quota.")
        self.incumbent = tuple(kept)
        del self.open_sizes[: bisect_right(self.open_sizes, size)]

    def _report(self, doing: str) -> None:
        self._budget.check()
        found, bound = len(self.incumbent), self.upper_bound
        self._budget.report(f"{doing}: {found:,} edges found, at most {bound:,} possible")
