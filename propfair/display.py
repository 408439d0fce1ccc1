"""A lesson outside the app: in a notebook cell, or as a file."""

from propfair.lessons.frames import Lesson
from propfair.model import Instance


class Walkthrough:
    """The steps of one run. It shows itself in Jupyter, with no network."""

    def __init__(self, lesson: Lesson, instance: Instance) -> None:
        self._lesson, self._instance = lesson, instance

    def to_html(self) -> str:
        """A whole page that plays offline."""
        from propfair.layout import positions_of
        from propfair.view.standalone import standalone_page
        from propfair.view.trace import trace_of

        trace = trace_of(self._lesson, self._instance, positions_of(self._instance.graph))
        return standalone_page(trace, self._lesson.title)

    def _repr_html_(self) -> str:
        from propfair.view.standalone import notebook_frame

        return notebook_frame(self.to_html(), self._lesson.title)

    def __repr__(self) -> str:
        return f"<Walkthrough: {self._lesson.title}>"
