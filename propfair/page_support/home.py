"""Which lesson Home shows."""

from dataclasses import replace

from propfair.lessons.challenge import puzzle_alone
from propfair.lessons.frames import Lesson
from propfair.ui.lessons import lesson_for, link_fits, short_lesson
from propfair.ui.page import Page
from propfair.ui.session import session


def home_lesson(page: Page) -> Lesson:
    """On Home's own example the puzzle ends at its answer, as stop 1 explains that answer."""
    if lesson := short_lesson(page):
        return lesson
    lesson = lesson_for(page, "puzzle")
    frames = puzzle_alone(lesson.frames)
    asked_for = link_fits(lesson.frames) and not link_fits(frames)
    return lesson if session().chosen or asked_for else replace(lesson, frames=frames)
