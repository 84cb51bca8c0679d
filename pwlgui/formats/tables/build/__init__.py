"""From a layout to a network, with no guessing."""
