"""A map of the paper: each result with its idea, its errata and a live example."""

from urllib.parse import parse_qsl

import streamlit as st

from propfair.lessons.paper import RESULTS, Example
from propfair.samples import sample
from propfair.ui.course_file import COURSE_TITLE, offer_course
from propfair.ui.page import open_page
from propfair.ui.router import page_file
from propfair.view.prose import START_THE_PATH, paper_background, paper_opening, paper_result


def link_to(example: Example) -> None:
    query = dict(parse_qsl(example.query))
    st.page_link(page_file(example.page), label=f"{example.label} →", query_params=query)


with (
    open_page("paper", sample("customers-and-products")) as page,
    page.stage,
    st.container(key="pf-paper"),
):
    st.html(paper_opening())
    link_to(START_THE_PATH)
    for result in RESULTS:
        with st.container(border=True):
            st.html(paper_result(result))
            with st.container(horizontal=True):
                for example in result.examples:
                    link_to(example)
    st.html(f"{paper_background()}<h2>{COURSE_TITLE}</h2>")
    offer_course()
