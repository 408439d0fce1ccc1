"""The cost that local search minimizes: a quadratic penalty on a matching's deficits."""

from collections.abc import Sequence

from propfair.algorithms.exact.quotas import Quotas

Change = dict[int, int]  # A change counts the edges that each group gains or loses.


class QuotaPenalty:
    """Tracks the counts of a matching as it changes, and how far they are from some quotas.

    A group's deficit is how far it is below its fewest. The size deficit is how many more edges,
    of any groups below their most, would be needed after that. `cost` sums the squares of these
    deficits, each times a multiplier, and is 0 exactly when the matching can be trimmed to the
    quotas. `weight_surplus` is the matching's weight above the minimum that the quotas need.
    """

    def __init__(
        self, counts: list[int], quotas: Quotas, weights: Sequence[int], min_weight: int
    ) -> None:
        self._counts, self._weights = counts, weights
        self._fewest, self._most = quotas.fewest, quotas.most
        self._multiplier, self._size_multiplier = [1] * len(counts), 1
        ranges = zip(quotas.fewest, counts, quotas.most, strict=True)
        self._size_deficit = quotas.size - sum(min(max(low, n), high) for low, n, high in ranges)
        self.weight_surplus = sum(w * n for w, n in zip(weights, counts, strict=True)) - min_weight
        self.cost = self._total_cost()

    def _group_deficits(self) -> list[int]:
        return [max(0, low - n) for low, n in zip(self._fewest, self._counts, strict=True)]

    def _total_cost(self) -> int:
        of_groups = sum(
            u * deficit**2
            for u, deficit in zip(self._multiplier, self._group_deficits(), strict=True)
        )
        return of_groups + self._size_multiplier * max(0, self._size_deficit) ** 2

    def deficit(self) -> int:
        """How many more edges the matching needs before it can be trimmed to the quotas."""
        return sum(self._group_deficits()) + max(0, self._size_deficit)

    def raise_multipliers(self) -> None:
        """Double the multiplier of every present deficit, to escape a local minimum.

        It then pays to move a deficit to another group, which may be able to fill it.
        """
        for group, deficit in enumerate(self._group_deficits()):
            if deficit:
                self._multiplier[group] *= 2
        if self._size_deficit > 0:
            self._size_multiplier *= 2
        self.cost = self._total_cost()

    def improves(self, change: Change, max_loss: int) -> bool:
        """Whether it lowers the cost and loses at most `max_loss`, or adds weight at equal cost."""
        gain = 0
        for group, shift in change.items():
            gain += self._weights[group] * shift
        if gain < -max_loss:
            return False
        cost_change = self._effect(change)[0]
        return cost_change < 0 or (cost_change == 0 and gain > 0)

    def apply(self, change: Change) -> None:
        """Record a change that has been made to the matching."""
        cost_change, self._size_deficit = self._effect(change)
        self.cost += cost_change
        for group, shift in change.items():
            self._counts[group] += shift
            self.weight_surplus += self._weights[group] * shift

    def _effect(self, change: Change) -> tuple[int, int]:
        """The change in cost, and the size deficit, that this change would lead to."""
        cost_change, size_deficit = 0, self._size_deficit
        for group, shift in change.items():
            if shift:
                fewest, most, old = self._fewest[group], self._most[group], self._counts[group]
                new = old + shift
                if old < fewest:
                    cost_change -= self._multiplier[group] * (fewest - old) ** 2
                    old = fewest
                if new < fewest:
                    cost_change += self._multiplier[group] * (fewest - new) ** 2
                    new = fewest
                size_deficit -= (new if new < most else most) - (old if old < most else most)
        if size_deficit != self._size_deficit:
            cost_change += self._size_multiplier * (
                max(0, size_deficit) ** 2 - max(0, self._size_deficit) ** 2
            )
        return cost_change, size_deficit
