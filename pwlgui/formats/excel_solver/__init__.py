"""Recognising the network in a Solver model, saved or implied by the formulas."""
