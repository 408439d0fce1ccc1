"""Color coding, trial by trial."""

from propfair.lessons.color_coding.lesson import color_coding_lesson, obstacle_lesson, until_success
from propfair.lessons.color_coding.series import Series, Tally, instructive_size, suggested_size

__all__ = [
    "Series",
    "Tally",
    "color_coding_lesson",
    "instructive_size",
    "obstacle_lesson",
    "suggested_size",
    "until_success",
]
