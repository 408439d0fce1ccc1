"""The player as one HTML file that needs no network."""

import base64
import gzip
import html
import json
from functools import cache

from propfair.view.assets import LIBRARIES, PLAYER_STYLES, script, styles
from propfair.view.payloads import Progress
from propfair.view.picture import image_tag
from propfair.view.trace import Trace

# Nothing may be fetched, whatever a label holds.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' blob:; "
    "style-src 'unsafe-inline'; img-src blob: data:"
)
_LAYOUT = """
body { margin: 0 14px; color: var(--page-text); background: var(--page-back); --above: 44px; }
h1 { margin: 0; padding: 10px 0; font: 700 18px/24px Charter, Georgia, serif; }
"""


def packed(name: str, content: bytes) -> str:
    """An element that `unpack` in `js/libraries.js` reads."""
    text = base64.b64encode(gzip.compress(content, compresslevel=6, mtime=0)).decode()
    return f'<script type="text/plain" id="{name}">{text}</script>'


@cache
def packed_library(name: str) -> str:
    """The same for one of `LIBRARIES`."""
    return packed(name, LIBRARIES[name].path.read_bytes())


def page_head(title: str, css: str) -> str:
    """The start of a page that may fetch nothing."""
    return f"""<!doctype html>
<html lang="en" class="pf-page">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{html.escape(title)}</title>
<style>
{css}
</style>"""


def standalone_page(trace: Trace, title: str, progress: Progress | None = None) -> str:
    """`progress` has the boxes to tick and the edges to pick when the page opens."""
    return f"""{page_head(title, styles(*PLAYER_STYLES, "terms") + _LAYOUT)}
<main>
<h1>{html.escape(title)}</h1>
<div class="pf pf-alone" tabindex="-1"><noscript>This walkthrough needs JavaScript.</noscript></div>
</main>
{packed("trace", trace.text.encode())}
{packed("progress", json.dumps(progress).encode())}
{packed_library("vis")}
{packed_library("plotly")}
<script type="module">
{script("standalone")}
start();
</script>
</html>
"""


def notebook_frame(page: str, title: str, picture: str, summary: str) -> str:
    """A frame of its own keeps each player's keys, styles and scripts away from the others.

    A viewer that does not trust the notebook removes the frame, which reveals the static picture.
    """
    return (
        f'<iframe title="{html.escape(title)}" srcdoc="{html.escape(page)}" allow="fullscreen" '
        'style="width: 100%; height: 620px; border: 0"></iframe>'
        f'<div class="pf-static">{image_tag(picture, title)}<p>{_without_math(summary)}</p></div>'
        "<style>iframe + .pf-static { display: none; }</style>"
    )


def _without_math(text: str) -> str:
    """Escaped text. Jupyter would typeset what stands between two dollar signs in one element."""
    return html.escape(text).replace("$", "<span>$</span>")
