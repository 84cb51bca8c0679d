"""Widgets. They read the document, and change it only through its undo steps."""
