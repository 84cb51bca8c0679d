from fractions import Fraction

import networkx as nx
import pytest

from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.solvers.dispatch import solve
from tests.formats.samples import arcs_of, read_as, supplies_of, two_nodes

PAIR = '<node id="s"/><node id="t"/>'


def graphml(body, keys="", direction="directed"):
    return f'<graphml>{keys}<graph edgedefault="{direction}">{body}</graph></graphml>'


def edge(**data):
    inner = "".join(f'<data key="{key}">{value}</data>' for key, value in data.items())
    return f'<edge id="0" source="s" target="t">{inner}</edge>'


def yed_node(key, label, x, inner=""):
    box = f'<y:Geometry x="{x}" y="0" width="30" height="20"/>'
    label = f"<y:NodeLabel>{label}<y:LabelModel> </y:LabelModel></y:NodeLabel>"
    return f'<node id="{key}"><data key="d6">{box}{label}</data>{inner}</node>'


def test_networkx_attributes_keep_their_meaning(tmp_path):
    graph = nx.DiGraph()
    graph.add_nodes_from([("s", {"demand": -5}), ("t", {"demand": 5})])
    graph.add_edge("s", "t", capacity=3, weight=0.1, cost=99)
    graph.add_edges_from([("s", "m", {"weight": 2.0}), ("m", "t")])
    nx.write_graphml(graph, tmp_path / "g.xml")
    opened = registry.read(tmp_path / "g.xml")
    assert supplies_of(opened.network) == {"s": 5, "t": -5, "m": 0}
    assert solve(opened.network).cost == Fraction(43, 10)
    assert "“cost”" in opened.notes[0]


def test_defaults_and_repeated_edge_ids(tmp_path):
    keys = '<key id="w" for="edge" attr.name="weight"><default>4</default></key>'
    network = read_as(tmp_path, graphml(PAIR + edge() + edge(w=" 2 "), keys)).network
    assert list(network.arcs.ids) == ["a1", "a2"]
    assert list(network.arcs.curves.slopes) == [4, 2]


def test_gephis_weight_of_one_gives_way_to_a_cost(tmp_path):
    network = read_as(tmp_path, graphml(PAIR + edge(weight="1.0", Cost=6))).network
    assert arcs_of(network) == [("s", "t", [None], [6])]


def test_an_undirected_edge_is_one_two_way_arc(tmp_path):
    edges = edge(weight=2, capacity=5) + edge(weight=3)
    opened = read_as(tmp_path, graphml(PAIR + edges, direction="undirected"))
    assert opened.network.arc("a1").curve == Curve((0, 5), (-2, 2), -5)
    assert opened.network.arc("a2").curve == Curve((0, None), (-3, 3), None)
    assert "one two-way arc" in " ".join(opened.notes)


def test_yed_labels_boxes_and_groups(tmp_path):
    inner = f"<graph>{yed_node('g::0', 'Mill', 100)}</graph>"
    body = yed_node("n0", "Mill", 0) + yed_node("g", "Group", 50, inner)
    network = read_as(tmp_path, graphml(body + '<edge source="n0" target="g::0"/>')).network
    assert arcs_of(network) == [("Mill", "Mill (2)", [None], [0])]
    assert network.nodes.xy.tolist() == [[15, 10], [115, 10]]


def test_a_street_map_is_drawn_north_up(tmp_path):
    nodes = "".join(
        f'<node id="{key}"><data key="x">8.5</data><data key="y">{y}</data></node>'
        for key, y in (("s", 47.001), ("t", 47.002))
    )
    text = graphml('<data key="crs">epsg:4326</data>' + nodes + edge(length=111))
    assert read_as(tmp_path, text).network.nodes.xy.tolist() == [[0, 200], [0, 0]]


@pytest.mark.parametrize("encoding", ["gbk", "utf-16"])
def test_declared_encodings(tmp_path, encoding):
    text = f'<?xml version="1.0" encoding="{encoding}"?>' + graphml('<node id="北京"/>')
    assert list(read_as(tmp_path, text.encode(encoding)).network.nodes.ids) == ["北京"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE g [<!ENTITY a "b">]>' + graphml(""), "declares entities"),
        ("<network></network>", "not GraphML"),
        ("<graphml/>", "no <graph>"),
        (graphml(PAIR)[:-5], "line 1, column .*not valid XML"),
        (graphml(PAIR + PAIR), "node “s”: this id is used twice"),
        (graphml("<node/>"), "<node> number 1: “id” is missing"),
        (graphml(edge()), "leads to “s”, which is not a node"),
        (graphml(PAIR + edge(weight="x")), "edge from “s” to “t”: “weight”: “x” is not a number"),
        (graphml(PAIR + edge(weight=-1), direction="undirected"), "cannot run both ways"),
        (graphml("<hyperedge/>"), "hyperedges"),
        (graphml("<a>" * 600), "nested more than"),
    ],
    ids=range(11),
)
def test_refusals(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_as(tmp_path, text)


def test_networkx_reads_flows_colours_and_positions(tmp_path):
    registry.write(tmp_path / "g.graphml", Export(two_nodes(), solve(two_nodes())))
    graph = nx.read_graphml(tmp_path / "g.graphml")
    assert [graph.nodes["t"][key] for key in ("demand", "x", "y")] == [7, 240, 0]
    data = graph.edges["s", "t"]
    assert (data["flow"], data["capacity"], data["label"]) == (7, 10, "7 / 10")
    assert data["color"] == "#{r:02X}{g:02X}{b:02X}".format(**data)


def test_a_node_moved_in_yed_moves_here(tmp_path):
    registry.write(path := tmp_path / "g.graphml", Export(two_nodes()))
    text = path.read_text().replace('x="218.0"', 'x="318.0"')
    assert read_as(tmp_path, text).network.node("t").position == (340, 0)
