"""The open document, its undo history and its background work: Qt, but no widgets."""
