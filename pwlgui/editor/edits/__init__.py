"""Edits as plain functions from a network to a network."""
