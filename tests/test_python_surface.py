"""Graphs, dicts, tables, notebooks and types: what makes the library feel at home in Python."""

import csv
import doctest
import json
import os
import pickle
import random
import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import pwlgui
from pwlgui.formats.cells.clipboard_cells import unguarded
from pwlgui.formats.flat import keys_of
from pwlgui.model.fields import ARC_FIELDS, NODE_FIELDS
from pwlgui.resource_files import RESOURCES
from tests.random_designs import GAINS, random_designs
from tests.random_plans import network_of, plan, random_plan

MONTHS = ["Jan", "Feb"]
DOCUMENTS = [
    *(random_plan(random.Random(seed)) for seed in range(25)),
    *random_designs(1, 10),
    *random_designs(2, 10, choices=False, gains=GAINS),
]
each_document = pytest.mark.parametrize("document", DOCUMENTS, ids=range(len(DOCUMENTS)))


def one_edge(amount=7, edge=(), **top):
    graph = nx.DiGraph([("s", "t", {"weight": 2} | dict(edge))], **top)
    sent = [-each for each in amount] if isinstance(amount, list) else -amount
    nx.set_node_attributes(graph, {"s": sent, "t": amount}, "demand")
    return graph


def one_arc(**arc):
    return plan({"s": {"supply": 3}, "t": {"supply": -3}}, [("st", [None], [2], arc)])


@each_document
def test_a_dict_is_read_as_its_file_is(document):
    assert pwlgui.load(document) == network_of(document)


@pytest.mark.parametrize(
    "tenth", [0.1, np.float32(0.1), np.float64(0.1), Decimal("0.1"), Fraction(1, 10)]
)
def test_a_dict_may_hold_any_python_number(tenth):
    document = one_arc(breakpoints=np.array([2, 9]), slopes=(tenth, np.int8(1)), closed=np.False_)
    assert pwlgui.solve(pwlgui.load(document)).cost == Fraction(12, 10)


def test_a_dict_takes_the_options_of_a_file(tmp_path):
    (tmp_path / "n.csv").write_text("node,supply\ns,9\nt,-4")
    network = pwlgui.load(one_arc(), nodes=tmp_path / "n.csv", balance="meet-demand")
    assert pwlgui.solve(network).cost == 8
    with pytest.raises(pwlgui.InputError, match=r"^there is no column “Toll”"):
        pwlgui.load(one_arc(), use="Toll")


ENDLESS = []
ENDLESS.append(ENDLESS)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (one_arc(slopes=[Fraction(1, 3)]), "['arcs'][0]['slopes'][0]: 1/3 is not an exact"),
        (one_arc(slopes={2}), "['arcs'][0]['slopes']: expected a number, a text, a list or a"),
        (one_arc(slopes=[10**5000]), "['arcs'][0]['slopes'][0]: “1000"),
        (one_arc(slopes=[float("nan")]), "arc “a0”: “slopes”: “NaN” is not a number"),
        (one_arc(slopes=["2"]), "arc “a0”: “slopes”: expected a number"),
        (one_arc(note={1: 2}), "['arcs'][0]['note'][1]: a key must be a text"),
        (one_arc(note="\ud800"), "['arcs'][0]['note']: a name or note contains an incomplete"),
        (one_arc(note=ENDLESS), "['arcs'][0]['note']: lists and objects are nested"),
        ({}, "this is not a network file"),
        (None, "expected a file name or a dict, not NoneType"),
        (nx.DiGraph(), "expected a file name or a dict, not DiGraph"),
    ],
    ids=range(11),
)
def test_what_load_refuses(given, message):
    with pytest.raises(pwlgui.InputError, match="^" + re.escape(message)):
        pwlgui.load(given)


@pytest.mark.parametrize("given", ["freight.pwl.json", {}, None])
def test_solve_says_what_it_takes(given):
    with pytest.raises(pwlgui.InputError, match=r"from pwlgui\.load, or a networkx graph, not"):
        pwlgui.solve(given)


@pytest.mark.parametrize("top", [{}, {"balance_mode": "exact"}])
@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_an_answer_is_read_by_the_keys_of_the_graph(kind, top, tmp_path):
    graph, rng = kind(**top), random.Random(1)
    for tail, head in nx.grid_2d_graph(3, 3).to_directed().edges:
        for key in [{"key": 7}, {"key": 2}] if graph.is_multigraph() else [{}]:
            graph.add_edge(tail, head, **key, capacity=4, weight=2 ** rng.randrange(40))
    graph.add_edge(5, (0, 0), weight=0)
    nx.set_node_attributes(graph, {5: -6, (2, 2): 6}, "demand")
    solution = pwlgui.solve(graph)
    cost, flows = nx.network_simplex(graph)
    for edge in graph.edges:
        wanted = flows[edge[0]][edge[1]]
        assert solution.flows[edge] == (wanted[edge[2]] if graph.is_multigraph() else wanted)
    assert solution.cost == cost and solution.prices[2, 2] > solution.prices[5]
    assert solution.flows == pwlgui.solve(pwlgui.from_networkx(graph)).flows
    assert (5, (2, 2)) not in solution.flows
    for network in (graph, solution.network):
        pwlgui.save(network, tmp_path / "n.graphml", solution)
        for back in nx.read_graphml(tmp_path / "n.graphml"), pwlgui.to_networkx(network, solution):
            assert back.graph["total_cost"] == cost


def test_a_lone_edge_gets_an_id_beside_a_balance_mode():
    assert dict(pwlgui.solve(one_edge(balance_mode="max-flow")).flows) == {"a1": 7}


@pytest.mark.parametrize(("edge", "back"), [({}, [-3, 4]), ({"min_order": 1}, [0, 4])])
def test_an_undirected_edge_is_found_from_either_end(edge, back):
    graph = nx.Graph(one_edge([3, -4], edge, periods=MONTHS))
    flows = pwlgui.solve(pwlgui.from_networkx(graph, use=list(edge))).flows
    assert flows["t", "s"] == back and flows["s", "t"][0] == 3


def graph_of(document):
    """The document with its lists as they are, under the names of a graph's attributes."""

    def attributes(item, fields):
        found = {}
        for field in (field for field in fields if field.part == "problem"):
            holder = item.get(field.within, {}) if field.within else item
            value = holder.get(field.key) if field.key else item
            if value is not None and field.kind == "curve":
                lower = value.get("lower", 0)
                lower = np.nan_to_num(np.array(lower, float), nan=-np.inf).tolist()
                parts = value["breakpoints"], value["slopes"], lower
                found |= dict(zip(keys_of(field), parts, strict=True))
            elif value is not None:
                found[keys_of(field)[0]] = value
        return found

    graph = nx.MultiDiGraph(periods=document["periods"], balance_mode=document["balance"])
    for node in document["nodes"]:
        graph.add_node(node["id"], **attributes(node, NODE_FIELDS))
    for arc in document["arcs"]:
        graph.add_edge(arc["from"], arc["to"], arc["id"], **attributes(arc, ARC_FIELDS))
    return graph


@pytest.mark.parametrize("document", [each for each in DOCUMENTS if "periods" in each])
def test_a_graph_with_periods_means_what_the_file_does(document):
    def rows(network, items):
        table = pwlgui.Solution(network, "unknown", "auto").table(items)
        return sorted(sorted((k, str(v)) for k, v in r.items() if k != "by_period") for r in table)

    network, wanted = pwlgui.from_networkx(graph_of(document)), network_of(document)
    assert network.periods == wanted.periods
    assert all(rows(network, items) == rows(wanted, items) for items in ("arcs", "nodes"))


@pytest.mark.parametrize(
    ("graph", "cost"),
    [
        (one_edge([10, 20], {"capacity": [10, None], "weight": (3, 1)}, periods=MONTHS), 50),
        (one_edge([10, 20], {"capacity": [10, 20], "weight": [1, 3]}, periods=range(2)), 70),
        (one_edge(7, {"weight": np.array([0.5, 1])}, periods=np.array([2030, 2031])), 10.5),
        (one_edge([1, 2], {"lanes": [1, 2, 3]}, periods=["Jan", "jan"]), 6),
        (one_edge([1, 5], {"breakpoints": [2, 9], "weight": [1, 3]}, periods=MONTHS), 12),
        (one_edge(7, periods=MONTHS), 28),
        (nx.DiGraph(periods=MONTHS), 0),
        (nx.DiGraph({"s": []}, periods=MONTHS), 0),
    ],
)
def test_lists_by_period(graph, cost):
    solution = pwlgui.solve(graph)
    assert solution.network.periods == tuple(map(str, graph.graph["periods"]))
    assert solution.cost == cost


def test_an_attribute_that_is_used_on_request_may_be_a_list():
    graph = one_edge([1, 1], {"Road toll": [10, 20]}, periods=MONTHS)
    assert pwlgui.solve(pwlgui.from_networkx(graph, use="road toll=fixed_charge")).cost == 34


@pytest.mark.parametrize(
    ("graph", "cost"),
    [
        *((one_edge(periods=other), 14) for other in (12, "monthly", [0.5, 3], ["a", "a"], {})),
        (one_edge(edge={"history": [1, 2]}, periods=[1, 2]), 14),
        (one_edge(edge={"capacity": [5, 9], "weight": [1, 2]}, periods=MONTHS), 9),
    ],
)
def test_periods_that_may_be_another_programs_change_no_answer(graph, cost, caplog):
    solution = pwlgui.solve(graph)
    assert (solution.cost, solution.flows["a1"]) == (cost, 7)
    assert "“periods” was not used" in caplog.text


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (one_edge([1, 2]), "node “s”: .* needs the graph's “periods”"),
        (one_edge([1, 2], periods=2), "“periods”: expected a list of names"),
        (one_edge([1, 2], periods=["a", "a"]), "“periods”: the name “a” is used twice"),
        (one_edge([1], periods=MONTHS), "node “s”: “demand”: .* no number for period “Feb”"),
        (one_edge(1, {"lower": [1, "x"]}, periods=MONTHS), "“t”: period “Feb”: “lower”: “x”"),
        (one_edge([1, 2], {"weight": [1, None]}, periods=MONTHS), "“t”: “weight”: .* not a number"),
        (one_edge(1, {"delay_periods": [0, 1]}, periods=MONTHS), "cannot vary by period"),
    ],
)
def test_lists_that_are_refused(graph, message):
    with pytest.raises(pwlgui.InputError, match=message):
        pwlgui.solve(graph)


def agrees(value, text):
    if value is None:
        return text in ("", "unlimited")
    if isinstance(value, bool):
        return text == ("yes" if value else "no")
    return value == (unguarded(text) if isinstance(value, str) else float(text))


def check_tables(solution, folder):
    pwlgui.save(solution.network, folder / "n.csv", solution)
    for items, name in (("arcs", "n.csv"), ("nodes", "n.nodes.csv")):
        with (folder / name).open(encoding="utf-8-sig", newline="") as file:
            header, *lines = csv.reader(file)
        rows = solution.table(items)
        assert json.loads(json.dumps(rows, allow_nan=False)) == rows
        for row, line in zip(rows, lines, strict=True):
            assert list(row) == header and all(map(agrees, row.values(), line)), (row, line)
        for key in header:
            kinds = {type(row[key]) for row in rows} - {type(None)}
            assert kinds <= {int, float} or kinds in ({str}, {bool}), key
            assert key not in ("capacity", "lower", "flow", "supply") or str not in kinds


@each_document
def test_tables_agree_with_the_csv_files(document, tmp_path):
    check_tables(pwlgui.solve(pwlgui.load(document)), tmp_path)


def test_names_and_attributes_in_tables_keep_their_kind(tmp_path):
    nodes = {"unlimited": {"zip": "007", "size": "4"}, "yes": {"zip": "12", "size": 5}, "=1": {}}
    solution = pwlgui.solve(pwlgui.load(plan(nodes)))
    check_tables(solution, tmp_path)
    found = [(row["node"], row["zip"], row["size"]) for row in solution.table("nodes")]
    assert found == [("unlimited", "007", 4), ("yes", "12", 5), ("=1", None, None)]


def test_a_table_without_a_plan_has_no_results():
    solution = pwlgui.solve(one_edge(edge={"capacity": 1}))
    row = {"id": "a1", "from": "s", "to": "t", "lower": 0, "capacity": 1, "cost_per_unit": 2}
    assert solution.table("arcs") == [row]
    with pytest.raises(pwlgui.InputError, match="one of arcs, nodes, not “edges”"):
        solution.table("edges")


def texts_of(svg):
    return " ".join(ElementTree.fromstring(svg).itertext())


def test_a_notebook_gets_pictures_beside_a_running_application(qapp):
    graph = nx.relabel_nodes(one_edge([1, 2], periods=MONTHS, title="<i>&"), {"s": "<b>"})
    solution = pwlgui.solve(graph)
    for thing, has_cost in ((solution.network, False), (solution, True)):
        texts = texts_of(thing._repr_svg_())
        assert "<b>" in texts and "<i>&" in texts and ("otal cost 6" in texts) == has_cost
    assert "Infeasible" in texts_of(pwlgui.solve(one_edge(edge={"capacity": 1}))._repr_svg_())


def test_an_unpickled_answer_draws_itself_with_no_display_and_no_qt_in_the_caller():
    program = (
        "import pickle, sys; solution = pickle.load(sys.stdin.buffer); "
        "print(solution._repr_svg_().count('<svg'), 'PySide6' in sys.modules)"
    )
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "QT_QPA_PLATFORM")}
    data = pickle.dumps(pwlgui.solve(one_edge()))
    said = subprocess.check_output([sys.executable, "-c", program], input=data, env=bare)
    assert said.split() == [b"1", b"False"]


def test_a_notebook_gets_no_picture_of_a_large_network_or_without_qt(monkeypatch, tmp_path, caplog):
    assert pwlgui.from_networkx(nx.path_graph(501))._repr_svg_() is None
    (tmp_path / "PySide6.py").write_text("raise ImportError('no Qt here')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("pwlgui.ui.files.pictures._has_application", lambda: False)
    monkeypatch.setattr("pwlgui.ui.launch.require_libraries", lambda platform: None)
    assert pwlgui.from_networkx(one_edge())._repr_svg_() is None
    assert "no Qt here" in caplog.text


CALLS = [getattr(pwlgui, name) for name in pwlgui.__all__ if name.islower()]


@pytest.mark.parametrize("call", [*CALLS, pwlgui.Solution.table], ids=lambda call: call.__name__)
def test_each_public_call_has_an_example_that_runs(call, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (RESOURCES / "docs/commands.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"`(\S+\.csv)`:\n\n```\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(text)
    (example,) = doctest.DocTestFinder().find(call, globs={"pwlgui": pwlgui, "nx": nx})
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried and not failed
