"""The words that every other part uses.

group, color  the class of an edge; ℓ is how many are declared
matching      edges that share no vertex, held as positions in `ColoredGraph.edges`
share         a group's part of a matching
fair          not empty, and every group's share lies between α and β
rainbow       no two edges have the same color
OPT           the size of a largest fair matching; T is a guess at it
"""

from propfair.model.bounds import Bounds, Share, parse_share
from propfair.model.budget import Budget, OutOfMemoryError, OutOfTimeError
from propfair.model.certificate import COUNTING, Certificate
from propfair.model.errors import InputError
from propfair.model.graph import ColoredGraph, Edge, Matching, Point
from propfair.model.instance import Instance
from propfair.model.outcome import Outcome, Proof, Status

__all__ = [
    "COUNTING",
    "Bounds",
    "Budget",
    "Certificate",
    "ColoredGraph",
    "Edge",
    "InputError",
    "Instance",
    "Matching",
    "OutOfMemoryError",
    "OutOfTimeError",
    "Outcome",
    "Point",
    "Proof",
    "Share",
    "Status",
    "parse_share",
]
