"""The network as a matrix of sources by sinks."""
