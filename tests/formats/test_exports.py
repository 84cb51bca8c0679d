"""Every export is read back, by us or by the program that it is meant for."""

import json
import random
import re
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.model.details import Note
from pwlgui.model.errors import InputError
from pwlgui.model.items import Node
from pwlgui.model.network import Network
from pwlgui.solvers.dispatch import solve
from tests.formats.samples import AWKWARD_NAMES, awkward_network, two_nodes
from tests.oracle import oracle
from tests.random_networks import random_network


def run(*command):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def glpsol(path, kind):
    """The least cost, or `None` where there is no optimum."""
    run("glpsol", kind, path, "--nopresol", "-w", path.with_suffix(".out"))
    words = re.search(r"^s bas .*", path.with_suffix(".out").read_text(), re.MULTILINE)[0].split()
    return float(words[6]) if words[4:6] == ["f", "f"] else None


@pytest.mark.parametrize("extension", ["csv", "tsv", "xlsx", "graphml"])
def test_our_own_files_reopen_as_the_same_network(tmp_path, extension):
    for seed in range(60):
        network = awkward_network(seed)
        path = tmp_path / f"n{seed}.{extension}"
        registry.write(path, Export(network, solve(network) if seed % 2 else None))
        assert registry.read(path).network == network, seed


@pytest.mark.parametrize("extension", ["pwl.json", "csv", "xlsx", "graphml"])
@pytest.mark.parametrize("names", [[], ["", "nul\0"], AWKWARD_NAMES], ids=len)
def test_networks_without_arcs_reopen(tmp_path, extension, names):
    network = Network.of([Node(name, 1) for name in names], [])
    registry.write(tmp_path / f"n.{extension}", Export(network))
    assert registry.read(tmp_path / f"n.{extension}").network == network


@pytest.mark.parametrize("extension", ["xlsx", "graphml"])
def test_title_and_units_are_kept_and_losses_named(tmp_path, extension):
    network = two_nodes(title="T & <t>", description="a\nb", flow_unit="t", cost_unit="€")
    noted = replace(network, details=replace(network.details, notes=(Note("n", (0.0, 0.0)),)))
    notes = registry.write(tmp_path / f"n.{extension}", Export(noted))
    assert "This format does not hold notes." in notes
    assert registry.read(tmp_path / f"n.{extension}").network == network


def test_glpsol_finds_the_same_optimum_in_the_lp_file(tmp_path):
    for network in [Network(), *map(awkward_network, range(80))]:
        registry.write(tmp_path / "n.lp", Export(network))
        cost = oracle(network)[1]
        assert glpsol(tmp_path / "n.lp", "--lp") == (cost and pytest.approx(float(cost)))


def test_dimacs_has_the_same_optimum_for_us_and_for_glpsol(tmp_path):
    compared = 0
    for network in map(awkward_network, range(80)):
        status, cost = oracle(network)
        if status != "optimal" and network.balance == "max-flow":
            with pytest.raises(InputError, match="no optimum"):
                registry.write(tmp_path / "n.min", Export(network))
        elif status != "unbounded":
            notes = " ".join(registry.write(tmp_path / "n.min", Export(network)))
            scale = re.search(r"total cost by (\d+)", notes)
            scaled = cost and cost * int(scale[1] if scale else 1)
            assert solve(registry.read(tmp_path / "n.min").network).cost == scaled
            assert glpsol(tmp_path / "n.min", "--mincost") == scaled
            compared += 1
    assert compared > 50


def test_networkx_solves_the_expanded_graph_to_the_same_optimum():
    solved = [(network, solve(network)) for network in map(awkward_network, range(80))]
    optimal = [pair for pair in solved if pair[1].status == "optimal"]
    for network, solution in optimal:
        graph = pwlgui.to_networkx(network, expand=True)
        cost = nx.network_simplex(graph)[0] + graph.graph["fixed_cost"]
        assert Fraction(cost) == solution.cost
    assert len(optimal) > 30


def test_networkx_solves_our_graphml(tmp_path):
    for seed in range(20):
        network = random_network(random.Random(seed), segments=1, balance="exact", plain=True)
        if (solution := solve(network)).status == "optimal":
            registry.write(tmp_path / "n.graphml", Export(network))
            assert nx.min_cost_flow_cost(nx.read_graphml(tmp_path / "n.graphml")) == solution.cost


def test_graphviz_draws_every_node_and_arc(tmp_path):
    network = awkward_network(1).put([Node(name) for name in AWKWARD_NAMES])
    registry.write(tmp_path / "n.dot", Export(network, solve(network)))
    drawing = json.loads(run("dot", "-Tjson", tmp_path / "n.dot"))
    assert (len(drawing["objects"]), len(drawing["edges"])) == (
        len(network.nodes),
        len(network.arcs),
    )
    shown = {step.get("text") for node in drawing["objects"] for step in node["_ldraw_"]}
    assert {"<b>&amp;", "back\\slash", 'say "hi"', "北京"} <= shown
