"""The graph and bounds that one visitor's pages share."""

from dataclasses import dataclass, field, replace

import streamlit as st

from propfair.model import Instance

_SHELF_GRAPHS = 6
_SHELF_EDGES = 300_000


@dataclass
class Session:
    """Until the visitor chooses a graph, each page shows its own example.

    The shelf keeps their own graphs by title, so that a look at a sample loses nothing.
    """

    chosen: Instance | None = None
    examples: dict[str, Instance] = field(default_factory=dict)
    shelf: dict[str, Instance] = field(default_factory=dict)
    page: str = ""
    fresh: bool = True  # nothing was chosen yet, so what the browser kept may be restored

    @property
    def instance(self) -> Instance:
        return self.chosen or self.examples[self.page]

    def choose(self, instance: Instance | None) -> None:
        self.chosen, self.fresh = instance, False
        kept = self.shelf.get(instance.title) if instance else None
        if instance and kept and kept.graph.fingerprint == instance.graph.fingerprint:
            self.shelf[instance.title] = instance

    def choose_own(self, instance: Instance, *, overwrite: bool = False) -> None:
        instance = self.shelve(instance, overwrite=overwrite)
        self.choose(instance)

    def shelve(self, instance: Instance, *, overwrite: bool = False) -> Instance:
        title = wanted = instance.title or "Untitled graph"
        copy = 1
        while not overwrite and self.shelf.get(title, instance).graph != instance.graph:
            copy += 1
            title = f"{wanted} ({copy})"
        self.shelf.pop(title, None)
        self.shelf[title] = replace(instance, title=title)
        while len(self.shelf) > _SHELF_GRAPHS or (len(self.shelf) > 1 and self._too_heavy):
            del self.shelf[next(iter(self.shelf))]
        return self.shelf[title]

    @property
    def _too_heavy(self) -> bool:
        return sum(len(kept.graph.edges) for kept in self.shelf.values()) > _SHELF_EDGES

    def rearrange(self, instance: Instance) -> None:
        """Dragging a vertex of a page's example does not make it every page's graph."""
        if self.chosen:
            self.choose(instance)
        else:
            self.examples[self.page] = instance


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    found: Session = st.session_state["session"]
    return found
