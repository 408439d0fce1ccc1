"""Color coding, trial by trial."""

from propfair.lessons.color_coding.lesson import color_coding_lesson, obstacle_lesson
from propfair.lessons.color_coding.series import Series, Tally, suggested_size

__all__ = ["Series", "Tally", "color_coding_lesson", "obstacle_lesson", "suggested_size"]
