"""Theorem 1 of arXiv 2301.03862: a rainbow matching of size k in randomized 2^k·poly time.

The paper only cites the theorem. This is a Pfaffian sieve in characteristic 2, for general graphs
with any number of colors. Draw a vector a_v of length 2k for each vertex, a vector w_c of length
k for each color and a weight x_e for each edge, and let

    B_i = Σ x_e · w_c[i] · (a_u a_vᵀ + a_v a_uᵀ)   over the edges e = uv, of color c.

Summed over all 2^k subsets S of 1 … k, the Pfaffians of Σ_{i ∈ S} B_i leave

    Σ det(a_v : v an end of M) · det(w_c : c a color of M) · Π x_e   over the sets M of k edges.

A repeated vertex cancels the first determinant and a repeated color the second, so only rainbow
matchings count. A non-zero value proves that there is one. Zero means that there is none, or, with
a small chance, that the random values are a root of this polynomial.
"""

import random
from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from propfair.algorithms.rainbow.finite_field import ORDER, Elements, multiply, pfaffians
from propfair.model import Edge, Matching

Result = TypeVar("Result")
# A computation that pauses often, so that it can be interleaved with branching. At each pause it
# yields the work done since the last one, in the units of `BranchingSearch.work`.
Resumable = Generator[int, None, Result]

_ENTRIES_PER_BATCH = 1 << 17  # A batch this small stays in the processor's cache.
_PRODUCTS_PER_WORK = 18
_WORK_PER_ARRAY_PASS = 1_000


def resumable_search(
    edges: Sequence[Edge], positions: Iterable[int], size: int, seed: int
) -> Resumable[Matching | None]:
    """Find a rainbow matching among these edge positions by self-reduction.

    Each edge found leaves a problem of size k − 1, which costs half as much. None is wrong with a
    chance of at most 4k/2^16.
    """
    rng = np.random.default_rng(random.Random(seed).getrandbits(128))
    left = list(positions)
    chosen: list[int] = []
    while len(chosen) < size:
        left = _rarest_color_last(edges, left)
        at = yield from _edge_of_a_solution([edges[edge] for edge in left], size - len(chosen), rng)
        if at is not None:
            chosen.append(left[at])
            left = [edge for edge in left[:at] if _compatible(edges[edge], edges[chosen[-1]])]
        elif not chosen:
            return None
        # Otherwise the rest of a solution is known to exist: the draw was unlucky, so draw again.
    return tuple(sorted(chosen))


def _rarest_color_last(edges: Sequence[Edge], positions: list[int]) -> list[int]:
    counts = Counter(edges[edge][2] for edge in positions)
    return sorted(positions, key=lambda edge: (-counts[edges[edge][2]], edges[edge][2]))


def _compatible(one: Edge, other: Edge) -> bool:
    return one[2] != other[2] and one[0] not in other[:2] and one[1] not in other[:2]


def _edge_of_a_solution(
    edges: list[Edge], size: int, rng: np.random.Generator
) -> Resumable[int | None]:
    """Bisect for an edge that the edges before it complete to a solution.

    All prefixes use the same random values. If the sum is zero without an edge and not zero with
    it, some term holds that edge, so the edge certainly belongs to a solution.
    """
    color_starts = [at for at, edge in enumerate(edges) if not at or edge[2] != edges[at - 1][2]]
    if len(color_starts) < size:
        return None
    sieve = _Sieve(edges, size, rng)
    zero, non_zero = color_starts[size - 1], len(edges)
    if not (yield from sieve.value(non_zero)):
        return None
    while non_zero - zero > 1:
        middle = (zero + non_zero) // 2
        if (yield from sieve.value(middle)):
            non_zero = middle
        else:
            zero = middle
    return zero


class _Sieve:
    """One random draw of a, w and x, for edges that are sorted by color."""

    def __init__(self, edges: list[Edge], size: int, rng: np.random.Generator) -> None:
        table = np.array(edges)
        vertices, ends = np.unique(table[:, :2], return_inverse=True)
        colors, self._color = np.unique(table[:, 2], return_inverse=True)
        self._ends: NDArray[np.intp] = ends.reshape(-1, 2)
        self._a = rng.integers(ORDER, size=(len(vertices), 2 * size), dtype=np.uint16)
        self._w = rng.integers(ORDER, size=(len(colors), size), dtype=np.uint16)
        self._x = rng.integers(ORDER, size=(len(edges), 1), dtype=np.uint16)
        self._size = size
        self._batch = max(1, _ENTRIES_PER_BATCH // (2 * size) ** 2)

    def value(self, prefix: int) -> Resumable[int]:
        """The sum over all subsets, on the first `prefix` edges."""
        basis = yield from self._basis(prefix)
        inner = min(self._size, self._batch.bit_length())
        batch = np.zeros((*basis.shape[1:], 1), np.uint16)
        for matrix in basis[:inner]:
            batch = np.concatenate([batch, batch ^ matrix[:, :, None]], axis=2)
        work = self._size * (batch.size // 3 // _PRODUCTS_PER_WORK + _WORK_PER_ARRAY_PASS)
        total = 0
        for turn in range(1 << (self._size - inner)):
            if turn:  # The indices outside the batch follow a Gray code, so one flips each turn.
                batch ^= basis[inner + (turn & -turn).bit_length() - 1, :, :, None]
            total ^= int(np.bitwise_xor.reduce(pfaffians(batch.copy())))
            yield work
        return total

    def _basis(self, prefix: int) -> Resumable[Elements]:
        """The matrices B_1 … B_k of the first `prefix` edges."""
        half = np.zeros((self._size, 2 * self._size, 2 * self._size), np.uint16)
        for start in range(0, prefix, self._batch):
            part = slice(start, min(prefix, start + self._batch))
            a_u, a_v = self._a[self._ends[part, 0]], self._a[self._ends[part, 1]]
            of_edge = multiply(multiply(self._x[part], a_u)[:, :, None], a_v[:, None, :])
            colors = self._color[part]
            starts = np.flatnonzero(np.diff(colors, prepend=-1))
            of_color = np.bitwise_xor.reduceat(of_edge, starts)
            for matrix, weights in zip(half, self._w[colors[starts]].T, strict=True):
                matrix ^= np.bitwise_xor.reduce(multiply(weights[:, None, None], of_color))
            products = 2 * of_edge.size + self._size * of_color.size
            yield products // _PRODUCTS_PER_WORK + 3 * _WORK_PER_ARRAY_PASS
        return half ^ half.transpose(0, 2, 1)
