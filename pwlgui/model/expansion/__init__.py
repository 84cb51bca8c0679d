"""The way from the user's network to the paper's plain one, and back for answers."""
