import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from pwlgui.model.curves.curve import CurveError
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.values.decimals import Decimals
from tests.random_networks import random_curve

UNITS = [1, 1, Fraction(1, 10), Fraction(1, 10**20), 10**9, 2**57, 10**30]
seeds = pytest.mark.parametrize("seed", range(3))


def some_curves(rng, count):
    flow_unit, slope_unit = rng.choice(UNITS), rng.choice(UNITS)
    segments = rng.choice([1, 4])
    return [random_curve(rng, segments, False, flow_unit, slope_unit) for _ in range(count)]


def listed(curves):
    return [curves[row] for row in range(len(curves))]


@seeds
def test_row_operations_agree_with_lists(seed):
    rng = random.Random(seed)
    for _ in range(60):
        count = rng.randint(0, 8)
        left, right = some_curves(rng, count), some_curves(rng, count)
        first, second = Curves.of(left), Curves.of(right)
        rows = np.array(rng.sample(range(count), rng.randint(0, count)), np.int64)
        mixed = [(right if row in rows else left)[row] for row in range(count)]
        changed = first.put(rows, second.take(rows))
        assert listed(first) == left
        assert list(first.capacity) == [curve.capacity or 0 for curve in left]
        assert listed(first.take(rows)) == [left[row] for row in rows]
        assert listed(first.joined(second)) == left + right
        assert listed(changed) == mixed
        assert changed == Curves.of(mixed)
        assert first.differs(changed).tolist() == [a != b for a, b in zip(left, mixed, strict=True)]
        assert first.put(rows, first.take(rows)) is first


@seeds
def test_costs_and_segments_agree_with_single_curves(seed):
    rng = random.Random(seed)
    for _ in range(150):
        curves, flows = some_curves(rng, rng.randint(0, 6)), []
        for curve in curves:
            marks = [0, curve.lower, *curve.finite_ends]
            between = Fraction(rng.choice(marks) + rng.choice(marks), 2)
            beyond = [max(marks) + rng.choice(UNITS)] if curve.capacity is None else []
            flows.append(rng.choice([*marks, between, *beyond]))
        table, column = Curves.of(curves), Decimals.of(flows)
        pairs = list(zip(curves, flows, strict=True))
        assert list(table.costs(column)) == [curve.cost(flow) for curve, flow in pairs]
        assert table.costs(column).total() == sum(curve.cost(flow) for curve, flow in pairs)
        above, below = (rows - table.starts[:-1] for rows in table.segments_at(column))
        assert above.tolist() == [curve.segment_above(flow) for curve, flow in pairs]
        assert below.tolist() == [curve.segment_below(flow) for curve, flow in pairs]


def is_valid(curves, row):
    try:
        curves[row].require_rising()
    except CurveError:
        return False
    return True


@seeds
def test_the_quick_check_finds_just_what_a_single_curve_refuses(seed):
    rng, refused = random.Random(seed), 0
    for _ in range(400):
        table = Curves.of([random_curve(rng) for _ in range(3)])
        name = rng.choice(["lower", "ends", "slopes"])
        column = getattr(table, name)
        row = rng.randrange(len(column))
        if name == "ends" and row + 1 in table.starts[1:][table.unlimited]:
            continue
        damaged = column.put(np.array([row]), Decimals.of([rng.randint(-7, 12)]))
        table = replace(table, **{name: damaged})
        expected = next((row for row in range(3) if not is_valid(table, row)), None)
        assert table.first_invalid() == expected
        refused += expected is not None
    assert 50 < refused < 350
