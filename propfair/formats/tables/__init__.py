"""From rows of cells to a graph, whatever format the rows came from.

In order: `sheets` picks a workbook's sheet; `from_rows` makes a `Table`, with `header` to find
where it starts and `tidying` for units, totals and merged cells; `guessing` chooses a reading,
with `shapes` for what a row is, `ends` for the two columns of a list of edges, `vertex_tables`
for a second table and `color_column` for the groups; `layouts` turns any shape into a list of
edges; `to_graph` builds the graph and its notes.
"""
