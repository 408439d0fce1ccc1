"""The browser keeps the current graph and recent drawings, so that a reload loses nothing."""

from contextlib import suppress

from propfair.formats import from_saved, to_saved
from propfair.model import InputError
from propfair.samples import sample_name
from propfair.ui.components import mount, on_event
from propfair.ui.session import session
from propfair.view.payloads import StorageData, Stored

MAX_EDGES_KEPT = 20_000  # Browsers give a site about 5 MB.


def keep_in_browser() -> None:
    visit = session()
    chosen, saved = visit.notes.get("saved text", (None, ""))
    if chosen is not visit.chosen:
        chosen = visit.chosen
        saved = to_saved(chosen) if chosen and len(chosen.graph.edges) <= MAX_EDGES_KEPT else ""
        visit.notes["saved text"] = (chosen, saved)
    asking = "" if "restored" in visit.notes else visit.token
    mount("storage", StorageData(saved=saved, fresh=visit.fresh, asking=asking))


def restore_from_browser() -> None:
    on_event("storage", "stored", _restore)


def _restore(stored: Stored) -> None:
    visit = session()
    # After a restart of the server, the browser repeats its answer to the earlier session.
    if stored["asked"] != visit.token or "restored" in visit.notes:
        return
    visit.notes["restored"] = True
    for text in stored["drawings"]:
        with suppress(InputError):
            if (drawing := from_saved(text)).title not in visit.own_graphs.by_title:
                visit.own_graphs.restore(drawing)
    if stored["current"] and visit.fresh:
        with suppress(InputError):
            instance = from_saved(stored["current"])
            # The visitor made no new choice, so a link's settings and a stop's graph stay.
            visit.chosen = (
                instance if sample_name(instance.graph) else visit.own_graphs.restore(instance)
            )
            visit.fresh = False
