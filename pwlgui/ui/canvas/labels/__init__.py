"""Finding room for the texts on the canvas."""
