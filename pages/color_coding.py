"""Section 5: color coding."""

from propfair.page_support.color_coding import (
    LESSON,
    LESSONS,
    OPTIONS,
    PROOFS,
    show_proof,
    show_trials,
)
from propfair.samples import sample
from propfair.ui.options import select
from propfair.ui.page import open_page
from propfair.ui.toolbar import graph_controls

with open_page("color_coding", sample("trials-can-fail"), *OPTIONS) as page:
    graph_controls(page, "Color coding")
    with page.toolbar:
        lesson = select(LESSON, "Lesson", LESSONS, 185)
    if lesson in PROOFS:
        show_proof(page)
    else:
        show_trials(page)
