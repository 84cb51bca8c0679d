"""Charges, minimums, discounts and sites: against enumeration, and while the search goes on."""

import json
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import pwlgui
from pwlgui import cli
from pwlgui.formats import registry
from pwlgui.model.errors import Cancelled, InputError, SolverFault
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.watch import Watch
from pwlgui.solvers.choosing import search
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.engines import METHODS, OutOfTime
from pwlgui.solvers.evidence import certified, check
from pwlgui.solvers.kept_plan import KeptPlan
from tests.benchmarks import designs
from tests.design_oracle import design_oracle
from tests.random_designs import GAINS, random_designs
from tests.random_plans import curve, network_of, plan


def design(*parts, **top):
    return network_of(plan(*parts, **top) | {"version": 3})


def depots(dear=100):
    """Ten units go direct at 30 each, or through one of two depots."""
    nodes = {"s": {"supply": 10}, "a": {"opening_cost": 50}, "b": {"opening_cost": dear}}
    arcs = [
        (ends, [None], [cost])
        for ends, cost in zip(("sa", "at", "sb", "bt"), (2, 2, 1, 1), strict=True)
    ]
    return design(nodes | {"t": {"supply": -10}}, [*arcs, ("st", [None], [30])])


def test_the_published_and_worked_cases_by_every_method(corpus):
    expected = json.loads((corpus / "designs/expected.json").read_text(), parse_float=Fraction)
    networks = {name: pwlgui.load(corpus / f"designs/{name}.pwl.json") for name in expected}
    exact = [name for name, network in networks.items() if not network.has_gains]
    assert len(exact) >= 14
    for name, method in ((name, method) for name in exact for method in METHODS):
        answer = pwlgui.solve(networks[name], method)
        assert (answer.status, answer.cost) == (
            expected[name]["status"],
            expected[name].get("cost"),
        )
        assert answer.method == ("simplex" if method == "auto" else method)
        assert answer.tolerance is None


@pytest.mark.parametrize("seed", range(4))
def test_the_optimum_is_that_of_plain_enumeration(seed):
    seen, last = set(), None
    for document in random_designs(seed, 30):
        status, cost, met = design_oracle(document)
        network = network_of(document)
        # Another network's answer is a start like any other: the names are alike.
        answer = last = solve(network, METHODS[seed], start=last if seed % 2 else None)
        assert (answer.status, answer.cost, answer.bound) == (status, cost, cost), document
        assert bool(answer.message) == (status != "optimal")
        if cost is not None and network.balance == "max-flow":
            assert network.total_demand - answer.gone_short.total() == met
        seen.add((status, network.balance))
    assert len(seen) >= 6


def test_choices_and_gains_together():
    solved = 0
    for document in random_designs(1, 30, gains=GAINS, most_combinations=8):
        status, cost, _ = design_oracle(document)
        try:
            answer = solve(network_of(document))
        except InputError as error:
            assert str(error).startswith("give a capacity to")
            continue
        assert (answer.status, answer.cost) == (status, cost and pytest.approx(cost, rel=1e-7))
        solved += 1
    assert solved >= 27


def test_where_no_limit_follows_a_capacity_is_asked_for_by_name():
    nodes = {"s": {"make": curve([None], [0])}, "t": {"supply": -5, "sell": curve([None], [0])}}
    keys = {"charge": 9, "gain": 0.5}
    with pytest.raises(InputError, match="give a capacity to s → t"):
        solve(design(nodes, [("st", [None], [0], keys)]))
    assert solve(design(nodes, [("st", [40], [0], keys)])).cost == 9


@pytest.mark.parametrize("small", [0.001, 0.000001, 1])
def test_a_tiny_flow_pays_its_whole_charge_and_an_unused_arc_carries_nothing(small):
    nodes = {"s": {"make": curve([None], [0])}, "p": {}, "c": {"supply": -(10**9)}}
    arcs = [("sc", [None], [0]), ("sp", [None], [0], {"charge": 500}), ("ph", [None], [0])]
    arcs += [("pc", [None], [1]), ("sh", [None], [0], {"charge": 600})]
    answer = solve(design(nodes | {"h": {"supply": -small}}, arcs))
    assert (answer.status, answer.cost) == ("optimal", 500)
    assert (answer.flows["a1"], answer.flows["a4"]) == (Fraction(str(small)), 0)


def test_flow_out_and_back_does_not_count_towards_a_minimum_of_handling():
    nodes = {"s": {"supply": 2}, "t": {"supply": -2, "through": curve([None], [0], minimum=5)}}
    answer = solve(design(nodes, [("st", [0, 9], [0, 0], {"lower": -9})]))
    assert answer.status == "infeasible"
    assert "Removing the minimum order on handling at t would" in answer.message


def test_only_the_minimums_that_are_to_blame_are_named():
    nodes = {"s": {"supply": 10}, "m": {}, "t": {"supply": -10}}
    arcs = [("sm", [None], [1], {"minimum": 3}), ("mt", [None], [1], {"minimum": [5, 12]})]
    answer = solve(design(nodes, arcs, periods=["May", "June"]))
    assert "Removing the minimum order on m → t in June would" in answer.message
    assert answer.troubled_cells.tolist() == [4, 5]


def test_what_is_forced_open_is_paid_for_even_if_unused():
    network = depots()
    assert solve(network).cost == 90
    assert solve(network.put([replace(network.node("b"), always_open=True)])).cost == 120
    direct = replace(network.arc("a4"), charge=7, always_open=True)
    assert solve(network.put(arcs=[direct])).cost == 97
    assert solve(network.put(arcs=[replace(direct, minimum=1)])).flows["a4"] == 1


class Recorder(Watch):
    """Notes each plan that is shown, and cancels after `most` of them."""

    def __init__(self, most=0):
        self.shown, self.most = [], most
        super().__init__()

    def __setattr__(self, name, value):
        super().__setattr__(name, value)
        if name == "interim" and value:
            self.shown.append(value)
            if len(self.shown) == self.most:
                self.cancel()


@pytest.fixture(scope="module")
def sites():
    network = network_of(designs.make("sites", 8, 20))
    return network, designs.by_highs(designs.textbook_model(network))


def test_each_plan_on_the_way_is_checked_and_has_a_true_bound(sites):
    (network, least), watch = sites, Recorder()
    assert solve(network, watch=watch).cost == pytest.approx(least)
    costs = [each.cost for each in watch.shown]
    assert costs == sorted(costs, reverse=True) and costs[0] > least + 1
    for each in watch.shown:
        check(replace(each))
        assert each.status == "feasible" and each.bound <= least + 1e-6


def test_cancelling_leaves_the_best_plan_so_far(sites):
    with pytest.raises(Cancelled):
        solve(sites[0], watch=(watch := Recorder(most=2)))
    assert watch.interim.status == "feasible" and watch.interim.cost > sites[1]


def test_after_an_edit_the_last_choices_come_first():
    before, watch = solve(depots()), Recorder()
    after = solve(depots(dear=10), start=before, watch=watch)
    assert (watch.shown[0].cost, watch.shown[0].flows["a0"], after.cost) == (90, 10, 30)


def test_a_kept_plan_is_not_called_optimal_once_another_choice_has_become_cheaper():
    kept = KeptPlan.of(answer := solve(depots()))
    assert kept.proved_for(depots()).status == "optimal"
    # The flows and prices still prove themselves there, and cost the same.
    check(replace(answer, network=depots(dear=10)))
    assert kept.proved_for(depots(dear=10)) is None


def test_the_check_refuses_a_flow_below_its_minimum_and_a_bound_above_the_cost():
    nodes = {"s": {"supply": 10}, "t": {"supply": -10}}
    answer = solve(design(nodes, [("st", [None], [1], {"minimum": 4}), ("st", [None], [1])]))
    with pytest.raises(SolverFault, match="“a0”: the flow is below the minimum"):
        certified(replace(answer, flow_column=Decimals(np.array([3, 7]))))
    with pytest.raises(SolverFault, match="bound is above"):
        certified(replace(answer, bound=11))


@pytest.fixture
def saved(tmp_path):
    pwlgui.save(depots(dear=40), path := tmp_path / "n.pwl.json")
    return str(path)


@pytest.mark.parametrize("stop", [OutOfTime, KeyboardInterrupt])
def test_a_stopped_search_prints_its_plan_and_its_bound(saved, monkeypatch, capsys, stop):
    def stopped(*_):
        raise stop

    with monkeypatch.context() as patch:
        patch.setattr(search, "prove", stopped)
        assert cli.main(["solve", saved, "--json", "-o", saved]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["status"], answer["cost"], answer["bound"]) == ("feasible", 60, 20)
    assert registry.read(saved).solution.status == "feasible"
    assert cli.main(["solve", saved, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["status"] == "optimal"


def test_with_no_time_there_is_no_plan(saved, capsys):
    assert cli.main(["solve", saved, "--json", "--time-limit", "0"]) == 1
    assert json.loads(capsys.readouterr().out)["status"] == "unknown"
    assert pwlgui.solve(pwlgui.load(saved), time_limit=0).cost is None
    with pytest.raises(InputError, match="0 or more"):
        pwlgui.solve(pwlgui.load(saved), time_limit=-1)


def test_a_network_without_choices_or_gains_never_loads_highs(tmp_path):
    pwlgui.save(
        design({"s": {"supply": 1}, "t": {"supply": -1}}, [("st", [1], [1])]),
        path := tmp_path / "n.pwl.json",
    )
    script = "import sys, pwlgui.cli, pwlgui.ui.window; pwlgui.cli.main(sys.argv[1:]);"
    script += "sys.exit('highspy' in sys.modules)"
    words = ["solve", path, "--sensitivity", "--time-limit", "0", "-o", tmp_path / "n.html"]
    done = subprocess.run([sys.executable, "-c", script, *words], capture_output=True, text=True)
    assert (done.returncode, done.stdout.split(":")[0]) == (0, "Optimal")
    assert '"version": 1' in path.read_text()


def test_where_minimums_alone_are_to_blame_the_answer_claims_no_cut(tmp_path, capsys):
    nodes = {"s": {"supply": 10}, "t": {"supply": -10}}
    pwlgui.save(design(nodes, [("st", [None], [1], {"minimum": 12})]), tmp_path / "n.pwl.json")
    assert cli.main(["solve", str(tmp_path / "n.pwl.json"), "--json"]) == 1
    answer = json.loads(capsys.readouterr().out)
    assert "cut" not in answer and answer["evidence"] == [{"arc": "a0"}]


def test_a_minimum_that_is_in_the_way_in_several_periods_is_named_once():
    nodes = {"s": {"supply": 10}, "t": {"supply": -10}}
    network = design(nodes, [("st", [None], [1], {"minimum": 12})], periods=["May", "June"])
    assert "on s → t in May and June would" in solve(network).message
