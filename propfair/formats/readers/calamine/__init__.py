"""The workbooks that python-calamine reads for us: `.xls` and `.ods`."""
