"""What an answer means, what would change it, and how to draw the network."""
