"""Painting a scene, for the canvas and for pictures alike."""
