import random
from fractions import Fraction
from itertools import combinations

import pytest

from pwlgui.costs.shapes import SHAPES, NotConvex, curve_from_points, curve_from_segments
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.values.numbers import parse, to_text

BY_KEY = {shape.key: shape for shape in SHAPES}


def fit(key, **values):
    return BY_KEY[key].fit(values)


def measured_error(curve, formula):
    flows = [Fraction(curve.capacity * k, 500) for k in range(501)]
    return max(abs(float(curve.cost(x)) - formula(float(x))) for x in [*flows, *curve.breakpoints])


@pytest.mark.parametrize("shape", SHAPES, ids=BY_KEY)
def test_defaults_give_short_numbers_and_a_preview_within_the_error(shape):
    found = shape.fit({parameter.key: parameter.default for parameter in shape.parameters})
    assert all(len(to_text(x)) <= 5 for x in (*found.curve.finite_ends, *found.curve.slopes))
    assert len(found.exact) >= 2
    for flow, cost in found.exact:
        assert abs(found.curve.cost(parse(repr(flow))) - cost) <= found.largest_error + 1e-9


def test_shapes_that_are_piecewise_linear_already():
    assert fit("linear", cost=-2, capacity=5).curve == Curve((5,), (-2,))
    assert fit("tiers", cost=2, rise=3, size=4).curve == Curve((4, 8, None), (2, 5, 8))
    assert fit("tiers", capacity=15).curve == Curve((10, 15), (1, 2))
    assert fit("tiers", rise=0).curve == Curve((None,), (1,))
    assert fit("penalty").curve == Curve((10, None), (-2, 1))
    assert fit("penalty", band=3, capacity=40).curve == Curve((7, 13, 40), (-2, 0, 1))
    assert fit("penalty", band=15).curve == Curve((25, None), (0, 1))
    assert fit("penalty", target=0).curve == Curve((None,), (1,))


def test_a_quadratic_is_met_at_every_breakpoint():
    found = fit("quadratic", linear=0, square=1, capacity=6, segments=3)
    assert (found.curve, found.largest_error) == (Curve((2, 4, 6), (2, 6, 10)), 1)


@pytest.mark.parametrize("seed", range(10))
def test_the_stated_error_is_neither_too_small_nor_much_too_large(seed):
    rng = random.Random(seed)
    a, b, c = (Fraction(rng.randint(1, 900), rng.choice([1, 10, 100])) for _ in range(3))
    beta = rng.choice([Fraction(1, 2), 1, Fraction(5, 2), 4, 8])
    size = {"capacity": c * rng.randint(1, 3), "segments": rng.randint(1, 14)}
    road = fit("bpr", time=a, practical=c, alpha=b / 100, beta=beta, **size)
    for found, formula in (
        (fit("quadratic", linear=-a, square=b, **size), lambda x: b * x * x - a * x),
        (road, lambda x: a * x * (1 + b / 100 * (x / c) ** beta)),
    ):
        measured = measured_error(found.curve, formula)
        assert measured * (1 - 1e-9) <= found.largest_error <= measured * 1.03


def test_many_segments_stay_distinct():
    assert len(fit("quadratic", capacity=7, segments=499).curve.slopes) == 499
    assert fit("bpr", segments=500).largest_error < fit("bpr").largest_error / 1000
    assert fit("bpr", alpha=0).curve == Curve((200,), (10,))


@pytest.mark.parametrize(
    ("key", "values", "words"),
    [
        ("linear", {"cost": None}, "Cost per unit: type a number"),
        ("linear", {"capacity": -1}, "Capacity: it must be at least 0"),
        ("quadratic", {"square": -1}, "Square term b: it must be at least 0"),
        ("quadratic", {"segments": Fraction(5, 2)}, "Segments: it must be a whole number"),
        ("tiers", {"tiers": 10**9}, "Tiers: it must be at most 500"),
        ("bpr", {"practical": 0}, "Practical capacity c: it must be more than 0"),
        ("bpr", {"capacity": 10**300, "beta": 20}, "too large"),
    ],
)
def test_bad_values_are_named(key, values, words):
    with pytest.raises(InputError, match=words):
        fit(key, **values)


def test_points_in_any_order_with_collinear_ones_joined():
    found = curve_from_points([(10, 22), (2, 2), (4, 4), (4, 4)])
    assert (found.curve, found.largest_error) == (Curve((4, 10), (1, 3)), 0)
    assert "(0, 0) was added" in found.note


def test_a_fixed_cost_is_left_out_and_negative_flows_set_the_lower_bound():
    found = curve_from_points([(-3, 11), (0, 5), (4, 9)])
    assert found.curve == Curve((0, 4), (-2, 1), -3)
    assert "fixed cost of 5" in found.note


def test_slopes_that_are_no_decimals_are_rounded_and_stay_convex():
    exact_rise = 3 * parse("0.6666667")
    found = curve_from_points([(0, 0), (3, 2), (6, 2 + exact_rise), (9, 9)])
    assert found.curve == Curve((6, 9), (parse("0.666667"), parse("1.66667")))
    assert 0 < found.largest_error < 1e-4


@pytest.mark.parametrize("seed", range(15))
def test_the_envelope_is_the_lowest_chord_at_every_point(seed):
    rng = random.Random(seed)
    flows = sorted(rng.sample(range(1, 30), 6))
    points = [(0, 0), *((x, rng.randint(-9, 40)) for x in flows), (30, -99)]
    with pytest.raises(NotConvex, match="falls from") as caught:
        curve_from_points([*points, (31, 500)])
    envelope = caught.value.envelope
    for x, y in points:
        lowest = min(
            ay + Fraction(by - ay, bx - ax) * (x - ax)
            for (ax, ay), (bx, by) in combinations(points, 2)
            if ax <= x <= bx
        )
        assert abs(envelope.curve.cost(x) - lowest) < 1e-3
        assert y - envelope.curve.cost(x) <= envelope.largest_error


def test_segments_are_kept_as_given():
    assert curve_from_segments([(4, 1), (6, 1), (None, 3)]).curve == Curve((4, 6, None), (1, 1, 3))
    assert curve_from_segments([(0, 9), (4, 1)]).curve == Curve((4,), (1,))


@pytest.mark.parametrize(
    ("rows", "envelope", "error"),
    [
        ([(2, 5), (4, 1), (6, 7)], Curve((4, 6), (3, 7)), 4),
        ([(2, 1), (4, 9), (None, 2)], Curve((2, None), (1, 2)), 14),
    ],
)
def test_falling_slopes_get_their_envelope(rows, envelope, error):
    with pytest.raises(NotConvex) as caught:
        curve_from_segments(rows)
    assert (caught.value.envelope.curve, caught.value.envelope.largest_error) == (envelope, error)


@pytest.mark.parametrize(
    ("make", "rows", "words"),
    [
        (curve_from_points, [], "at least two points"),
        (curve_from_points, [(0, 0)], "at least two points"),
        (curve_from_points, [(1, 2), (1, 3)], "the flow 1 has two costs"),
        (curve_from_points, [(-4, 2), (-1, 3)], "0 or more"),
        (curve_from_segments, [], "at least one breakpoint"),
        (curve_from_segments, [(4, 2), (3, 1)], "breakpoints must rise"),
    ],
)
def test_unusable_rows_are_explained(make, rows, words):
    with pytest.raises(InputError, match=words):
        make(rows)
