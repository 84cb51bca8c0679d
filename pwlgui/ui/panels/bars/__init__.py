"""The strips around the canvas that tell of the answer and of files."""
