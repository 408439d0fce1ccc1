"""Round peeling, one pick at a time."""

from propfair.lessons.peeling.lesson import PeelingChoices, peeling_lesson

__all__ = ["PeelingChoices", "peeling_lesson"]
