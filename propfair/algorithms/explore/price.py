"""OPT over a grid of bounds."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from propfair.algorithms.exact import largest_fair_matching
from propfair.model import Bounds, Budget, ColoredGraph

_FLOORS = [Fraction(n, 8) for n in range(9)]  # as multiples of an equal share
_CAPS = [Fraction(n, 8) for n in (8, 9, 10, 12, 14, 16, 20, 24, 32)]


@dataclass(frozen=True)
class Cell:
    """OPT lies from `size` to `most`; `counts` are those of a matching of that size."""

    counts: Sequence[int]
    most: int

    @property
    def size(self) -> int:
        return sum(self.counts)

    @property
    def proved(self) -> bool:
        return self.size == self.most


@dataclass(frozen=True)
class PriceGrid:
    alphas: Sequence[Fraction]
    betas: Sequence[Fraction]
    cells: dict[Bounds, Cell]  # without those that there was no time for


def grid_axes(groups: int, current: Bounds) -> tuple[tuple[Fraction, ...], tuple[Fraction, ...]]:
    """Only α ≤ 1/ℓ ≤ β can be met, so the grid covers that corner, and the current bounds."""
    equal = Fraction(1, groups)
    alphas = {equal * part for part in _FLOORS} | {min(current.alpha, equal)}
    betas = {min(Fraction(1), equal * part) for part in _CAPS} | {
        Fraction(1),
        max(current.beta, equal),
    }
    return tuple(sorted(alphas)), tuple(sorted(betas))


def price_grid(
    graph: ColoredGraph, alphas: Sequence[Fraction], betas: Sequence[Fraction], budget: Budget
) -> PriceGrid:
    order = [Bounds(alpha, beta) for alpha in alphas for beta in reversed(betas)]
    cells: dict[Bounds, Cell] = {}
    for at, bounds in enumerate(order):
        if budget.expired:
            break
        budget.report(f"cell {at + 1} of {len(order)}", at / len(order))
        cell = _from_looser(bounds, cells)
        if cell is None:
            share_of_time = 8 * budget.seconds_left / (len(order) - at)
            outcome = largest_fair_matching(graph, bounds, budget.part(share_of_time))
            most = len(graph.edges) if outcome.upper_bound is None else outcome.upper_bound
            cell = Cell(graph.color_counts(outcome.matching), most)
        cells[bounds] = cell
    return PriceGrid(alphas, betas, cells)


def _from_looser(bounds: Bounds, cells: dict[Bounds, Cell]) -> Cell | None:
    """An optimum under looser bounds is one here too, if it happens to be fair here."""
    for other, cell in cells.items():
        looser = other.alpha <= bounds.alpha and bounds.beta <= other.beta
        if looser and cell.proved and (not cell.size or bounds.is_fair(cell.counts)):
            return cell
    return None
