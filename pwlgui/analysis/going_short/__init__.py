"""Who goes short and why, and what would cure a network that has no plan."""
