"""The browser keeps the current graph and recent drawings, so that a reload loses nothing."""

from contextlib import suppress
from dataclasses import dataclass

from propfair.formats import from_saved, to_saved
from propfair.model import InputError, Instance
from propfair.samples import sample_name
from propfair.ui.components import mount, on_event
from propfair.ui.session import session
from propfair.view.payloads import StorageData, Stored

MAX_EDGES_KEPT = 20_000  # Browsers give a site about 5 MB.


@dataclass
class _Kept:
    """`text` is `instance` as the browser keeps it. Writing it in every run would be slow."""

    instance: Instance | None = None
    text: str = ""
    restored: bool = False


def keep_in_browser() -> None:
    visit = session()
    kept, chosen = visit.state(_Kept), visit.chosen
    if kept.instance is not chosen:
        text = to_saved(chosen) if chosen and len(chosen.graph.edges) <= MAX_EDGES_KEPT else ""
        kept.instance, kept.text = chosen, text
    asking = "" if kept.restored else visit.token
    mount("storage", StorageData(saved=kept.text, fresh=visit.fresh, asking=asking))


def restore_from_browser() -> None:
    on_event("storage", "stored", _restore)


def _restore(stored: Stored) -> None:
    visit = session()
    kept = visit.state(_Kept)
    # After a restart of the server, the browser repeats its answer to the earlier session.
    if stored["asked"] != visit.token or kept.restored:
        return
    kept.restored = True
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
