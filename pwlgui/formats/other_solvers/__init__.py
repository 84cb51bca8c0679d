"""The files that other solvers read: DIMACS and LP."""
