"""A lesson or an allocation outside the app: in a notebook cell, or as a file."""

import os
from fractions import Fraction
from functools import cached_property
from html import escape
from pathlib import Path

from propfair.lessons.frames import Lesson
from propfair.model import InputError, Instance, Outcome, Point
from propfair.model.words import count, percent

_MAX_GROUPS_SHOWN = 50


class Walkthrough:
    """The steps of one run. It shows itself in Jupyter, with no network.

    Where scripts may not run, it shows a picture of its last step and a line of text.
    """

    def __init__(self, lesson: Lesson, instance: Instance, summary: str | None = None) -> None:
        self._lesson, self._instance = lesson, instance
        self._summary = f"{lesson.title}. {summary or lesson.frames[-1].say}"

    @property
    def notes(self) -> tuple[str, ...]:
        """What was guessed, skipped or merged in the input."""
        return self._instance.graph.notes

    def to_html(self) -> str:
        """A whole page that plays offline."""
        from propfair.view.standalone import standalone_page
        from propfair.view.trace import trace_of

        trace = trace_of(self._lesson, self._instance, self._positions)
        return standalone_page(trace, self._lesson.title)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write that page to a file, in UTF-8 on every system."""
        page = self.to_html().encode(errors="replace")
        try:
            Path(path).expanduser().write_bytes(page)
        except (OSError, RuntimeError, TypeError, ValueError) as error:
            cause = getattr(error, "strerror", None) or "it is not a usable path"
            raise InputError(f"The file “{path}” cannot be written: {cause}.") from None

    @cached_property
    def _positions(self) -> tuple[Point, ...]:
        from propfair.layout import positions_of

        return positions_of(self._instance.graph)

    def _repr_svg_(self) -> str:
        from propfair.view.picture import last_picked, svg_picture

        graph = self._instance.graph
        size = (640, 340 if graph.edges else 40)
        return svg_picture(graph, self._positions, last_picked(self._lesson), size)

    def _repr_html_(self) -> str:
        from propfair.view.standalone import notebook_frame

        return notebook_frame(self.to_html(), self._lesson.title, self._repr_svg_(), self._summary)

    def __repr__(self) -> str:
        return f"<Walkthrough: {self._lesson.title}>"


def allocation_html(instance: Instance, outcome: Outcome) -> str:
    """The outcome in words, and each group's share against its own band."""
    graph, size = instance.graph, len(outcome.matching)
    groups = zip(
        graph.color_names, graph.color_counts(outcome.matching), instance.bands, strict=True
    )
    rows = [
        (name, f"{n:,}", percent(Fraction(n, size or 1)), percent(band.alpha), percent(band.beta))
        for name, n, band in list(groups)[:_MAX_GROUPS_SHOWN]
    ]
    if hidden := len(graph.colors) - len(rows):
        rows.append((f"{hidden:,} more", "", "", "", ""))
    head = "".join(f"<th>{name}</th>" for name in ("Group", "Edges", "Share", "Floor", "Ceiling"))
    body = "".join(f"<tr>{''.join(f'<td>{escape(c)}</td>' for c in row)}</tr>" for row in rows)
    return (
        '<div class="tex2jax_ignore mathjax_ignore">'
        f"<p>{outcome.status.capitalize()}: {count(size, 'edge')}. {escape(outcome.explanation)} "
        f"Allocations are our extension of the paper.</p><table><tr>{head}</tr>{body}</table></div>"
    )
