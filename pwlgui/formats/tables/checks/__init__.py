"""What an import left out, and what in it looks like a slip. Checks only write notes."""
