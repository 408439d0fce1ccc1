"""The browser keeps the current graph and recent drawings, so that a reload loses nothing."""

from contextlib import suppress

import streamlit as st

from propfair.formats import from_saved, to_saved
from propfair.model import InputError
from propfair.samples import sample_name
from propfair.ui.components import mount
from propfair.ui.session import session
from propfair.view.payloads import StorageData

_KEY = "storage"
_MAX_EDGES_KEPT = 20_000  # browsers give a site about 5 MB


def keep_in_browser() -> None:
    visit = session()
    small = visit.chosen and len(visit.chosen.graph.edges) <= _MAX_EDGES_KEPT
    data: StorageData = {
        "saved": to_saved(visit.chosen) if visit.chosen and small else "",
        "fresh": visit.fresh,
        "asking": "restored" not in st.session_state,
    }
    mount("storage", _KEY, data, on_kept_change=_restore)


def _restore() -> None:
    kept, visit = st.session_state[_KEY].get("kept"), session()
    if not kept or "restored" in st.session_state:
        return
    st.session_state["restored"] = True
    for text in kept["drawings"]:
        with suppress(InputError):
            if (drawing := from_saved(text)).title not in visit.own_graphs:
                visit.remember(drawing)
    if kept["current"] and visit.fresh:
        with suppress(InputError):
            instance = from_saved(kept["current"])
            if sample_name(instance.graph):
                visit.choose(instance)
            else:
                visit.choose_own(instance, overwrite=True)
