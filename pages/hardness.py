"""Section 6: the 3SAT-3 gadget."""

import streamlit as st

from propfair.lessons.hardness import NO_GADGET
from propfair.page_support.hardness import EXAMPLE, SOURCE, apply_edits, formula_controls
from propfair.ui.lessons import lesson_for, short_lesson
from propfair.ui.notices import headline
from propfair.ui.page import open_page
from propfair.ui.player import play
from propfair.ui.router import page_file
from propfair.ui.session import session

with open_page("hardness", NO_GADGET, EXAMPLE, SOURCE, before=apply_edits) as page:
    formula = formula_controls(page)
    with page.top:
        headline(
            "Hardness",
            "A formula becomes a path that has a fair matching exactly when the formula is "
            f"satisfiable. This one has {formula.summary}.",
        )
    lesson = short_lesson(page, [EXAMPLE, SOURCE], formula=formula) or lesson_for(
        page, "hardness", formula=formula
    )
    gadget = lesson.drawn or NO_GADGET
    if page.toolbar.button("Send to the other pages", disabled=not gadget.graph.edges):
        session().choose_own(gadget)
        st.switch_page(page_file("peeling"))
    play(page, lesson)
