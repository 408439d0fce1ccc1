"""Closing the gap between the best matching so far and the proved bound, cheap means first."""

from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Sequence

from propfair.algorithms.exact.certificate import Certificate
from propfair.algorithms.exact.goals import Goal, Quotas
from propfair.algorithms.exact.heaviest import heaviest_matching
from propfair.algorithms.exact.network import Mates, Network
from propfair.algorithms.exact.steering import Steering
from propfair.model import Budget, ColoredGraph, Matching

_FINEST, _PATIENCE = 2e-5, 4
# The relaxation's tolerance and the steering's patience: early weights are often a little off.
_ROUNDS = ((2e-3, 1), (2e-4, 2), *[(_FINEST, _PATIENCE)] * 4)
_MAX_REMEMBERED = 24
_MAX_RUNGS = 32
_FEW_CHOICES = 4  # edges per group
MAX_QUICK_EDGES = 1500
MAX_BRANCHING_EDGES = 50_000


class Search:
    """`best` always meets its quotas, and `open_sizes` are the larger sizes not ruled out."""

    def __init__(self, graph: ColoredGraph, goal: Goal, budget: Budget) -> None:
        self._graph, self._goal, self._budget = graph, goal, budget
        self.best: Matching = ()
        self.open_sizes = list(goal.sizes)
        self._seen: deque[Mates] = deque(maxlen=_MAX_REMEMBERED)  # the makings of a blend

    @property
    def upper_bound(self) -> int:
        return self.open_sizes[-1] if self.open_sizes else len(self.best)

    def run(self) -> None:
        """Raises OutOfTimeError, and leaves what it has reached, when the budget ends."""
        self._network = Network(self._graph, self._budget)
        for stage in (self._count, self._weigh_equally, self._weigh_by_relaxation, self._branch):
            if self.open_sizes:
                stage()

    def _count(self) -> None:
        network = self._network
        ends = sum(map(bool, network.at_vertex))
        enough = self._goal.enough([len(edges) for edges in network.in_group])
        self._rule_out(lambda size: 2 * size > ends or not enough(size))
        if self.open_sizes:
            most = self._goal.quotas(self.upper_bound).most
            self._greedy = network.matched(network.in_turns(most, self._budget))
            self._offer(self._greedy)

    def _weigh_equally(self) -> None:
        """A largest matching: it often settles a small graph, and always one with no quotas."""
        network, quotas = self._network, self._goal.quotas(self.upper_bound)
        unconstrained = not any(quotas.fewest) and min(quotas.most) == quotas.size
        if unconstrained or self._is_puzzle() or len(network.edges) <= MAX_QUICK_EDGES:
            weights, prices = [2] * len(network.in_group), [1] * len(network.at_vertex)
            self._weigh(weights, prices, self._greedy)
            if not self._is_puzzle():
                self._steer(self.upper_bound, patience=1)

    def _is_puzzle(self) -> bool:
        """One size, no group twice, and few edges to choose from: logic beats weights there."""
        return (
            len(self.open_sizes) == 1
            and max(self._goal.quotas(self.upper_bound).most) == 1
            and len(self._network.edges) <= _FEW_CHOICES * len(self._network.in_group)
        )

    def _weigh_by_relaxation(self) -> None:
        if self._is_puzzle():
            return
        from propfair.algorithms.exact.relaxation import Relaxation  # NumPy is slow to import

        relaxation = Relaxation(self._network, self._budget)
        for tolerance, patience in _ROUNDS:
            self._report("Weighing the groups")
            bound = self.upper_bound
            guess = relaxation.guess(self._goal.quotas(bound), tolerance, self._budget)
            self._weigh(guess.weights, guess.prices, guess.edges)
            if relaxation.is_rough:  # on a small graph, steering costs less than a blend
                self._blend(self.upper_bound)
            self._steer(self.upper_bound, patience if relaxation.is_rough else _PATIENCE)
            self._blend(self.upper_bound)
            if not self.open_sizes:
                return
            tightened = relaxation.tighten(self._certificate.odd_sets(2 * len(self._network.edges)))
            can_refine = relaxation.is_rough and tolerance > _FINEST
            if not (tightened or can_refine or self.upper_bound < bound):
                break
        self._steer_lower()

    def _weigh(self, weights: Sequence[int], prices: Sequence[int], edges: Sequence[int]) -> None:
        """Rule out the sizes that would outweigh the heaviest matching."""
        self._report("Proving a bound")
        network, budget = self._network, self._budget
        self._mates, proof = heaviest_matching(network, weights, prices, edges, budget)
        self._certificate = certificate = Certificate(network, weights, proof, budget)
        self._lightest = self._goal.lightest(weights)
        self._rule_out(lambda size: self._lightest(size) > certificate.total)
        self._offer(network.matched(self._mates))
        self._seen.append(self._mates)

    def _steer(self, size: int, patience: int) -> None:
        if size <= len(self.best):
            return
        self._report("Balancing the groups")
        mates: Mates = self._mates.copy()
        steering = Steering(self._network, mates, self._certificate, self._budget)
        try:
            for _ in steering.sweeps(self._goal.quotas(size), self._lightest(size), patience):
                if mates != self._seen[-1]:
                    self._seen.append(mates.copy())
        finally:
            self._offer(self._network.matched(mates))

    def _blend(self, size: int) -> None:
        """Mend the matching that came closest to this size with parts of the others."""
        if size <= len(self.best) or len(self._seen) < 2:
            return
        from propfair.algorithms.exact.blending import blend

        self._report("Mixing the matchings so far")
        network, quotas = self._network, self._goal.quotas(size)
        closest = min(self._seen, key=lambda mates: self._missing(mates, quotas))
        self._seen.append(blend(network, closest, self._seen, quotas, self._budget))
        self._offer(network.matched(self._seen[-1]))

    def _missing(self, mates: Mates, quotas: Quotas) -> int:
        self._budget.check()
        return quotas.missing(self._network.counts(self._network.matched(mates)))

    def _steer_lower(self) -> None:
        """Aim ever further below the bound, where there is more weight to spare."""
        below = 1
        while below < len(self.open_sizes):
            size = self.open_sizes[-1 - below]
            self._steer(size, _PATIENCE)
            self._blend(size)
            below *= 2
        self._blend(self.upper_bound)

    def _branch(self) -> None:
        from propfair.algorithms.exact.integer_program import largest_among

        while self.open_sizes and not self._close_enough():
            self._report("Searching the remaining sizes")
            # If every group needs an edge, the smallest size is a part of every other.
            decisive = not self.best and all(self._goal.quotas(self._goal.sizes[0]).fewest)
            sizes = self.open_sizes[:1] if decisive else self.open_sizes[-_MAX_RUNGS:]
            ladder = [self._goal.quotas(size) for size in sizes]
            spare = self._certificate.total - min(map(self._lightest, sizes))
            edges, finished = largest_among(
                self._network, ladder, self._certificate, spare, self._budget
            )
            if edges:
                self._offer(edges)
                if len(self.best) < sizes[0]:
                    raise ArithmeticError("HiGHS returned a matching outside its quotas.")
            if finished and not (decisive and edges):
                del self.open_sizes[bisect_right(self.open_sizes, sizes[0] - 1) :]

    def _close_enough(self) -> bool:
        """On a graph this large HiGHS would need hours and gigabytes for the last 0.1%."""
        large = len(self._network.edges) > MAX_BRANCHING_EDGES
        return large and 1000 * len(self.best) >= 999 * self.upper_bound

    def _rule_out(self, impossible: Callable[[int], bool]) -> None:
        # Feasible sizes have holes, so each is tested for itself.
        self.open_sizes = [size for size in self.open_sizes if not impossible(size)]

    def _offer(self, edges: Sequence[int]) -> None:
        """Keep the largest wanted part of this matching, if that beats the best."""
        enough = self._goal.enough(self._network.counts(edges))
        candidates = self.open_sizes[: bisect_right(self.open_sizes, len(edges))]
        size = next(filter(enough, reversed(candidates)), None)
        if size is None:
            return
        quotas = self._goal.quotas(size)
        kept = quotas.trim(edges, self._network.color)
        if not (self._graph.is_matching(kept) and quotas.met_by(self._graph.color_counts(kept))):
            raise ArithmeticError("The search produced edges that are not a matching in quota.")
        self.best = tuple(kept)
        del self.open_sizes[: bisect_right(self.open_sizes, size)]

    def _report(self, doing: str) -> None:
        self._budget.check()
        found, bound = len(self.best), self.upper_bound
        self._budget.report(f"{doing}: {found:,} edges found, at most {bound:,} possible")
