"""The drawing: its geometry and look as values, their painting, and the widget."""
