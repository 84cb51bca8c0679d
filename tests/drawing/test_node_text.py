"""What the tags beside a node say."""

import pwlgui
from pwlgui.drawing.node_text import doings
from pwlgui.model.periods.summed import ALL_PERIODS
from tests.random_plans import curve, network_of, plan


def test_the_tags_of_a_limit_of_zero_and_of_a_closing_stock():
    nodes = {"t": {"supply": [5, -3], "store": curve([9], [1]), "shortage": curve([0], [9])}}
    network = network_of(plan(nodes, [], periods=["A", "B"]))
    assert doings(network, None, 0)["shortage"].text == "may not go short"
    totals = pwlgui.solve(network).in_period(ALL_PERIODS)
    assert doings(totals.network, totals, 0)["store"].text == "closing stock 2 of 9"
