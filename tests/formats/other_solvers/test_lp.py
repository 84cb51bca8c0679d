"""The LP of a network with choices or gains has the optimum that we find, for other solvers too."""

import json
import re
from dataclasses import replace

import highspy
import pytest

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.model.errors import InputError
from pwlgui.model.scenarios.scenario import BALANCES
from tests.formats.test_exports import run
from tests.random_designs import GAINS, random_designs
from tests.random_plans import network_of, plan


def glpsol(path):
    """The least cost, or `None` where there is no optimum."""
    run(
        "glpsol",
        "--lp",
        path,
        "--nopresol",
        "--nointopt",
        "--tmlim",
        "20",
        "-w",
        path.with_suffix(".out"),
    )
    words = re.search(r"^s .*", path.with_suffix(".out").read_text(), re.MULTILINE)[0].split()
    return float(words[-1]) if words[4:-1] in (["o"], ["f", "f"]) else None


def highs(path):
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0)
    solver.setOptionValue("threads", 1)  # The first run of a process fixes this for all others.
    assert solver.readModel(str(path)) != highspy.HighsStatus.kError
    solver.run()
    is_solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver.getObjectiveValue() if is_solved else None


def near(cost):
    return None if cost is None else pytest.approx(float(cost), rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("balance", BALANCES)
@pytest.mark.parametrize(
    "kinds", [{}, {"gains": GAINS}, {"gains": GAINS, "choices": False}], ids=str
)
def test_other_solvers_find_the_same_optimum(tmp_path, balance, kinds):
    compared, path = 0, tmp_path / "n.lp"
    for document in random_designs(5, 12, **kinds):
        network = replace(network_of(document), balance=balance)
        try:
            solution = pwlgui.solve(network)
        except InputError as error:
            assert "give a capacity" in str(error)
            continue
        try:
            registry.write(path, Export(network, solution))
        except InputError:
            assert not solution.has_plan, document
            continue
        cost = solution.cost
        assert (glpsol(path), highs(path)) == (near(cost), near(cost)), document
        compared += cost is not None
    assert compared >= 3


def test_the_shared_designs_have_their_optimum(corpus, tmp_path):
    for name, wanted in json.loads((corpus / "designs/expected.json").read_text()).items():
        network, path = pwlgui.load(corpus / f"designs/{name}.pwl.json"), tmp_path / "n.lp"
        if wanted["status"] == "unbounded" and network.has_choices:
            with pytest.raises(InputError, match="without end"):
                pwlgui.save(network, path)
            continue
        pwlgui.save(network, path)
        assert glpsol(path) == near(wanted.get("cost")), name


def test_comments_name_the_binaries_and_what_is_forced_open_is_paid(tmp_path):
    nodes = {"s": {"supply": 9}, "m": {"opening_cost": 4}, "t": {"supply": -9}}
    arcs = [
        ("sm", [5, 20], [3, 1], {"discount": True}),
        ("mt", [20], [0], {"charge": 2}),
        ("st", [20], [9], {"charge": 100, "always_open": True}),
    ]
    pwlgui.save(network_of(plan(nodes, arcs, version=3)), path := tmp_path / "n.lp")
    text = path.read_text()
    assert "\\ y2: 1 if a1 is used\n\\ z2: 1 if m is open\n\\ d1_2: 1 if a0 reaches" in text
    assert text.endswith("Binaries\n y2\n z2\n d1_2\nEnd\n")
    assert glpsol(path) == 15 + 4 + 4 + 2 + 100


def test_a_plan_that_is_not_proved_does_not_say_how_much_can_be_delivered(tmp_path):
    nodes = {"s": {"supply": 9}, "t": {"supply": -9}}
    arcs = [("st", [20], [2], {"minimum": 3})]
    network = network_of(plan(nodes, arcs, version=3, balance="max-flow"))
    best = pwlgui.solve(network)
    idle = replace(best, status="feasible", cost=0, flow_column=best.flow_column - best.flow_column)
    registry.write(tmp_path / "n.lp", Export(network, idle))
    assert glpsol(tmp_path / "n.lp") == 18


def test_a_tiny_flow_pays_its_charge_under_a_huge_limit(tmp_path):
    nodes = {"s": {"supply": 10**9 + 1}, "m": {}, "t": {"supply": -(10**9)}, "u": {"supply": -1}}
    arcs = [(ends, [None], [slope]) for ends, slope in (("st", 0), ("mu", 0), ("mt", 1))]
    arcs.append(("sm", [None], [0], {"charge": 500}))
    pwlgui.save(network_of(plan(nodes, arcs, version=3)), tmp_path / "n.lp")
    assert (glpsol(tmp_path / "n.lp"), highs(tmp_path / "n.lp")) == (near(500), near(500))
