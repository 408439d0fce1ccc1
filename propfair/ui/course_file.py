"""Offering the course as one file. It is made only when someone asks for it."""

import streamlit as st

COURSE_TITLE = "The course as one file"


def offer_course() -> None:
    """What the file is, and the button that downloads it."""
    st.html(
        "<p>The path, its detours, The paper and practice problems, in one HTML file. It needs no "
        "server and no network, so it can go on any static host or into a learning platform.</p>"
    )
    st.download_button(
        "Download the course (HTML)", _page, "propfair-course.html", "text/html", on_click="ignore"
    )


@st.dialog(COURSE_TITLE)
def course_dialog() -> None:
    """The same offer, for the player's menu."""
    offer_course()


def _page() -> str:
    from propfair.course.page import course_page

    return course_page()
