"""Draw a graph, or edit the current one. The path ends here."""

from propfair.page_support.draw import BLANK, apply_edits, show_drawing
from propfair.ui.lessons import short_lesson
from propfair.ui.notices import headline
from propfair.ui.page import open_page
from propfair.ui.player import play

with open_page("draw", BLANK, before=apply_edits) as page:
    if finish := short_lesson(page):
        with page.top:
            headline("Finish", "")
        play(page, finish)
    else:
        show_drawing(page)
