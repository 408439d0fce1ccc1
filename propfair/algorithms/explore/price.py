"""The price of fairness: OPT over a grid of values of α and β."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from propfair.algorithms.exact import largest_fair_matching
from propfair.model import Bounds, Budget, ColoredGraph

# The axes of the grid are these multiples of an equal share, 1/ℓ.
_ALPHA_FACTORS = [Fraction(n, 8) for n in range(9)]
_BETA_FACTORS = [Fraction(n, 8) for n in (8, 9, 10, 12, 14, 16, 20, 24, 32)]


@dataclass(frozen=True)
class Cell:
    """OPT lies from `size` to `upper_bound`. `counts` belong to a matching of that size."""

    counts: Sequence[int]
    upper_bound: int

    @property
    def size(self) -> int:
        return sum(self.counts)

    @property
    def proved(self) -> bool:
        return self.size == self.upper_bound


@dataclass(frozen=True)
class PriceGrid:
    """The axes of the grid, and what is known of OPT for each pair of bounds."""

    alphas: Sequence[Fraction]
    betas: Sequence[Fraction]
    cells: dict[Bounds, Cell]  # A cell is absent if time ran out before it.


def grid_axes(groups: int, current: Bounds) -> tuple[tuple[Fraction, ...], tuple[Fraction, ...]]:
    """The values of α and of β to try: the current ones and others with α ≤ 1/ℓ ≤ β."""
    equal = Fraction(1, groups)
    alphas = {equal * factor for factor in _ALPHA_FACTORS} | {min(current.alpha, equal)}
    betas = {min(Fraction(1), equal * factor) for factor in _BETA_FACTORS} | {
        Fraction(1),
        max(current.beta, equal),
    }
    return tuple(sorted(alphas)), tuple(sorted(betas))


def price_grid(
    graph: ColoredGraph, alphas: Sequence[Fraction], betas: Sequence[Fraction], budget: Budget
) -> PriceGrid:
    """Solve for each pair of bounds, loosest first, so that stricter cells can reuse results."""
    order = [Bounds(alpha, beta) for alpha in alphas for beta in reversed(betas)]
    cells: dict[Bounds, Cell] = {}
    for at, bounds in enumerate(order):
        if budget.expired:
            break
        budget.report(f"cell {at + 1} of {len(order)}", at / len(order))
        cell = _from_looser(bounds, cells)
        if cell is None:
            # Most cells are quick or reused, so one may take eight even shares of the time left.
            share_of_time = 8 * budget.seconds_left / (len(order) - at)
            outcome = largest_fair_matching(graph, bounds, budget.part(share_of_time))
            upper_bound = len(graph.edges) if outcome.upper_bound is None else outcome.upper_bound
            cell = Cell(graph.color_counts(outcome.matching), upper_bound)
        cells[bounds] = cell
    return PriceGrid(alphas, betas, cells)


def _from_looser(bounds: Bounds, cells: dict[Bounds, Cell]) -> Cell | None:
    """An optimum under looser bounds is one here too, if it happens to be fair here."""
    for other, cell in cells.items():
        looser = other.alpha <= bounds.alpha and bounds.beta <= other.beta
        if looser and cell.proved and (not cell.size or bounds.is_fair(cell.counts)):
            return cell
    return None
