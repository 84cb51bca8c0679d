"""GML, GEXF, Pajek and node-link JSON, with networkx as the other program."""

import gzip
import json
import random
from fractions import Fraction

import networkx as nx
import pytest

from pwlgui.formats import registry
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.solvers.dispatch import solve
from tests.formats.samples import arcs_of, read_as, supplies_of, two_nodes
from tests.formats.test_damage import refusals

WRITERS = {
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "json": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
    "links": lambda graph: json.dumps(nx.node_link_data(graph, edges="links"), indent=1),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "pajek": lambda graph: "\n".join(nx.generate_pajek(as_texts(graph))),
}


def as_texts(graph):
    graph = graph.copy()
    for *_, values in (*graph.nodes(data=True), *graph.edges(data=True)):
        values |= {key: str(value) for key, value in values.items()}
    return graph


def sample(seed):
    rng, names = random.Random(seed), ["Ash", "Birch Hill", "Łódź", "北京", "7"]
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(zip(names, ({"demand": d} for d in (-9, 0, 4, 0, 5)), strict=True))
    for name in names[1:]:
        graph.add_edge("Ash", name, weight=30)
    for _ in range(14):
        graph.add_edge(*rng.sample(names, 2), weight=rng.randint(0, 9), capacity=rng.randint(0, 6))
    return graph


def routes(network):
    """(from, to, last slope), with “both” for a two-way arc."""
    return [
        (arc.tail, arc.head, arc.curve.slopes[-1], *["both"] * (arc.curve.lower != 0))
        for arc in map(network.arc, network.arcs.ids)
    ]


@pytest.mark.parametrize("kind", WRITERS)
def test_what_networkx_writes_costs_the_same(tmp_path, kind):
    for graph in map(sample, range(3)):
        network = read_as(tmp_path, WRITERS[kind](graph)).network
        assert supplies_of(network) == {name: -d for name, d in graph.nodes(data="demand")}
        assert len(network.arcs) == graph.number_of_edges()
        assert solve(network).cost == nx.min_cost_flow_cost(graph)


@pytest.mark.parametrize("kind", WRITERS)
def test_damage_gets_a_message(tmp_path, kind):
    data = WRITERS[kind](sample(0)).encode()
    assert refusals(tmp_path / "n.txt", data, random.Random(kind), 60) > 5


def test_gml(tmp_path):
    text = """Creator "igraph" Version 1
    # graph [
    graph [ node [ id 0 label "A &amp; B" graphics [ x 0.0 y 5.0 ] ] node [ id 1 name "x" ]
      node [ id 2 label "A &amp; B" graphics [ x 100.0 y 5.0 ] ]
      edge [ source 0 target 1 value 1e+05 capacity Inf ]
      edge [ source 0 target 1 value 0.12345678901234567891 ] ]"""
    network = read_as(tmp_path, text).network
    exact = Fraction("0.12345678901234567891")
    assert routes(network) == [("A & B", "1", 100_000, "both"), ("A & B", "1", exact, "both")]
    assert network.node("A & B (2)").position == (100, 5)


def gml(edges):
    return f'Version -1\ngraph [ node [ id 1 label "a" ] node [ id 2 label "b" ]\n{edges}\n]'


def test_a_directed_edge_in_undirected_gml_keeps_its_direction(tmp_path):
    text = gml("edge [ source 2 target 1 directed 1 weight 3 ] edge [ source 2 target 1 weight 4 ]")
    assert routes(read_as(tmp_path, text).network) == [("b", "a", 3), ("b", "a", 4, "both")]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_gml_with_quotes_in_comments_and_texts_over_two_lines(tmp_path, newline):
    text = gml("""directed 1 # the 5" pipe
        edge [ source 2 target 1 weight 3 ] # "old"
        node [ id 3 label "directed
          #3" ] edge [ source 3 target 1 weight 4 ]""").replace("\n", newline)
    assert routes(read_as(tmp_path, text).network) == [("b", "a", 3), ("directed #3", "a", 4)]


def test_arrowheads_give_the_direction_in_a_gml_drawing(tmp_path):
    heads = ['targetArrow "delta"', 'sourceArrow "delta"', 'fill "#000000"']
    edges = "".join(f'edge [ source 1 target 2 label "7" graphics [ {h} ] ]' for h in heads)
    assert routes(read_as(tmp_path, gml(f"directed 1 {edges}")).network) == [
        *(("a", "b", 7), ("b", "a", 7), ("a", "b", 7, "both"))
    ]


def test_gexf_with_parent_ids_empty_labels_and_times(tmp_path):
    text = """<gexf><graph><nodes><node id="a" label="" pid="g"/><node id="b" label=" "/>
    <node id="g"/></nodes><edges><edge source="a" target="b" end="3"/></edges></graph></gexf>"""
    opened = read_as(tmp_path, text)
    assert list(opened.network.nodes.ids) == ["a", "b"]
    assert any("certain times" in note for note in opened.notes)
    assert not any("certain times" in note for note in read_as(tmp_path, GEXF).notes)


def test_pajek_times_do_not_hide_what_follows(tmp_path):
    opened = read_as(tmp_path, '*Vertices 2\n1 "[1]" [1-*]\n*Arcs\n1 2 3 [1-2, 5] capacity 8')
    assert arcs_of(opened.network) == [("[1]", "2", [8], [3])]
    assert any("certain times" in note for note in opened.notes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("*Matrix\n1\n2 0", "needs 4 entries, but has 3"),
        ("*Matrix\n1\n2 0\n*Arcs\n1 2", "needs 4 entries, but has 3"),
        ("*Arcs\n1 2 3x5 c Blue", "3x5"),
    ],
)
def test_pajek_slips_are_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read_as(tmp_path, f"*Vertices 2\n{text}")


GEXF = """<?xml version="1.0"?><gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz">
<graph><attributes class="edge"><attribute id="0" title="capacity"><default>7</default></attribute>
</attributes><nodes><node id="g"><nodes><node id="0" label="s"><viz:position x="0" y="9"/></node>
</nodes></node><node id="1" label="t"><viz:position x="100" y="9"/></node></nodes><edges>
<edge source="0" target="1" type="directed" weight="2.5"><attvalues>
<attvalue for="0" value="3" start="1"/></attvalues></edge>
<edge source="1" target="0"/><edge source="0" target="1" type="mutual"/></edges></graph></gexf>"""


def test_gexf(tmp_path):
    network = read_as(tmp_path, GEXF).network
    assert routes(network) == [("s", "t", 2.5), ("t", "s", 1, "both"), ("s", "t", 1, "both")]
    assert [arc[2][-1] for arc in arcs_of(network)] == [3, 7, 7]
    assert [network.node(name).position for name in network.nodes.ids] == [(0, -9), (100, -9)]


def test_pajek(tmp_path):
    text = """% a comment\n*Network roads\n*Vertices 3\n1 "a b" 0.1 0.2 0.5 ic Red\n3 c
    *Arcs :1 "x"\n1 2 4 c Blue w 3\n*Edges\n2 3\n*Arcslist\n3 1 2\n*Matrix\n0 0 7\n0 0 0 0 0 0
    *Partition p\n*Vertices 3\n1"""
    opened = read_as(tmp_path, text)
    assert routes(opened.network) == [
        *(("a b", "2", 4), ("2", "c", 1, "both"), ("c", "a b", 1), ("c", "2", 1), ("a b", "c", 7))
    ]
    assert any("Only the first network" in note for note in opened.notes)
    two_mode = read_as(tmp_path, "*Vertices 3 1\n*Matrix\n4 5").network
    assert routes(two_mode) == [("1", "2", 4), ("1", "3", 5)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, '
            '"value": 2}, {"source": 1, "target": 0, "value": 3}]}',
            [("b", "a", 2), ("b", "a", 3)],
        ),
        (
            '{"directed": false, "nodes": [{"id": 1}, {"id": 2.0}], '
            '"edges": [{"source": 1.0, "target": 2, "cost": 2, "capacity": NaN}]}',
            [("1", "2", 2, "both")],
        ),
        (
            '{"edges": [{"from": "a", "to": "b", "cost": 1, "Type": "Undirected"}, '
            '{"from": "a", "to": "b", "cost": 1, "Type": "Directed"}, '
            '{"from": "a", "to": "b", "cost": 1, "directed": false}]}',
            [("a", "b", 1, "both"), ("a", "b", 1), ("a", "b", 1, "both")],
        ),
    ],
    ids=range(3),
)
def test_node_link(tmp_path, text, expected):
    assert routes(read_as(tmp_path, text).network) == expected


def test_a_yed_drawing_has_its_costs_as_labels(tmp_path):
    edges = "".join(
        f'<edge source="a" target="b"><data key="e"><y:Arrows source="{start}" target="{end}"/>'
        f"<y:EdgeLabel>{label}</y:EdgeLabel></data></edge>"
        for start, end, label in (
            ("none", "delta", 9),
            ("delta", "none", "$4"),
            ("none", "none", 1),
        )
    )
    text = f'<graphml><graph><node id="a"/><node id="b"/>{edges}</graph></graphml>'
    assert routes(read_as(tmp_path, text).network) == [
        *(("a", "b", 9), ("b", "a", 4), ("a", "b", 1, "both"))
    ]
    with pytest.raises(InputError, match=r"edge from “b” to “a”.*“4/10”"):
        read_as(tmp_path, text.replace("$4", "4/10"))


def test_dimacs_assignment(tmp_path):
    arcs = "n 1\nn 2\na 1 3 4\na 1 4 6\na 2 3 3\na 2 4 9\n"
    assert solve(read_as(tmp_path, "p asn 4 4\n" + arcs).network).cost == 9
    assert solve(read_as(tmp_path, f"p asn 5 5\n{arcs}a 1 5 1").network).cost == 4


def test_gzip(tmp_path, monkeypatch):
    packed = gzip.compress(registry.to_text(two_nodes()).encode())
    opened = read_as(tmp_path, packed)
    assert (opened.network, opened.format) == (two_nodes(), "gz")
    table = "from,to,cost\n" + "".join(f"{n},{n * n},1\n" for n in range(20_000))
    assert len(read_as(tmp_path, gzip.compress(table.encode()), "t.csv.gz").network.arcs) == 20_000
    assert registry.is_table(tmp_path / "t.csv.gz")
    with pytest.raises(InputError, match="damaged or cut short"):
        read_as(tmp_path, packed[:-9])
    monkeypatch.setattr(limits, "FILE_BYTES", 1_000_000)
    with pytest.raises(InputError, match=r"once unzipped: .* limit of 1 MB"):
        read_as(tmp_path, gzip.compress(b" " * 2_000_000))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<NUMBER OF ZONES> 3\n<END OF METADATA>\n", "TNTP files"),
        ("# by hand\n@nodes\nlabel\n1\n", "LEMON"),
        ("data;\nset PLANTS := a b;\n", "AMPL"),
        ("param cost:\n A B :=\n x 1 2;", "AMPL"),
        ('{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        ('<?xml version="1.0"?>\n<mxfile host="x">', "draw.io"),
        ("NAME x\nROWS\n N cost\n", "MPS"),
        ("SQLite format 3\0", "SQLite"),
        ("*Vertices 2\n*Arcs\n1 3 4", "line 3: there is no node “3”"),
        ("graph [ node [ id 0 ] edge [ source 0 target 1 ] ]", "not valid GML.*target 1"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a"}]}', "number 1: “target” is missing"),
        (GEXF.replace("</attv", '<attvalue for="0" value="4" start="2"/></attv'), "over time"),
        ("p asn 2 1\nn 1 5\n", "line 2: an assignment has"),
    ],
    ids=range(13),
)
def test_refusals(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_as(tmp_path, text)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("MÁLAGA,CÓRDOBA", "cp1252"),
        ("MÁLAGA,Madrid", "cp1252"),
        ("Århus,Tromsø", "cp1252"),
        ("Malmö,Umeå", "cp1252"),
        ("São Paulo,Brasília", "cp1252"),
        ("Besançon,Sète", "cp1252"),
        ("Łódź,Częstochowa", "cp1250"),
        ("Plzeň,České Budějovice", "cp1250"),
        ("Омск,Уфа", "cp1251"),
        ("Αθήνα,Πάτρα", "cp1253"),
        ("İzmir,Eskişehir", "cp1254"),
        ("Poznań,Gdańsk", "cp1250"),
        ("A仓,B仓", "gb18030"),
        ("武汉,西安", "gb18030"),
        ("台中,新竹", "cp950"),
        ("東京,大阪", "cp932"),
        ("서울,부산", "cp949"),
    ],
)
def test_an_encoding_is_proposed(tmp_path, names, encoding):
    opened = read_as(tmp_path, f"from,to,cost\n{names},3\n".encode(encoding))
    assert list(opened.network.nodes.ids) == names.split(",")
    assert any(encoding in note for note in opened.notes)
