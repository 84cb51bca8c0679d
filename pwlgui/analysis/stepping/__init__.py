"""A run of one of the paper's methods, told push by push."""
