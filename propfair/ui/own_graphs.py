"""A visitor's own graphs by title, so that a look at a sample loses nothing."""

from dataclasses import replace

from propfair.model import Instance

MAX_GRAPHS = 12
MAX_EDGES = 300_000


class OwnGraphs:
    """Oldest first. A graph over the limits stays until the next is added, so it can be saved."""

    def __init__(self) -> None:
        self.by_title: dict[str, Instance] = {}

    @property
    def edges(self) -> int:
        return sum(len(kept.graph.edges) for kept in list(self.by_title.values()))

    def add(self, instance: Instance, *, overwrite: bool = False) -> Instance:
        """Returns it under the title that it got, which differs from that of any other graph."""
        title = instance.title if overwrite and instance.title else self._free_title(instance)
        for dropped in [title] if title in self.by_title else self.next_to_drop():
            del self.by_title[dropped]
        return self._store(instance, title)

    def restore(self, instance: Instance) -> Instance:
        """Add a graph that the browser kept. Nothing is dropped, as no warning was shown yet."""
        kept = self.by_title.get(instance.title)
        if kept and kept.graph.fingerprint == instance.graph.fingerprint:
            del self.by_title[instance.title]
        return self._store(instance, self._free_title(instance))

    def refresh(self, instance: Instance) -> None:
        """Keep new bounds or positions, if this is one of the graphs."""
        kept = self.by_title.get(instance.title)
        if kept and kept.graph.fingerprint == instance.graph.fingerprint:
            self.by_title[instance.title] = instance

    def next_to_drop(self) -> list[str]:
        """The titles that go when another graph is added."""
        titles, edges, dropped = list(self.by_title), self.edges, 0
        while len(titles) - dropped > MAX_GRAPHS or (edges > MAX_EDGES and titles[dropped + 1 :]):
            edges -= len(self.by_title[titles[dropped]].graph.edges)
            dropped += 1
        return titles[:dropped]

    def _free_title(self, instance: Instance) -> str:
        title = wanted = instance.title or "Untitled graph"
        copy = 1
        while _would_lose(self.by_title.get(title, instance), instance):
            copy += 1
            title = f"{wanted} ({copy})"
        return title

    def _store(self, instance: Instance, title: str) -> Instance:
        self.by_title[title] = replace(instance, title=title)
        return self.by_title[title]


def _would_lose(kept: Instance, new: Instance) -> bool:
    """Whether putting the new one in its place would lose a graph, or an allocation's rules."""
    return kept.graph != new.graph or kept.rules not in (None, new.rules)
