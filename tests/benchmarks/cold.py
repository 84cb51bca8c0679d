"""Times `pwlgui.solve` from cold, with its evidence check."""

from dataclasses import replace

import pwlgui
from pwlgui.solvers.convex import prepare
from tests.benchmarks.timing import repeated, timed


def cold_solve(network, method="auto"):
    """(solution, least seconds). The kernels are loaded first, as the peers' libraries are."""
    prepare(network)

    def run():
        fresh = _as_loaded(network)
        return timed(lambda: pwlgui.solve(fresh, method))

    return repeated(run)


def _as_loaded(network):
    """Without anything that an earlier solve left cached on it, such as its expansion."""
    curves = network.arcs.curves
    columns = {name: replace(getattr(curves, name)) for name in ("lower", "ends", "slopes")}
    return replace(network, arcs=replace(network.arcs, curves=replace(curves, **columns)))
