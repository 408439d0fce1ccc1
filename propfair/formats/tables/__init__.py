"""From rows of cells to a graph, whatever format the rows came from.

`sheets` picks a workbook's sheet, and `from_rows` makes a `Table`, with `header` to find where it
starts and `tidying` for units, totals and merged cells. Then there are three stages:

1. `propose` gives each column a role, which makes a `Plan`. All guessing is here.
2. `apply` makes the graph from the plan and the rows.
3. `account` names whatever was merged, left out or is in doubt, and what else can be done.
"""
