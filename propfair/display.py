"""A lesson outside the app: in a notebook cell, or as a file."""

import os
from functools import cached_property
from pathlib import Path

from propfair.lessons.frames import Lesson
from propfair.model import InputError, Instance, Point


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

        return svg_picture(self._instance.graph, self._positions, last_picked(self._lesson))

    def _repr_html_(self) -> str:
        from propfair.view.standalone import notebook_frame

        return notebook_frame(self.to_html(), self._lesson.title, self._repr_svg_(), self._summary)

    def __repr__(self) -> str:
        return f"<Walkthrough: {self._lesson.title}>"
