"""Which colours and texts each arc and node gets, and which arcs are hidden."""
