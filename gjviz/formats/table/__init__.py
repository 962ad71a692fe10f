"""Problems in spreadsheets: CSV, TSV, workbooks and pasted cells. See docs/reference/files.md."""
