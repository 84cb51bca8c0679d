"""How a block is written, once its roles are settled."""
