"""One module or folder for each file format. `detection.parse` picks the reader.

A graph format says what its edges are, so its reader fills a `Table` through `graph_collector`.
A tabular format does not, so its reader passes the rows to the `RowsToTable` that it is given.
No reader imports `tables`.
"""
