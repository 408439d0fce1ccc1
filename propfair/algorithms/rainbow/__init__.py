"""Rainbow matchings: Theorem 1 of Bandyapadhyay, Fomin, Inamdar and Simonov (arXiv 2301.03862).

A matching is rainbow if its edges all have different colors. The modules, in reading order:

search        the entry points, which interleave the two searches below
algebraic     a randomized test in 2^k·poly time, which is the bound of Theorem 1
finite_field  the arithmetic and the Pfaffians of that test
branching     a complete backtracking search, which is usually faster and can be drawn
backjumping   the same search for very many colors
kernel        drops edges that a search does not need
upper_bounds  bounds on the size of a matching, which prune the branching search
steps         what a search records for a lesson
"""

from propfair.algorithms.rainbow.search import (
    RainbowAnswer,
    error_bound,
    find_rainbow,
    find_rainbow_or_prove_none,
    search_by_branching,
)

__all__ = [
    "RainbowAnswer",
    "error_bound",
    "find_rainbow",
    "find_rainbow_or_prove_none",
    "search_by_branching",
]
