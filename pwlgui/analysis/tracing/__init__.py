"""An answer's flows as routes, from where they start to where they end."""
