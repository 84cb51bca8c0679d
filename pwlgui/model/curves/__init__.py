"""Convex piecewise-linear costs, alone and in columns."""
