"""The graph and bounds that one visitor's pages share."""

from dataclasses import dataclass, field, replace

import streamlit as st

from propfair.model import Instance

_MAX_OWN_GRAPHS = 6
_MAX_OWN_EDGES = 300_000


@dataclass
class Session:
    """Until the visitor chooses a graph, each page shows its own example.

    The own_graphs keeps their own graphs by title, so that a look at a sample loses nothing.
    """

    chosen: Instance | None = None
    examples: dict[str, Instance] = field(default_factory=dict)
    own_graphs: dict[str, Instance] = field(default_factory=dict)
    page: str = ""
    fresh: bool = True  # nothing was chosen yet, so what the browser kept may be restored

    @property
    def instance(self) -> Instance:
        return self.chosen or self.examples[self.page]

    def choose(self, instance: Instance | None) -> None:
        self.chosen, self.fresh = instance, False
        kept = self.own_graphs.get(instance.title) if instance else None
        if instance and kept and kept.graph.fingerprint == instance.graph.fingerprint:
            self.own_graphs[instance.title] = instance

    def choose_own(self, instance: Instance, *, overwrite: bool = False) -> None:
        instance = self.remember(instance, overwrite=overwrite)
        self.choose(instance)

    def remember(self, instance: Instance, *, overwrite: bool = False) -> Instance:
        title = wanted = instance.title or "Untitled graph"
        copy = 1
        while not overwrite and self.own_graphs.get(title, instance).graph != instance.graph:
            copy += 1
            title = f"{wanted} ({copy})"
        self.own_graphs.pop(title, None)
        self.own_graphs[title] = replace(instance, title=title)
        while len(self.own_graphs) > _MAX_OWN_GRAPHS or (
            len(self.own_graphs) > 1 and self._too_heavy
        ):
            del self.own_graphs[next(iter(self.own_graphs))]
        return self.own_graphs[title]

    @property
    def _too_heavy(self) -> bool:
        return sum(len(kept.graph.edges) for kept in self.own_graphs.values()) > _MAX_OWN_EDGES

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
