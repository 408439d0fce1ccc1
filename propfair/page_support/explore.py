"""The four views of the Explore page."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from propfair.algorithms.explore.attainable import attainable_counts
from propfair.algorithms.explore.bottleneck import exemptions
from propfair.algorithms.explore.price import grid_axes, price_grid
from propfair.lessons.explore.attainable import TRIANGLES, counts_figure, sizes_blocks
from propfair.lessons.explore.methods import methods_lesson
from propfair.lessons.explore.price import heat_map, price_blocks
from propfair.lessons.explore.repeated import repeated_lesson
from propfair.lessons.frames import Block, Figure
from propfair.methods import METHODS
from propfair.model import Bounds, Budget, OutOfTimeError
from propfair.model.settings import Settings
from propfair.ui.components import mount
from propfair.ui.page import Page
from propfair.ui.player import play
from propfair.ui.saving import save_menu
from propfair.ui.toolbar import adopt_bounds
from propfair.ui.work import compute, largest_matching_of, optimum_of
from propfair.view.payloads import FigureData
from propfair.view.trace import to_json


def show_methods(page: Page) -> None:
    graph, bounds = page.instance.graph, page.instance.bounds
    contenders = [
        (method.title, partial(method.solve, graph, bounds, Settings()), method.seconds)
        for method in METHODS.values()
    ]
    lesson, matching = compute(
        "Running every method",
        page.instance,
        (),
        partial(methods_lesson, graph, bounds, contenders),
    )
    play(page, lesson, matching)


def show_price(page: Page) -> None:
    instance = page.instance
    graph, bounds = instance.graph, instance.bounds
    optimum, largest = optimum_of(instance), largest_matching_of(instance)
    sizes = len(optimum.matching), len(largest.matching)
    freed = compute(
        "Freeing each group", instance, sizes, lambda b: exemptions(graph, bounds, *sizes, b), 15
    )
    # The grid depends on the bounds only where they add a row or column to it.
    axes = grid_axes(len(graph.colors), bounds)
    grid = compute("Mapping the price", graph, axes, lambda b: price_grid(graph, *axes, b))
    _show_figure(
        page,
        heat_map(grid, bounds),
        price_blocks(graph, optimum, largest, freed),
        lambda cell: adopt_bounds(Bounds.parse(cell["x"], cell["y"])),
    )


def show_counts(page: Page) -> None:
    graph, bounds = page.instance.graph, page.instance.bounds

    def list_counts(budget: Budget) -> list[tuple[int, ...]]:
        try:
            return attainable_counts(graph, budget)
        except OutOfTimeError:
            return []

    if not (vectors := compute("Listing the counts", graph, (), list_counts)):
        return
    first, top = 1, max(map(sum, vectors))
    if len(graph.colors) == 3 and top > TRIANGLES:
        first = page.toolbar.selectbox(
            "Sizes",
            range(1, top + 1, TRIANGLES),
            format_func=lambda size: f"{size} to {min(top, size + TRIANGLES - 1)}",
            width=110,
        )
    figure = counts_figure(graph, bounds, vectors, first)
    _show_figure(page, figure, sizes_blocks(graph, bounds, vectors))


def show_repeated(page: Page) -> None:
    graph, bounds = page.instance.graph, page.instance.bounds
    play(
        page,
        compute(
            "Solving repeatedly", page.instance, (), lambda b: repeated_lesson(graph, bounds, b)
        ),
    )


def _show_figure(
    page: Page,
    figure: Figure,
    blocks: Sequence[Block],
    on_click: Callable[[Any], None] | None = None,
) -> None:
    def hear_click() -> None:
        if on_click and (point := st.session_state["figure"].get("click")):
            on_click(point)

    data = FigureData(figure=to_json(figure), blocks=to_json(blocks), clickable=bool(on_click))
    with page.stage:
        mount("figure", "figure", data, on_click_change=hear_click)
    save_menu(page, page.instance)
