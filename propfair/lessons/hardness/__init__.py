"""The reduction of Section 6, on the user's own formula."""

from propfair.lessons.hardness.lesson import NO_GADGET, hardness_lesson

__all__ = ["NO_GADGET", "hardness_lesson"]
