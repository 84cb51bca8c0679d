"""Spreadsheets: files become sheets, their blocks get layouts, and those become a network."""
