"""Our own words as HTML, which the app and the course file both show: headlines and The paper."""

import re
from html import escape

from propfair.lessons import paper
from propfair.lessons.glossary import TERMS, with_definitions

HOME_TITLE = "Proportionally fair matching"
HOME_ABOUT = (
    "A matching is a set of edges that share no vertex. "
    "It is fair if every group's share of it lies between α and β."
)
START_THE_PATH = paper.Example("New to this? Start the path", "home", "stop=problem")
_TERM = '<span class="pf-term" tabindex="0" data-definition="{}">{}</span>'


def explained(text: str) -> str:
    """Our own words as HTML, typeset like `Math`, with each term's definition attached."""
    marked = "".join(
        _TERM.format(escape(meaning), escape(piece)) if meaning else escape(piece)
        for piece, meaning in with_definitions(text)
    )
    raised = re.sub(r"\^\{([^}]*)\}", r"<sup>\1</sup>", marked)
    return re.sub(r"_\{([^}]*)\}", r"<sub>\1</sub>", raised)


def paper_opening() -> str:
    """The paper's title, its authors and its problem."""
    return (
        "<h1>The paper</h1>"
        f'<p><a href="{paper.URL}" target="_blank" rel="noopener">{paper.TITLE}</a>, '
        f"by {paper.AUTHORS} (arXiv 2301.03862; WG 2023). The numbers below are those of the arXiv "
        f"text, and the words are ours.</p>{_paragraphs(paper.PROBLEM)}"
    )


def paper_result(result: paper.PaperResult) -> str:
    """One result, without its examples, since the app and the file link to them differently."""
    errata = f"<details><summary>Errata</summary>{_paragraphs(*result.errata)}</details>"
    return (
        f"<h2>{result.title}</h2><small>{result.place}</small>"
        f"<p><b>Statement.</b> {explained(result.statement)}</p>"
        f"<p><b>Idea.</b> {explained(result.idea)}</p>{errata if result.errata else ''}"
    )


def paper_background() -> str:
    """What follows the results, down to the glossary."""
    sections = "".join(
        f"<h2>{title}</h2>{_paragraphs(*texts)}" for title, texts in paper.BACKGROUND.items()
    )
    glossary = "".join(
        f"<dt>{escape(forms[0])}</dt><dd>{escape(text)}</dd>" for forms, text in TERMS.items()
    )
    return f"{sections}<details><summary>Glossary</summary><dl>{glossary}</dl></details>"


def _paragraphs(*texts: str) -> str:
    return "".join(f"<p>{explained(text)}</p>" for text in texts)
