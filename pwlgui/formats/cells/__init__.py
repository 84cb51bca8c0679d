"""Sheets of cells, ranges in them, and what one cell holds."""
