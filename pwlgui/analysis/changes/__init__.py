"""What a change would be worth: more capacity, other costs, a lost arc, another choice."""
