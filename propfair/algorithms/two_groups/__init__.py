"""Two groups: exactly fair, and at most two edges short of OPT, in polynomial time.

This is ours, not the paper's, and is not peer reviewed. docs/algorithms.md has the proof.

1. Find K, the largest size at which a fair number of red edges lies between the fewest and the
   most that matchings of that size have. Call those two matchings A and B. Then OPT ≤ K.
2. Drop one edge of A, and swap one edge at a time along the alternating paths and cycles of A △ B.
3. Each count moves by at most one, so the walk cannot jump over a fair count. Trim the best point.

solve        these three steps; read this first
extremes     the matchings of a size with the most edges of one group
alternating  the paths and cycles in which two matchings differ
walk         their order, and the swaps
steps        what a run records for a lesson
"""

from propfair.algorithms.two_groups.solve import two_groups

__all__ = ["two_groups"]
