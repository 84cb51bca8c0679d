"""Nodes and arcs as the columns of a table that can be typed in."""
