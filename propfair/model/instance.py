"""What a user works on, saves and shares."""

from dataclasses import dataclass, replace

from propfair.model.allocation import Rules
from propfair.model.bounds import Bounds
from propfair.model.graph import ColoredGraph


@dataclass(frozen=True)
class Instance:
    graph: ColoredGraph
    bounds: Bounds
    title: str = ""
    about: str = ""
    rules: Rules | None = None  # Only the Allocate page reads them.

    def with_bounds(self, bounds: Bounds) -> "Instance":
        """`about` may speak of the old bounds, so it goes with them."""
        return self if bounds == self.bounds else replace(self, bounds=bounds, about="")
