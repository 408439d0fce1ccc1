"""Rainbow matchings: Theorem 1 of Bandyapadhyay, Fomin, Inamdar and Simonov (arXiv 2301.03862)."""

from propfair.algorithms.rainbow.search import (
    RainbowAnswer,
    error_bound,
    find_rainbow,
    find_rainbow_or_prove_none,
)

__all__ = ["RainbowAnswer", "error_bound", "find_rainbow", "find_rainbow_or_prove_none"]
