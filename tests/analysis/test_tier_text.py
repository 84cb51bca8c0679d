import random

import pytest

from pwlgui.analysis.tier_text import BETWEEN, tier_texts
from pwlgui.drawing.appearance import curve_in_brief
from pwlgui.editor.typed import lists_tiers, parse_curve
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.values.numbers import to_text
from tests.random_networks import random_network

PLAIN = Curve((None,), (0,))


@pytest.mark.parametrize(
    ("curve", "label"),
    [
        (Curve((None,), (5,)), "5 each"),
        (Curve((4, 10, None), (-1, 3, 5)), "0–4 at −1 · 4–10 at 3 · 10+ at 5"),
        (Curve((10,), (1,), 2), "2–10 at 1"),
        (Curve((4, 10), (1, 3), 6), "0–4 at 1 · 4–10 at 3 · at least 6"),
        (Curve((10,), (1,), -5), "−5 to 10 at 1"),
        (Curve((None,), (1,), None), "−∞ to ∞ at 1"),
        (Curve((10,), (1,)).two_way(100), "↔ 0–10 at 1"),
    ],
)
def test_a_label_is_a_price_list_that_can_be_typed_back(curve, label):
    network = Network.of([Node("a"), Node("b")], [Arc("p", "a", "b", curve)])
    assert curve_in_brief(network, 0) == label
    assert parse_curve(label, curve if curve.is_two_way else PLAIN) == curve


def test_a_list_is_read_back_in_the_window_s_language(monkeypatch):
    chinese = {
        "{amount} at {cost}": "{amount} 单价 {cost}",
        "{start} to {end}": "{start} 到 {end}",
    }
    monkeypatch.setattr("pwlgui.model.text._translate", lambda text: chinese.get(text, text))
    curve = Curve((4, None), (1, 3), -2)
    text = BETWEEN.join(tier_texts(curve, to_text, to_text))
    assert text == "-2 到 4 单价 1 · 4+ 单价 3" and parse_curve(text, PLAIN) == curve


def test_any_curve_is_read_back_from_its_list():
    for seed in range(60):
        for curve in random_network(random.Random(seed)).arcs.curves:
            assert parse_curve(BETWEEN.join(tier_texts(curve, to_text, to_text)), PLAIN) == curve


@pytest.mark.parametrize(
    "text",
    [
        *("4 @ 1 · ∞ @ 3", "4 @ 1\n∞ @ 3", "0–4 at 1\n4+ at 3"),
        *("0-4 at 1, 4+ at 3", "0 to 4 at £1; 3 each"),
    ],
)
def test_other_ways_to_write_tiers(text):
    assert lists_tiers(text) and parse_curve(text, PLAIN) == Curve((4, None), (1, 3))


@pytest.mark.parametrize("text", ["0–4 at 1 · 6–10 at 3", "0–4 at 1 · … · 9+ at 3", "0–4 at 1 …"])
def test_a_list_with_a_gap_is_refused(text):
    with pytest.raises(InputError):
        parse_curve(text, PLAIN)


@pytest.mark.parametrize("name", ["Depot at Leeds", "2 Mills at Leeds"])
def test_a_name_is_no_list(name):
    assert not lists_tiers(name)
