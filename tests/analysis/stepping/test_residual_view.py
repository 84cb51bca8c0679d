import random

from pwlgui.analysis.stepping.residual_view import residual_arcs
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import exact
from tests.random_networks import random_network


def by_definition(curve, flow):
    """(forward, room, unit cost), from the paper's table."""
    for start, end, slope in curve.segments():
        if start <= flow and (end is None or flow < end):
            yield True, None if end is None else end - flow, slope
        if max(start, curve.lower) < flow and (end is None or flow <= end):
            yield False, flow - max(start, curve.lower), -slope


def some_flow(rng, curve):
    stops = [curve.lower, *(end for end in curve.finite_ends if end >= curve.lower)]
    if curve.capacity is None:
        stops.append(stops[-1] + 5)
    return exact((rng.choice(stops) + rng.choice(stops)) * exact(0.5))


def test_matches_the_definition():
    rng = random.Random(1)
    for _ in range(200):
        network = random_network(rng)
        curves = [network.effective.arcs.curves[row] for row in range(len(network.arcs))]
        flows = [some_flow(rng, curve) for curve in curves]
        view = residual_arcs(network, Decimals.of(flows))
        rooms = [
            None if free else room for room, free in zip(view.room, view.unlimited, strict=True)
        ]
        found = list(zip(view.arc, view.forward, rooms, view.unit_cost, strict=True))
        expected = {
            (row, *move)
            for row, flow in enumerate(flows)
            for move in by_definition(curves[row], flow)
        }
        assert set(found) == expected
        assert len(view) == len(expected)


def test_an_empty_network_has_none():
    assert not len(residual_arcs(Network(), Decimals.zeros(0)))
