import random

import pytest

import pwlgui
from pwlgui.analysis.matrix import NO_ARC, matrix_of, transport_matrix
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from tests.random_plans import network_of, plan


def mills():
    """Costs 105: North sends 10 and 10, and South 15 to Bath."""
    nodes = [Node("Avon", -10), Node("North", 20), Node("Bath", -25), Node("South", 15)]
    arcs = [
        Arc("sb", "South", "Bath", Curve((5, None), (1, 4))),
        Arc("na", "North", "Avon", Curve((None,), (1,))),
        Arc("nb", "North", "Bath", Curve((None,), (5,))),
        Arc("sa", "South", "Avon", Curve((None,), (7,))),
    ]
    return Network.of(nodes, arcs)


def test_costs_and_flows_stand_in_their_cells_with_the_margins():
    solution = pwlgui.solve(mills())
    matrix, prices = transport_matrix(mills(), solution), solution.prices
    costs, flows = matrix.cost_table(), matrix.flow_table()
    assert [costs.header, *costs.rows] == [
        ["", "Avon", "Bath", "Supply"],
        ["North", 1, 5, 20],
        ["South", 7, "0–5 at 1 · 5+ at 4", 15],
        ["Demand", 10, 25, None],
    ]
    assert [flows.header, *flows.rows] == [
        ["", "Avon", "Bath", "Sent", "Price"],
        ["North", 10, 10, 20, prices["North"]],
        ["South", None, 15, 15, prices["South"]],
        ["Received", 10, 25, 35, None],
        ["Price", prices["Avon"], prices["Bath"], None, None],
    ]
    # South → Avon, North → Bath and back over the two others: 7 + 5 − 4 − 1.
    assert [matrix.reduced_cost(arc) for arc in range(4)] == [0, 0, 0, 7]


def test_only_a_two_sided_network_is_a_transport_problem():
    onward = mills().put(arcs=[Arc("ab", "Avon", "Bath", Curve((1,), (1,)))])
    assert transport_matrix(onward) is None and matrix_of(onward).shape == (3, 2)
    assert matrix_of(onward, pwlgui.solve(onward)).total_flow is None
    assert transport_matrix(mills().without(["Avon"])) is None
    doubled = mills().put(arcs=[Arc("again", "North", "Bath", Curve((1,), (1,)))])
    assert transport_matrix(doubled) is None
    with pytest.raises(InputError, match="several arcs run North → Bath"):
        matrix_of(doubled)


def test_a_node_without_arcs_keeps_its_side():
    network = mills().put([Node("Wells", -1), Node("Ely"), Node("East")])
    matrix, names = matrix_of(network, idle_sinks=["Ely", "gone"]), network.nodes.ids
    assert names.take(matrix.sources).all == ("North", "South", "East")
    assert names.take(matrix.sinks).all == ("Avon", "Bath", "Wells", "Ely")


@pytest.mark.parametrize("seed", range(20))
def test_every_arc_is_in_the_cell_of_its_ends(seed):
    rng, names = random.Random(seed), "abcdefg"
    pairs = rng.sample([(a, b) for a in names for b in names], rng.randint(0, 20))
    arcs = [Arc(a + b, a, b, Curve((1,), (1,))) for a, b in pairs]
    matrix = matrix_of(Network.of([Node(name, rng.randint(-1, 1)) for name in names], arcs))
    assert {*matrix.sources, *matrix.sinks} == set(range(len(names)))
    for row, source in enumerate(matrix.sources):
        ends = [(names[source], names[sink]) for sink in matrix.sinks]
        expected = [pairs.index(each) if each in pairs else NO_ARC for each in ends]
        assert matrix.arcs_in(row) == expected
        assert [matrix.arc_at(row, k) for k in range(len(ends))] == expected


def test_received_counts_what_arrives_over_a_delayed_arc():
    nodes = {"s": {"supply": [3, 5, 0]}, "t": {"supply": [0, -3, -5]}}
    arcs = [("st", [None], [1], {"delay": 1})]
    solution = pwlgui.solve(network_of(plan(nodes, arcs, periods=["A", "B", "C"])))
    shares = [solution.in_period(period) for period in range(3)]
    matrices = [matrix_of(share.network, share) for share in shares]
    assert [(each.sent.total(), each.received.total()) for each in matrices] == [
        (3, 0),
        (5, 3),
        (0, 5),
    ]
