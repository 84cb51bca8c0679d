"""The network file, `NAME.pwl.json`."""
