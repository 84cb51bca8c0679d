"""The controls that only a plan over time has."""
