"""How far a matching's group counts are from being enough for some quotas."""

from collections.abc import Sequence

from propfair.algorithms.exact.goals import Quotas

Change = dict[int, int]  # the edges that each group gains or loses


class Shortfall:
    """A group may lack edges of its own, and the matching may lack edges of any group not full.

    `cost` adds up the squares of these lacks, each times an urgency. It is 0 exactly when the
    matching can be trimmed to the quotas.
    """

    def __init__(
        self, counts: list[int], quotas: Quotas, weights: Sequence[int], lightest: int
    ) -> None:
        self._counts, self._weights = counts, weights
        self._fewest, self._most = quotas.fewest, quotas.most
        self._urgency, self._size_urgency = [1] * len(counts), 1
        ranges = zip(quotas.fewest, counts, quotas.most, strict=True)
        self._unfilled = quotas.size - sum(min(max(low, n), high) for low, n, high in ranges)
        self.spare_weight = sum(w * n for w, n in zip(weights, counts, strict=True)) - lightest
        self.cost = self._whole_cost()

    def _lacks(self) -> list[int]:
        return [max(0, low - n) for low, n in zip(self._fewest, self._counts, strict=True)]

    def _whole_cost(self) -> int:
        own = sum(u * lack**2 for u, lack in zip(self._urgency, self._lacks(), strict=True))
        return own + self._size_urgency * max(0, self._unfilled) ** 2

    def missing(self) -> int:
        return sum(self._lacks()) + max(0, self._unfilled)

    def insist(self) -> None:
        """Make each lack more urgent, so that a stuck search passes it on to another group."""
        for group, lack in enumerate(self._lacks()):
            if lack:
                self._urgency[group] *= 2
        if self._unfilled > 0:
            self._size_urgency *= 2
        self.cost = self._whole_cost()

    def helps(self, change: Change, allowance: int) -> bool:
        """Whether it lowers the cost for at most this much weight, or gains weight for free."""
        gain = 0
        for group, shift in change.items():
            gain += self._weights[group] * shift
        if gain < -allowance:
            return False
        rise = self._effect(change)[0]
        return rise < 0 or (rise == 0 and gain > 0)

    def apply(self, change: Change) -> None:
        rise, self._unfilled = self._effect(change)
        self.cost += rise
        for group, shift in change.items():
            self._counts[group] += shift
            self.spare_weight += self._weights[group] * shift

    def _effect(self, change: Change) -> tuple[int, int]:
        """The rise in cost, and how many edges of any group would then be lacking."""
        rise, unfilled = 0, self._unfilled
        for group, shift in change.items():
            if shift:
                fewest, most, old = self._fewest[group], self._most[group], self._counts[group]
                new = old + shift
                if old < fewest:
                    rise -= self._urgency[group] * (fewest - old) ** 2
                    old = fewest
                if new < fewest:
                    rise += self._urgency[group] * (fewest - new) ** 2
                    new = fewest
                unfilled -= (new if new < most else most) - (old if old < most else most)
        if unfilled != self._unfilled:
            rise += self._size_urgency * (max(0, unfilled) ** 2 - max(0, self._unfilled) ** 2)
        return rise, unfilled
