from dataclasses import replace
from fractions import Fraction

import pytest

from pwlgui.analysis.changes.advice import explain
from pwlgui.analysis.changes.sensitivity import ArcSensitivity, arc_sensitivity, sensitivity
from pwlgui.model.errors import Cancelled
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.evidence import check
from tests.analysis.what_if import FAR, HAIR, edited, optima, shifted, small, with_capacity
from tests.oracle import oracle, oracle_with_delivery


def still_optimal(solution, arc_id, shift):
    cost = solution.cost + shift * solution.flows[arc_id]
    return oracle(shifted(solution.network, arc_id, shift)) == ("optimal", cost)


@pytest.mark.parametrize("seed", range(8))
def test_every_figure_is_confirmed_by_solving_the_changed_network(seed):
    for solution in optima(seed, 8):
        network = solution.network
        _, cost, delivered = oracle_with_delivery(network)
        for row, (arc_id, figures) in enumerate(sensitivity(solution).items()):
            assert figures == arc_sensitivity(solution, row)
            curve, capacity = network.arc(arc_id).curve, network.arc(arc_id).curve.capacity
            wider = with_capacity(network, arc_id, None if capacity is None else capacity + HAIR)
            if solution.flows[arc_id] < 0:
                wider = edited(network, arc_id, curve=replace(curve, lower=curve.lower - HAIR))
            _, new_cost, new_delivered = oracle_with_delivery(wider)
            assert figures.capacity_value == (cost - new_cost) / HAIR
            assert figures.delivers_more == (new_delivered > delivered)
            for sign, limit in zip((-1, 1), figures.slope_shift, strict=True):
                assert still_optimal(solution, arc_id, sign * FAR if limit is None else limit)
                if limit is not None:
                    assert sign * limit >= 0
                    assert not still_optimal(solution, arc_id, limit + sign * HAIR)


def test_a_breakpoint_does_not_mislead():
    network = small({"s": 4, "t": -4}, ("st", [4], [1]), ("st", [9], [5]))
    assert sensitivity(solve(network)) == {
        "a0": ArcSensitivity(0, (None, 4)),
        "a1": ArcSensitivity(0, (-4, None)),
    }


def test_an_arc_is_not_its_own_detour():
    network = small({"s": 4, "t": -4}, ("st", [4, 10], [1, 3]))
    assert arc_sensitivity(solve(network), 0).slope_shift == (None, None)


def test_prices_and_flows_finer_than_the_network_give_the_same_figures():
    network = small({"s": 3, "t": -3}, ("st", [9], [2]), ("st", [9], [2]), balance="max-flow")
    flows, prices = [Fraction(1, 2), Fraction(5, 2)], [Fraction(1, 8), Fraction(17, 8)]
    solution = replace(
        solve(network), flow_column=Decimals.of(flows), price_column=Decimals.of(prices)
    )
    check(solution)
    assert arc_sensitivity(solution, 0) == ArcSensitivity(0, (0, 0))


def test_prices_far_apart_across_a_full_arc_do_no_harm():
    network = small({"s": 9, "t": -9}, ("st", [4], [2]), balance="max-flow")
    solution = replace(solve(network), price_column=Decimals.of([0, 10**30]))
    check(solution)
    assert arc_sensitivity(solution, 0) == ArcSensitivity(-2, (None, None), True)


def test_numbers_past_64_bits_stay_exact():
    big = 10**30
    network = small({"s": big, "t": -big}, ("st", [big - 1], [big]), ("st", [None], [3 * big + 1]))
    assert arc_sensitivity(solve(network), 0) == ArcSensitivity(2 * big + 1, (None, 2 * big + 1))


@pytest.mark.parametrize(
    ("balance", "other", "words"),
    [
        (
            "exact",
            [("st", [9], [5])],
            [
                "More capacity saves 3 per unit.",
                "These flows stay optimal unless the cost per unit rises by more than 3.",
            ],
        ),
        (
            "max-flow",
            [],
            [
                "More capacity delivers more, at a cost of 2 per unit.",
                "These flows stay optimal whatever the cost per unit is.",
            ],
        ),
    ],
)
def test_figures_in_words(balance, other, words):
    solution = solve(small({"s": 6, "t": -6}, ("st", [4], [2]), *other, balance=balance))
    assert explain(solution, 0, arc_sensitivity(solution, 0)) == words


def test_words_name_each_finite_limit_and_no_other():
    solution = solve(small({"s": 1, "t": -1}, ("st", [4], [2])))
    for fall in (None, 0, -7):
        for rise in (None, 0, 8):
            _, words = explain(solution, 0, ArcSensitivity(0, (fall, rise)))
            assert ("falls by more than 7" in words) == (fall == -7)
            assert ("rises by more than 8" in words) == (rise == 8)
            assert "∞" not in words


def test_it_can_be_cancelled():
    watch = Watch()
    watch.cancel()
    with pytest.raises(Cancelled):
        sensitivity(optima(1, 1)[0], watch)
