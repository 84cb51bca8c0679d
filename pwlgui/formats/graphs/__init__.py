"""GraphML, Graphviz and networkx."""
