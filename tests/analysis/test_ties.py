import json
from random import Random

import pytest

from pwlgui.analysis.changes.ties import Ties
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.solvers.dispatch import solve
from tests.plan_oracle import ranges_at_least_cost
from tests.random_plans import curve, network_of, plan, random_plan


def with_like_costs(document):
    """Rounding the costs per unit to a few values makes ties common."""

    def coarse(value):
        return list(map(coarse, value)) if isinstance(value, list) else int(value / 5)

    def hook(members):
        return members | {"slopes": coarse(members["slopes"])} if "slopes" in members else members

    return json.loads(json.dumps(document), object_hook=hook)


@pytest.mark.parametrize("seed", range(3))
def test_ties_and_ranges_are_those_of_the_linear_programme(seed):
    rng, outcomes = Random(seed), []
    while len(outcomes) < 30:
        document = random_plan(rng, rng.choice([0, 0, 2]))
        document = with_like_costs(document) if len(outcomes) % 2 else document
        solution = solve(network := network_of(document), rng.choice(["simplex", "path"]))
        if solution.status != "optimal":
            continue
        ties, movable = Ties(solution), []
        for (role, name, period), (least, most) in ranges_at_least_cost(document).items():
            row = (network.arcs if role == FLOW else network.nodes).ids.index[name]
            found = ties.range_of(spot := Spot(role, row, period))
            if least == most is not None:
                assert found is None
                continue
            movable.append(spot)
            assert [end.amount for end in found] == [least, most]
            for other in (end.plan for end in found if end.plan):
                assert other.cost == solution.cost
                if network.balance == "max-flow":
                    assert other.gone_short.total() == solution.gone_short.total()
        assert ties.exist() == bool(movable)
        assert ties.where() in (movable or [None])
        outcomes.append(bool(movable))
    assert 5 < sum(outcomes) < 25


@pytest.mark.parametrize("handling", [{}, {"through": curve([None], [0])}])
def test_out_and_back_over_one_free_two_way_arc_is_no_other_plan(handling):
    free = ("st", [None], [0], {"lower": None})
    nodes = {"s": handling, "t": handling}
    assert not Ties(solve(network_of(plan(nodes, [free])))).exist()
    assert Ties(solve(network_of(plan(nodes, [free, free])))).exist()
