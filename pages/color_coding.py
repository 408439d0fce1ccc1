"""Section 5: color coding."""

from propfair.catalog import titles_on
from propfair.methods import METHODS
from propfair.page_support.color_coding import LESSON, OPTIONS, show_proof, show_trials
from propfair.samples import sample
from propfair.ui.lessons import short_lesson
from propfair.ui.options import select
from propfair.ui.page import open_page
from propfair.ui.player import play
from propfair.ui.toolbar import graph_controls

with open_page("color_coding", sample("trials-can-fail"), *OPTIONS) as page:
    graph_controls(page, "Color coding")
    with page.toolbar:
        name = select(LESSON, "Lesson", titles_on("color_coding"), 185)
    if lesson := short_lesson(page, [LESSON]):
        play(page, lesson)
    elif name in METHODS:
        show_trials(page)
    else:
        show_proof(page)
