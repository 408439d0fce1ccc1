"""Round peeling: the paper's Sections 3 and 4, and our keep-peeling.

paper     Round and the two algorithms, as printed; read this first
state     the matching and the remaining graph
probing   trying every guess T at OPT
methods   from a graph and bounds to an outcome
claims    the printed bounds, to compare a run with
"""

from propfair.algorithms.peeling.methods import keep_peeling, peel

__all__ = ["keep_peeling", "peel"]
