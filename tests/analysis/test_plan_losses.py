"""Worst to lose, against really closing each arc of a plan."""

import os
import random
from fractions import Fraction

import pytest

from pwlgui.analysis.changes.rankings import losses
from pwlgui.model.values.numbers import brief
from pwlgui.solvers.dispatch import solve
from tests.driver import cells
from tests.plan_oracle import plan_oracle
from tests.random_plans import curve, network_of, plan, random_plan


def without(document, arc):
    return document | {"arcs": [each for each in document["arcs"] if each is not arc]}


@pytest.mark.parametrize("balance", ["exact", "meet-demand", "max-flow"])
@pytest.mark.parametrize("seed", range(int(os.environ.get("PWLGUI_SEEDS", 1))))
def test_every_arc_whose_closing_does_harm_is_listed_with_that_harm(seed, balance):
    rng, tried = random.Random(seed), 0
    while tried < 30:
        document = random_plan(rng) | {"balance": balance}
        if (solution := solve(network_of(document))).status != "optimal":
            continue
        tried += 1
        ranking, harms = losses(solution), {}
        rows = dict(zip(ranking.ids, ranking.table.rows, strict=True))
        for arc in document["arcs"]:
            status, cost, met = plan_oracle(without(document, arc))
            if status != "optimal":
                assert rows[arc["id"]][-1].startswith("Infeasible")
                harms[arc["id"]] = (1, 0, 0)
                continue
            extra, lost = round(cost - float(solution.cost), 6), 0
            if balance == "max-flow":
                lost = Fraction(round(2 * (plan_oracle(document)[2] - met)), 2)
            if lost > 0 or extra > 0:
                harms[arc["id"]] = (0, max(0, lost), extra)
                words = f"Delivers {brief(lost)} less" if lost > 0 else "Costs more"
                words += f", but delivers {brief(-lost)} more" if lost < 0 else ""
                assert rows[arc["id"]][-2:] == (pytest.approx(extra), words)
        assert set(rows) == set(harms)
        listed = [harms[key] for key in ranking.ids]
        assert listed == sorted(listed, reverse=True)


def test_an_arc_is_listed_though_closing_it_leaves_less_of_a_backlog(user):
    nodes = {
        "s": {
            "make": curve([6, None], [[10, 9, 10], 12], lower=1),
            "store": curve([0, 12], [-7, 6], lower=-2, initial=4),
        },
        "t": {"supply": -7, "make": curve([[7, 6, 6], 12, 21], [12, 21, 24], lower=1)},
    }
    arcs = [("ts", [None], [9]), ("st", [[12, 13, 14], 15, None], [[-1, -1, -3], [1, 0, 0], 15])]
    user.open(network_of(plan(nodes, arcs, balance="max-flow", periods=["p0", "p1", "p2"])))
    user.keys("F5", "Ctrl+3")
    user.choose(user.page.kind, "lose")
    assert [(row[0], *row[-2:]) for row in user.wait_for(lambda: cells(user.page.sheet))] == [
        ("s → t", "273", "Costs more")
    ]
    user.choose(user.page.kind, "short")
    assert user.wait_for(lambda: cells(user.page.sheet))[0][-1].startswith(
        "Still owed when the plan ends: 2."
    )
