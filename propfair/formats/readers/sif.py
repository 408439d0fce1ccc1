"""SIF, the simple interaction format of Cytoscape."""

from propfair.formats.edge_table import Table
from propfair.formats.readers.graph_collector import GraphCollector
from propfair.formats.readers.lines import lines_of


def read_sif(text: str) -> Table:
    """Each line is a vertex, an interaction and any number of targets, or a vertex alone."""
    collector = GraphCollector("SIF")
    separator = "\t" if "\t" in text else None
    for line in lines_of(text):
        if words := [word.strip() for word in line.split(separator) if word.strip()]:
            collector.vertex(words[0], {})
            for target in words[2:] or [""] * (len(words) - 1):
                collector.vertex(target, {})
                collector.edge(words[0], target, {"interaction": words[1]})
    return collector.table()
