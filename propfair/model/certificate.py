"""The evidence for an upper bound, and its export. docs/exact.md describes the format."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field

from propfair.model.bounds import Bounds
from propfair.model.graph import ColoredGraph, Matching


@dataclass(frozen=True)
class Certificate:
    """What a checker needs beside the graph and the bounds. It is empty if counting suffices.

    The dual solutions are kept compressed, because outcomes are cached. With `only_size`, the
    claim is about that one size and is no upper bound.
    """

    packed_duals: bytes = field(default=b"", repr=False)
    only_size: int | None = None

    @classmethod
    def of_duals(cls, duals: Sequence[dict[str, object]]) -> "Certificate":
        return cls(zlib.compress(json.dumps(duals).encode(), 1) if duals else b"")

    def to_json(
        self, graph: ColoredGraph, bounds: Bounds, matching: Matching, upper_bound: int | None
    ) -> str:
        claim = "impossible_size" if self.only_size else "upper_bound"
        document = {
            "format": "propfair-certificate",
            "version": 1,
            "claim": {claim: self.only_size or upper_bound},
            "alpha": bounds.alpha.as_integer_ratio(),
            "beta": bounds.beta.as_integer_ratio(),
            "vertices": graph.vertex_names,
            "groups": graph.color_names,
            "edges": graph.edges,
            "matching": matching,
            "duals": json.loads(zlib.decompress(self.packed_duals)) if self.packed_duals else [],
        }
        return json.dumps(document, separators=(",", ":"))


COUNTING = Certificate()
