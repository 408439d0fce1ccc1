"""Our browser code as Streamlit components."""

from functools import cache
from typing import Any

import streamlit.components.v1 as components_v1
import streamlit.components.v2 as components_v2

from propfair.ui.session import session
from propfair.view.assets import LIBRARIES, script, styles
from propfair.view.payloads import Payload

_STYLES = {
    "player": ("base", "player", "widgets"),
    "editor": ("base", "editor"),
    "figure": ("base", "figure"),
    "storage": (),
}


@cache
def _component(name: str) -> Any:
    return components_v2.component(
        f"propfair_{name}",
        js=script(f"{name}-component"),
        css=styles(*_STYLES[name]) or None,
        isolate_styles=False,  # Plotly keeps its styles in the document's head
    )


@cache
def _library_urls() -> dict[str, str]:
    """A v1 component that is never mounted serves a folder: offline, and under any base path."""
    urls = {}
    for name, library in LIBRARIES.items():
        folder = components_v1.declare_component(name, path=library.path.parent)
        urls[name] = f"component/{folder.name}/{library.path.name}?v={library.version}"
    return urls


def mount(name: str, key: str, data: Payload, **callbacks: Any) -> None:
    page = "" if session().page == "home" else session().page
    _component(name)(key=key, data={**data, **_library_urls(), "page": page}, **callbacks)
