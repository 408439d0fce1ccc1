"""Round peeling: the paper's Sections 3 and 4, and our keep-peeling."""

from propfair.algorithms.peeling.methods import keep_peeling, peel

__all__ = ["keep_peeling", "peel"]
