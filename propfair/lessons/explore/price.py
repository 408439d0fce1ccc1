"""The price of fairness: OPT over the α–β plane, and the group that holds it back."""

from collections.abc import Sequence

from propfair.algorithms.explore.bottleneck import Exemption
from propfair.algorithms.explore.price import Cell, PriceGrid
from propfair.lessons.frames import Block, Figure, Table, Text
from propfair.lessons.phrases import group_name, optimum_text
from propfair.model import Bounds, ColoredGraph, Outcome
from propfair.model.words import count, listed

_MAX_ROWS = 9


def heat_map(grid: PriceGrid, current: Bounds) -> Figure:
    cells = [[grid.cells.get(Bounds(a, b)) for a in grid.alphas] for b in grid.betas]
    heat = {
        "type": "heatmap",
        "x": [str(alpha) for alpha in grid.alphas],
        "y": [str(beta) for beta in grid.betas],
        "z": [[cell.size if cell else 0 for cell in row] for row in cells],
        "text": [[_label(cell) for cell in row] for row in cells],
        "texttemplate": "%{text}",
        "textfont": {"size": 16, "color": "ink"},
        "hovertemplate": "α = %{x}, β = %{y}: OPT %{text}<extra></extra>",
        "colorscale": "tints",
        "zmin": 0,
        "showscale": False,
        "xgap": 3,
        "ygap": 3,
    }
    shapes = []
    if current in grid.cells:
        x, y = grid.alphas.index(current.alpha), grid.betas.index(current.beta)
        box = {"type": "rect", "x0": x - 0.5, "x1": x + 0.5, "y0": y - 0.5, "y1": y + 0.5}
        shapes = [{**box, "line": {"color": "ink", "width": 3}}]
    axis = {"type": "category", "showgrid": False}
    layout = {
        "xaxis": {**axis, "title": {"text": "α, the least share (stricter to the right)"}},
        "yaxis": {**axis, "title": {"text": "β, the most share (stricter downward)"}},
        "shapes": shapes,
    }
    sizes = [cell.size for cell in grid.cells.values()] or [0]
    return Figure(f"OPT for each α and β, from {min(sizes)} to {max(sizes)}", [heat], layout)


def _label(cell: Cell | None) -> str:
    if cell is None or not (cell.proved or cell.size):
        return "?"
    return f"≥ {cell.size}" if not cell.proved else str(cell.size or "none")


def price_blocks(
    graph: ColoredGraph, optimum: Outcome, largest: Outcome, exemptions: Sequence[Exemption]
) -> list[Block]:
    opt, most = len(optimum.matching), len(largest.matching)
    known = optimum.status in ("optimal", "none") and largest.status == "optimal"
    unfair = count(most, "edge")
    if largest.status != "optimal":
        unfair = (
            f"at least {count(max(most, opt), 'edge')}"
            if most or opt
            else "a size that was not found in time"
        )
    lead = f"Here {optimum_text(optimum)}. Ignoring fairness gives {unfair}"
    cost = f", so fairness costs {most - opt:,} ({1 - opt / most:.0%})." if known else "."
    blocks: list[Block] = [Text(lead + cost, "lead")]
    if known and opt < most:
        rows = [
            (group_name(graph, r.group), f"{'' if r.proved_largest else '≥ '}{r.size:,}")
            for r in exemptions[:_MAX_ROWS]
        ]
        blocks += [
            Text(_holding_back(graph, opt, exemptions)),
            Table(("Free from α and β", "OPT would be"), rows),
        ]
    elif known:
        blocks.append(Text("No group holds the optimum back."))
    how = (
        "Click a cell to adopt its bounds; the framed one is current. "
        "A cell with “≥” or “?” was not proved in time."
    )
    return [*blocks, Text(how, "quiet")]


def _holding_back(graph: ColoredGraph, opt: int, exemptions: Sequence[Exemption]) -> str:
    best = max((exemption.size for exemption in exemptions), default=opt)
    if best == opt:
        settled = len(exemptions) == len(graph.colors) and all(r.proved_largest for r in exemptions)
        return (
            "No single group holds it back: freeing any one changes nothing, as others bind too."
            if settled
            else "No single group was found that holds it back."
        )
    names = [group_name(graph, each.group) for each in exemptions if each.size == best]
    if len(names) == 1:
        return f"{names[0]} holds the optimum back most: free it, and {best:,} edges fit."
    return f"{listed(names)} hold the optimum back equally: free any one, and {best:,} edges fit."
