"""The app without a browser."""

import json
from urllib.parse import parse_qsl, urlsplit

from streamlit.testing.v1 import AppTest

from propfair.ui import components
from tests.oracles import ROOT


def open_app(address):
    components._component.cache_clear()  # Each AppTest is a new server.
    parts = urlsplit(address)
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    app.query_params.update(parse_qsl(parts.query))
    return app.switch_page(f"pages/{parts.path[1:] or 'home'}.py").run()


def problems_on(address):
    app = open_app(address)
    shown = [element.proto.body for element in app.get("html")]
    assert any("<h1>" in body for body in shown) or app.exception
    return [*app.exception, *(body for body in shown if 'role="alert"' in body)]


def trace_on(app):
    return json.loads(json.loads(app.get("bidi_component")[-1].proto.json)["trace"])
