from dataclasses import replace

import pytest

from pwlgui.analysis.edit_words import edits_in_brief
from pwlgui.model.scenarios.recording import recorded
from pwlgui.model.scenarios.scenario import Scenario
from tests.random_plans import curve, network_of, plan


def network(least_stock=50, capacity=20, lower=None):
    shop = {"store": curve([100], [1], lower=[0, least_stock])}
    link = ("st", [0, capacity], [-2, 2], {"lower": -capacity})
    road = ("st", [9], [1], {"lower": lower or 0})
    return network_of(plan({"s": {}, "t": shop}, [link, road], periods=["Apr", "May"]))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"least_stock": 80}, "minimum stock at t from 50 to 80 in May"),
        ({"capacity": 12}, "capacity of s → t (a0) from 20 to 12"),
        ({"lower": 3}, "lower bound of s → t (a1) from 0 to 3"),
    ],
)
def test_one_changed_number_is_named(change, words):
    base = replace(network(), scenarios=(Scenario("then"),))
    base = recorded(base, "then", network(), network(**change))
    assert edits_in_brief(base, base.scenarios[0]) == words
