"""Deciding what to open. HiGHS chooses, and an engine solves the convex rest."""
