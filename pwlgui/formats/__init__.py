"""Reading and writing files; `registry` is the way in."""
