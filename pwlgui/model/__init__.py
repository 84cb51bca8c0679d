"""Plain, immutable values that are valid by construction."""
