"""What an algorithm returns, in edge positions."""

from dataclasses import dataclass
from typing import Literal

from propfair.model.graph import Matching

Status = Literal["optimal", "found", "none", "unknown"]


@dataclass(frozen=True)
class Outcome:
    """`optimal` and `none` are proved; `found` claims only its edges; `unknown` gave up.

    `explanation` is a plain sentence or two in the user's own names. `upper_bound` is a proved
    bound on OPT. `miss_chance` bounds the chance that a random search overlooked a solution.
    """

    status: Status
    explanation: str
    matching: Matching = ()
    upper_bound: int | None = None
    miss_chance: float | None = None
