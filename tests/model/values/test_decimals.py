import random
from fractions import Fraction

import numpy as np
import pytest

from pwlgui.model.values.decimals import INT64_SAFE, Decimals, integers


def values(rng, count):
    """Small ones, and ones on either side of each limit of 64 bits."""
    size = rng.choice([9, 10**9, 10**17, 2**61, 2**62, 2**63, 2**64, 10**40])
    scale = rng.choice([1, 1, 10, 8, 10**19, 10**30])
    picks = [0, 1, size - 1, size, -size, 1 - size, rng.randint(-size, size)]
    return [Fraction(rng.choice(picks), scale) for _ in range(count)]


def holds(column, expected):
    safe = column.units.dtype == object or column.magnitude < INT64_SAFE
    whole = column.units.dtype != object or all(type(x) is int for x in column.units)
    return safe and whole and list(column) == expected


@pytest.mark.parametrize("seed", range(6))
def test_every_operation_agrees_with_fractions(seed):
    rng = random.Random(seed)
    for _ in range(100):
        count = rng.choice([0, 1, 5, 70])
        left, right = values(rng, count), values(rng, count)
        first, second = Decimals.of(left), Decimals.of(right)
        pairs = list(zip(left, right, strict=True))
        rows = np.array(rng.sample(range(count), count // 2), np.int64)
        assert holds(first, left)
        assert [first[row] for row in range(count)] == left
        assert first.total() == sum(left)
        assert holds(first - second, [a - b for a, b in pairs])
        assert holds(first.joined(second), left + right)
        assert holds(first.take(rows), [left[row] for row in rows])
        changed = first.put(rows, second.take(rows))
        assert holds(changed, [pair[row in rows] for row, pair in enumerate(pairs)])
        assert holds(first, left)
        assert first.differs(second).tolist() == [a != b for a, b in pairs]
        assert (first == second) == (left == right)
        assert [Fraction(text) for text in first.texts()] == left
        assert first.floats.tolist() == pytest.approx(list(map(float, left)), rel=1e-12, abs=0)


def test_equality_ignores_the_scale():
    assert Decimals(np.array([10, 250]), 1) == Decimals.of([1, 25])
    assert Decimals.of([1]) != Decimals.of([1, 1])


def test_a_put_that_changes_nothing_shares_the_column():
    column = Decimals.of([1, 2])
    assert column.put(np.array([1]), Decimals(np.array([20]), 1)) is column


def test_a_column_narrows_again_once_its_long_number_is_gone():
    column = Decimals.of([5, Fraction(1, 10**30)]).put(np.array([1]), Decimals.of([7]))
    assert (column.places, column.units.dtype, list(column)) == (0, np.int64, [5, 7])


@pytest.mark.parametrize("value", [2**62, -(2**62), 2**63, -(2**63), 2**64])
def test_large_values_become_pythons_integers(value):
    assert integers([1, value]).dtype == object
    assert integers([1, value]).tolist() == [1, value]


def test_floats_stay_finite_at_the_limits():
    assert np.isfinite(Decimals.of([10**308, Fraction(1, 10**308)]).floats).all()
