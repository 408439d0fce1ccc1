"""A map of the paper: each result with its idea, its errata and a live example."""

from html import escape
from urllib.parse import parse_qsl

import streamlit as st

from propfair.lessons import paper
from propfair.lessons.glossary import TERMS
from propfair.samples import sample
from propfair.ui.notices import explained
from propfair.ui.page import open_page
from propfair.ui.router import page_file


def paragraphs(*texts: str) -> str:
    return "".join(f"<p>{explained(text)}</p>" for text in texts)


with (
    open_page("paper", sample("customers-and-products")) as page,
    page.stage,
    st.container(key="pf-paper"),
):
    st.html(
        "<h1>The paper</h1>"
        f'<p><a href="{paper.URL}" target="_blank" rel="noopener">{paper.TITLE}</a>, '
        f"by {paper.AUTHORS} (arXiv 2301.03862; WG 2023). The numbers below are those of the arXiv "
        f"text, and the words are ours.</p>{paragraphs(paper.PROBLEM)}"
    )
    st.page_link(
        page_file("home"), label="New to this? Start the path →", query_params={"stop": "problem"}
    )
    for result in paper.RESULTS:
        errata = f"<details><summary>Errata</summary>{paragraphs(*result.errata)}</details>"
        with st.container(border=True):
            st.html(
                f"<h2>{result.title}</h2><small>{result.place}</small>"
                f"<p><b>Statement.</b> {explained(result.statement)}</p>"
                f"<p><b>Idea.</b> {explained(result.idea)}</p>{errata if result.errata else ''}"
            )
            with st.container(horizontal=True):
                for example in result.examples:
                    query = dict(parse_qsl(example.query))
                    st.page_link(
                        page_file(example.page), label=f"{example.label} →", query_params=query
                    )
    glossary = "".join(
        f"<dt>{escape(forms[0])}</dt><dd>{escape(text)}</dd>" for forms, text in TERMS.items()
    )
    st.html(
        "".join(
            f"<h2>{title}</h2>{paragraphs(*texts)}" for title, texts in paper.BACKGROUND.items()
        )
        + f"<details><summary>Glossary</summary><dl>{glossary}</dl></details>"
    )
