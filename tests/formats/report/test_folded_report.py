"""A long table of the report is folded away under its own title."""

import re

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from tests.random_plans import network_of, plan


def test_many_delayed_arcs_are_folded_under_their_title(tmp_path):
    nodes = {"s": {"supply": [70, 0]}, "t": {"supply": [0, -70]}}
    arcs = [("st", [1], [cost], {"delay": 1}) for cost in range(70)]
    network = network_of(plan(nodes, arcs, periods=["A", "B"]))
    registry.write(path := tmp_path / "plan.html", Export(network, pwlgui.solve(network)))
    assert "Delayed arcs" in re.findall("<summary>(.*?)</summary>", path.read_text("utf-8"))
