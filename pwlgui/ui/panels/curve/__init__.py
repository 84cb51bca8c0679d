"""The ways to edit one cost curve."""
