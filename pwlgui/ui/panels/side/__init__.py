"""The side panel: a page for each kind of selection."""
