"""TGF, the trivial graph format of yEd."""

from propfair.formats.edge_table import Table
from propfair.formats.readers.graph_collector import GraphCollector
from propfair.formats.readers.lines import lines_of

_TGF_DIVIDER = "#"


def read_tgf(text: str) -> Table:
    """Lines of "id label", then a line "#", then lines of "id id label"."""
    collector, in_edges = GraphCollector("TGF"), False
    for line in filter(None, map(str.strip, lines_of(text))):
        if line == _TGF_DIVIDER:
            in_edges = True
        elif in_edges:
            source, target, label = [*line.split(maxsplit=2), "", ""][:3]
            collector.edge(source, target, {"label": label})
        else:
            vertex, label = [*line.split(maxsplit=1), ""][:2]
            collector.vertex(vertex, {"label": label})
    return collector.table()
