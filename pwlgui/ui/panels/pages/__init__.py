"""The dock below the canvas, and its pages."""
