"""The two charts of the Explore page."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from propfair.algorithms.explore.attainable import attainable_counts
from propfair.algorithms.explore.bottleneck import exemptions
from propfair.algorithms.explore.price import grid_axes, price_grid
from propfair.lessons.explore.attainable import TRIANGLES, counts_figure, sizes_blocks
from propfair.lessons.explore.price import heat_map, price_blocks
from propfair.lessons.frames import Block, Figure
from propfair.lessons.glossary import glossary_without
from propfair.model import Bounds, Budget, ColoredGraph, OutOfTimeError
from propfair.ui.components import mount, on_event
from propfair.ui.edits import adopt_bounds
from propfair.ui.links import link_for
from propfair.ui.notices import notice
from propfair.ui.options import Option, select
from propfair.ui.page import Page
from propfair.ui.saving import save_menu
from propfair.ui.session import session
from propfair.ui.work import compute, largest_matching_of, optimum_of
from propfair.view.payloads import FigureData
from propfair.view.trace import to_json

FIRST_SIZE = Option("explore", "from", "1", str)


@dataclass
class _PriceAxes:
    """Bounds that are not on the grid add a row or column, which stays while cells are clicked."""

    fingerprint: str = ""
    alphas: tuple[Fraction, ...] = ()
    betas: tuple[Fraction, ...] = ()

    def holding(
        self, graph: ColoredGraph, bounds: Bounds
    ) -> tuple[tuple[Fraction, ...], tuple[Fraction, ...]]:
        on_grid = bounds.alpha in self.alphas and bounds.beta in self.betas
        if self.fingerprint != graph.fingerprint or not on_grid:
            self.alphas, self.betas = grid_axes(len(graph.colors), bounds)
            self.fingerprint = graph.fingerprint
        return self.alphas, self.betas


def show_price(page: Page) -> None:
    instance = page.instance
    graph, bounds = instance.graph, instance.bounds
    optimum, largest = optimum_of(instance), largest_matching_of(instance)
    sizes = len(optimum.matching), len(largest.matching)
    freed = compute(
        "Freeing each group", instance, sizes, lambda b: exemptions(graph, bounds, *sizes, b), 15
    )
    axes = session().state(_PriceAxes).holding(graph, bounds)
    grid = compute(
        "Mapping the price", graph, axes, lambda b: price_grid(graph, axes[0], axes[1], b)
    )
    _show_figure(
        page,
        heat_map(grid, bounds),
        price_blocks(graph, optimum, largest, freed),
        clickable=True,
    )


def show_counts(page: Page) -> None:
    graph, bounds = page.instance.graph, page.instance.bounds

    def list_counts(budget: Budget) -> list[tuple[int, ...]]:
        try:
            return attainable_counts(graph, budget)
        except OutOfTimeError:
            return []

    if not (vectors := compute("Listing the counts", graph, (), list_counts)):
        notice("The counts were not all listed in time, so there is nothing to draw.")
        return
    first, top = 1, max(map(sum, vectors))
    if len(graph.colors) == 3 and top > TRIANGLES:
        spans = {
            str(size): f"{size} to {min(top, size + TRIANGLES - 1)}"
            for size in range(1, top + 1, TRIANGLES)
        }
        if FIRST_SIZE.value not in spans:
            FIRST_SIZE.set("1")
        with page.toolbar:
            first = int(select(FIRST_SIZE, "Sizes", spans, 110))
    figure = counts_figure(graph, bounds, vectors, first)
    _show_figure(page, figure, sizes_blocks(graph, bounds, vectors))


def _show_figure(
    page: Page,
    figure: Figure,
    blocks: Sequence[Block],
    clickable: bool = False,
) -> None:
    query, problem = link_for(page.instance, page.options)
    with page.stage:
        mount(
            "figure",
            FigureData(
                figure=to_json(figure),
                blocks=to_json(blocks),
                glossary=to_json(glossary_without(page.instance.graph.color_names)),
                clickable=clickable,
                link=query,
                linkProblem=problem,
            ),
        )
    save_menu(page, page.instance)


def apply_click() -> None:
    on_event("figure", "click", lambda cell: adopt_bounds(Bounds.parse(cell["x"], cell["y"])))
