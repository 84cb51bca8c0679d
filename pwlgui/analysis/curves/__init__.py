"""Least total cost against one quantity: the amount sent, a capacity or a cost."""
