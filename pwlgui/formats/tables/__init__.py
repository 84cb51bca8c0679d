"""Spreadsheets: text becomes sheets, sheets get a plan, and plans become a network."""
