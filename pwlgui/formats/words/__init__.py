"""What the words on a sheet mean, in each language that is known."""
