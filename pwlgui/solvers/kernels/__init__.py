"""The hot loops, written once in the part of Python that numba compiles.

Compiled, they work on int64 arrays. As plain Python they work on lists, and so on integers of any
size. Nothing here imports numba: `pwlgui.solvers.compiled` does that.
"""
