"""Writing a network and its answer as CSV, TSV or a workbook."""
