"""Curves with fewer segments, whose optimum is a good place to start from."""

from pwlgui.solvers.kernels.graph import Graph
from pwlgui.solvers.kernels.language import Column


def merge_pairs(graph: Graph, starts: Column, ends: Column, slopes: Column) -> int:
    """Write each pair of segments as one, at their mean slope, and return how many there are.

    An unlimited arc keeps its last slope: a lower one could make the problem unbounded.
    """
    count = 0
    for arc in range(len(graph.tail)):
        last = graph.starts[arc + 1] - 1
        for first in range(graph.starts[arc], last + 1, 2):
            second = min(first + 1, last)
            ends[count] = graph.ends[second]
            slopes[count] = (graph.slopes[first] + graph.slopes[second]) >> 1
            count += 1
        if graph.capacity[arc] == graph.endless:
            slopes[count - 1] = graph.slopes[last]
        starts[arc + 1] = count
    return count
