import random
from fractions import Fraction

import pytest

from pwlgui.model.curves.curve import Curve, CurveError
from tests.random_networks import random_curve

CURVES = [random_curve(random.Random(seed)) for seed in range(300)]


def slope_of_unit(curve, flow):
    """What the unit from `flow` to `flow + 1` costs."""
    pairs = zip(curve.breakpoints, curve.slopes, strict=True)
    return next((slope for end, slope in pairs if end is None or flow < end), curve.slopes[-1])


def flows_of(curve):
    return range(curve.start, (30 if curve.capacity is None else curve.capacity) + 1)


def test_cost_is_the_sum_of_the_units_from_zero():
    for curve in CURVES:
        for flow in flows_of(curve):
            units = range(min(flow, 0), max(flow, 0))
            total = sum(slope_of_unit(curve, unit) for unit in units)
            assert curve.cost(flow) == (total if flow > 0 else -total)
            assert curve.slopes[curve.segment_above(flow)] == slope_of_unit(curve, flow)
            assert curve.slopes[curve.segment_below(flow)] == slope_of_unit(curve, flow - 1)


@pytest.mark.parametrize(
    ("breakpoints", "slopes", "lower", "part", "segment", "cause"),
    [
        ((), (), 0, "breakpoint", 0, "at least one"),
        ((1, 2), (1,), 0, "slope", 0, "needs one slope"),
        ((None, 2), (1, 2), 0, "breakpoint", 0, "only the last"),
        ((1, 3, 3), (1, 2, 3), 0, "breakpoint", 2, "must rise"),
        ((1, 2), (2, 1), 0, "slope", 1, "must not fall"),
        ((-1,), (1,), -5, "breakpoint", 0, "is negative"),
        ((-3, 4), (1, 2), -2, "breakpoint", 0, "lies below"),
        ((4,), (1,), 5, "lower", 0, "above the capacity"),
    ],
)
def test_a_broken_rule_points_at_its_value(breakpoints, slopes, lower, part, segment, cause):
    with pytest.raises(CurveError, match=cause) as caught:
        Curve(breakpoints, slopes, lower).require_rising()
    assert (caught.value.part, caught.value.segment) == (part, segment)


def test_segments_start_at_zero_or_a_negative_lower_bound():
    assert Curve((4, None), (1, 3), 2).segments() == [(0, 4, 1), (4, None, 3)]
    assert Curve((0, 5), (-1, 1), -5).segments() == [(-5, 0, -1), (0, 5, 1)]


def test_a_new_capacity_changes_no_cost():
    for curve in CURVES:
        for capacity in (max(curve.lower, 0), 5, Fraction(11, 2), 40, None):
            changed = curve.with_capacity(capacity)
            assert (changed.capacity, changed.lower) == (capacity, curve.lower)
            for flow in range(curve.start, 45 if capacity is None else int(capacity) + 1, 3):
                assert changed.cost(flow) == curve.cost(flow)


def test_a_two_way_arc_costs_the_same_in_both_directions():
    for curve in (one for one in CURVES if one.slopes[0] >= 0 >= one.lower and one.capacity != 0):
        both = curve.two_way(100)
        assert (both.capacity, both.lower) == (curve.capacity, -(curve.capacity or 100))
        for flow in (flow for flow in flows_of(curve) if flow >= 0):
            assert both.cost(-flow) == both.cost(flow) == curve.cost(flow)
        assert both.two_way(100) == both


def test_a_negative_cost_cannot_run_both_ways():
    with pytest.raises(CurveError, match="both ways"):
        Curve((5,), (-1,)).two_way(100)
