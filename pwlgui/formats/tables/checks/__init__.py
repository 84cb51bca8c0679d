"""What an import left out, and what in it looks like a slip. Checks never change it."""
