"""What-ifs, kept as rules and differences on top of the base network."""
