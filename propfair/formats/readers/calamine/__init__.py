"""The workbooks that python-calamine reads for us: `.xls`, `.xlsb` and `.ods`."""
