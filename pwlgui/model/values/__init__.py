"""Exact numbers, names and money, alone and in columns."""
