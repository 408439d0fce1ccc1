"""What a user works on, saves and shares."""

from dataclasses import dataclass

from propfair.model.bounds import Bounds
from propfair.model.graph import ColoredGraph


@dataclass(frozen=True)
class Instance:
    graph: ColoredGraph
    bounds: Bounds
    title: str = ""
    about: str = ""
