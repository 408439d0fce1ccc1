"""Finding the constraints to blame: some that suffice, and of which each is needed."""

from collections import deque
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from typing import TypeVar

from propfair.model import OutOfTimeError

Constraint = TypeVar("Constraint", bound=Hashable)


def needed_among(
    batches: Sequence[list[Constraint]], suffice: Callable[[list[Constraint]], bool]
) -> list[Constraint]:
    """A deletion filter: drop every constraint that the others do not need, in halving batches.

    All of them together must suffice, and none at all must not. If time runs out, those that are
    left still suffice.

    >>> needed_among([[1, 2, 3, 4, 5]], lambda some: {2, 5} <= set(some))
    [2, 5]
    """
    kept, queue = [each for batch in batches for each in batch], deque(batches)
    with suppress(OutOfTimeError):
        while queue:
            dropped = set(batch := queue.popleft())
            rest = [each for each in kept if each not in dropped]
            if batch and rest and suffice(rest):
                kept = rest
            elif half := len(batch) // 2:
                queue += [batch[:half], batch[half:]]
    return kept
