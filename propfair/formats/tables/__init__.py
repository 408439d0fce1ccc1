"""From rows of cells to a graph, whatever format the rows came from.

In order: `from_rows` makes a `Table`, with `header` to find where it starts; `guessing` chooses
the columns, with `color_column` to rank the colors; `to_graph` builds the graph and its notes.
"""
