"""Excel workbooks: the zip archive, the list of sheets, and the cells of one sheet."""
