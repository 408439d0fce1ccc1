"""Proportionally fair matching. Only the names in `__all__` and `__version__` are public."""

from propfair._version import __version__ as __version__
from propfair.api import reduction, sample, solve, solve_repeatedly, walkthrough
from propfair.display import Walkthrough
from propfair.formats import read_graph
from propfair.model import ColoredGraph, InputError
from propfair.practice import Exercise, exercise
from propfair.result import Result

__all__ = [
    "ColoredGraph",
    "Exercise",
    "InputError",
    "Result",
    "Walkthrough",
    "exercise",
    "read_graph",
    "reduction",
    "sample",
    "solve",
    "solve_repeatedly",
    "walkthrough",
]
