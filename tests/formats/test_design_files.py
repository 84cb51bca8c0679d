"""Charges, discounts and gains, with their answers, in the formats that hold them or do not."""

import csv
from dataclasses import replace

import networkx as nx
import openpyxl
import pytest

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.model.errors import InputError
from tests.random_designs import GAINS, random_designs
from tests.random_plans import network_of, plan

NODES = {
    "s": {"make": {"breakpoints": [None], "slopes": [1], "charge": 30}},
    "m": {"opening_cost": 7},
    "t": {"supply": -90},
}
ARCS = [("sm", [200], [2], {"gain": 0.9}), ("mt", [200], [1], {"charge": 5})]


@pytest.fixture(scope="module")
def solved():
    network = network_of(plan(NODES, ARCS, version=3))
    return network, pwlgui.solve(network)


@pytest.fixture(scope="module")
def designs():
    documents = [*random_designs(1, 14), *random_designs(2, 8, gains=GAINS, choices=False)]
    return [(network, pwlgui.solve(network)) for network in map(network_of, documents)]


@pytest.mark.parametrize("extension", ["pwl.json", "csv", "xlsx", "graphml"])
def test_they_reopen_as_the_same_network_with_nothing_to_doubt(tmp_path, designs, extension):
    assert any(network.arcs.curves.discounted.any() for network, _ in designs)
    for at, (network, solution) in enumerate(designs):
        registry.write(path := tmp_path / f"n{at}.{extension}", Export(network, solution))
        opened = registry.read(path)
        assert opened.network == network, at
        assert not [note for note in opened.notes if "“" in note and "No arc" not in note]
        if extension == "pwl.json":
            assert (opened.solution.status, opened.solution.cost) == (
                solution.status,
                solution.cost,
            )


def test_networkx_holds_them_without_periods(designs):
    timeless = [pair for pair in designs if not pair[0].periods]
    for network, solution in timeless:
        back = pwlgui.solve(pwlgui.from_networkx(pwlgui.to_networkx(network, solution)))
        assert (back.status, back.cost) == (solution.status, solution.cost)
    assert len(timeless) > 3


def test_tables_and_graphs_say_what_arrives_and_what_is_charged(tmp_path, solved):
    pwlgui.save(solved[0], tmp_path / "n.csv", solved[1])
    arcs, nodes = (
        list(csv.DictReader((tmp_path / name).read_text().splitlines()))
        for name in ("n.csv", "n.nodes.csv")
    )
    keys = ("flow", "flow_arriving", "total_cost", "fixed_charges_paid")
    assert [[row[key] for key in keys] for row in arcs] == [
        ["100", "90", "200", "0"],
        ["90", "90", "95", "5"],
    ]
    keys = ("total_cost", "fixed_charges_paid", "opening_cost_paid")
    assert [[row[key] for key in keys] for row in nodes[:2]] == [
        ["130", "30", "0"],
        ["7", "0", "7"],
    ]
    graph = pwlgui.to_networkx(*solved)
    assert graph.edges["s", "m", "a0"]["flow_arriving"] == 90
    assert graph.nodes["m"]["opening_cost_paid"] == 7 and graph.graph["total_cost"] == 432


def test_a_plan_that_is_not_proved_is_never_called_optimal(tmp_path, solved):
    export = Export(solved[0], replace(solved[1], status="feasible", bound=400))
    notes = {end: registry.write(tmp_path / f"n.{end}", export) for end in ("csv", "xlsx", "dot")}
    assert "only the best so far" in notes["csv"][1]
    assert "Best so far" in (tmp_path / "n.dot").read_text()
    summary = dict(openpyxl.load_workbook(tmp_path / "n.xlsx")["Summary"].values)
    keys = ("status", "bound", "tolerance", "fixed_charge_cost", "site_opening_cost")
    assert [summary[key] for key in keys] == ["feasible", 400, 1e-9, 35, 7]
    registry.write(tmp_path / "n.graphml", export)
    about = nx.read_graphml(tmp_path / "n.graphml").graph
    assert (about["status"], about["bound"]) == ("feasible", 400)


def test_plain_formats_refuse_by_the_field_and_the_item(tmp_path, solved):
    with pytest.raises(InputError, match="cannot hold “Opening cost”, which node “m” has"):
        pwlgui.save(solved[0], tmp_path / "n.min")
    lossy = network_of(plan({name: {} for name in "smt"}, ARCS[:1], version=3))
    for network, expand in ((lossy, True), (replace(lossy, periods=("Jan", "Feb")), False)):
        with pytest.raises(InputError, match="cannot hold “Gain”, which arc “a0” has"):
            pwlgui.to_networkx(network, expand=expand)
    assert not list(tmp_path.iterdir())
