"""Files that others wrote."""

import json
from fractions import Fraction

import pytest

import pwlgui
from pwlgui.cli import main
from pwlgui.formats import registry
from pwlgui.formats.exchange import ReadOptions
from pwlgui.model.errors import InputError


@pytest.mark.parametrize(
    ("name", "cost"),
    [
        ("glpk_sample.min", 213),
        ("mcfclass_sample.dmx", 9),
        ("gridgen_Network3.dmx", 12909051),
        ("netgen_8_08a.min", 142274536),
        ("circulation_100_0_10.min", -352582),
        ("gte_bad.40", 52099553858),
        ("flowlessly_neg_costs.in", 12),
        ("firmament_100m_4j.in", 268820),
        ("fleet_TablesAreCorrect.min", -574807),
    ],
)
def test_dimacs(corpus, name, cost):
    assert pwlgui.solve(pwlgui.load(corpus / "files/dimacs" / name)).cost == cost


@pytest.mark.parametrize(
    ("names", "options", "cost"),
    [
        ("gurobi/edges.csv gurobi/nodes.csv", {}, 31),
        ("pyomo/arcs.csv pyomo/nodes.csv", {"positive": "demand"}, 5),
        (
            "glpk_transp/distances.csv glpk_transp/plants.csv glpk_transp/markets.csv",
            {"balance": "meet-demand"},
            1707.5,
        ),
        ("tableau_spaces.txt", {}, 152535),
        ("matrix_csv/cost_origins_to_destinations.csv", {}, 0),
        (
            "calvin/SR_CLE-D94_links_noheader.csv",
            {"columns": ("i", "j", "k", "cost", "gain", "lower", "upper")},
            pytest.approx(-332.7888658643743, abs=1e-6),
        ),
    ],
)
def test_tables(corpus, names, options, cost):
    path, *nodes = (corpus / "files/tables" / name for name in names.split())
    assert registry.is_table(path)
    network = registry.read(path, ReadOptions(tuple(nodes), **options)).network
    assert float(pwlgui.solve(network).cost) == cost


@pytest.mark.parametrize(
    ("name", "nodes", "arcs", "first", "position"),
    [
        ("yed_manual_4node", 4, 4, "A", (343, 206)),
        ("yed_groups", 5, 4, "Ivrea", (35, 113.37646484375)),
        ("gephi_miserables", 77, 254, "Valjean", (-87.93029, 6.8120565)),
        ("cytoscape3_manual_4node", 4, 4, "Gene4_name", None),
        ("igraph_cost266_capacity", 16, 44, "1", None),
        ("osmnx_short", 1, 0, "178877282", (0, 0)),
    ],
)
def test_graphml(corpus, name, nodes, arcs, first, position):
    network = pwlgui.load(corpus / f"files/graphml/{name}.graphml")
    assert (len(network.nodes), len(network.arcs)) == (nodes, arcs)
    assert (network.nodes.ids[0], network.node(first).position) == (first, position)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("dimacs/maxflow_not_min.max", "maximum-flow problem"),
        ("tables/calvin/SR_CLE-D94_links_noheader.csv", "no row has headings"),
        ("tables/ticdat/cost.csv", "several commodities"),
    ],
)
def test_refusals(corpus, name, message):
    with pytest.raises(InputError, match=message):
        pwlgui.load(corpus / "files" / name)


def test_calvin_opens_as_it_is(corpus):
    network = pwlgui.load(corpus / "designs/calvin_links.csv.gz")
    assert float(pwlgui.solve(network).cost) == pytest.approx(-197_450_129.188, rel=1e-9)


def test_cases_survive_every_format_that_reopens(corpus, tmp_path):
    expected = json.loads((corpus / "cases/expected.json").read_text("utf-8"), parse_float=Fraction)
    for name in expected:
        network = pwlgui.load(corpus / f"cases/{name}.pwl.json")
        for extension in ("pwl.json", "csv", "xlsx", "graphml"):
            pwlgui.save(network, tmp_path / f"n.{extension}")
            assert pwlgui.load(tmp_path / f"n.{extension}") == network, (name, extension)


def test_every_shared_import_holds_on_the_command_line(corpus, capsys, monkeypatch):
    monkeypatch.chdir(corpus / "imports")
    failures = []
    for name, wanted in json.loads((corpus / "imports/expected.json").read_text("utf-8")).items():
        status = main(["solve", name, "--json", *wanted.get("flags", [])])
        answer, said = capsys.readouterr()
        if status == 2:
            holds = wanted.get("refusal", "\0") in said
        else:
            holds = json.loads(answer).get("cost") == wanted.get("cost", "none")
            holds |= all(word in said for word in wanted.get("warning", ["\0"]))
        failures += [] if holds else [(name, said)]
    assert failures == []


def test_refused_cases(corpus):
    for path in (corpus / "cases/refused").iterdir():
        with pytest.raises(InputError, match=path.name):
            pwlgui.load(path)
