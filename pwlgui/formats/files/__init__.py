"""A file's bytes and text: reading within limits, telling its format, and saving safely."""
