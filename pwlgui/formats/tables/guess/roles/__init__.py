"""What each column and row of a block is for."""
