"""Figures of a network with gains, which no decimal of a useful length gives exactly."""

from fractions import Fraction

import numpy as np

from pwlgui.model.values.decimals import INT64_SAFE, Decimals, Floats, integers
from pwlgui.model.values.numbers import Number, exact

TOLERANCE: Number = exact(Fraction(1, 10**9))
"""The share of the figures involved by which a balance or a cost may be out."""
_DIGITS, _ROUND_DIGITS = 12, 8
_SLACK = 3e-11
_LEAST = 1e-200


def tidied(values: Floats, among: Floats | None = None, slack: float = _SLACK) -> Decimals:
    """To 12 digits, but 100 for 99.9999999999: what is within `slack` of a round number is that.

    A difference is only as fine as the figures that it came from, whose size `among` gives.
    """
    size = abs(values) if among is None else np.maximum(abs(values), among)
    rows = np.flatnonzero(size > _LEAST)
    places = _DIGITS - 1 - np.floor(np.log10(size[rows])).astype(np.int64)
    fine, scale = values[rows] * 10.0**places, size[rows] * 10.0**places
    step = 10.0 ** np.clip(places, 0, _DIGITS - _ROUND_DIGITS)
    round_number = np.rint(fine / step) * step
    is_near = abs(fine - round_number) <= slack * scale
    units = np.where(is_near, round_number, np.rint(fine)).astype(np.int64)
    rows, units, places = (each[units != 0] for each in (rows, units, places))
    for digits in (8, 4, 2, 1):
        has_zeros = units % 10**digits == 0
        units, places = np.where(has_zeros, units // 10**digits, units), places - digits * has_zeros
    shared = int(places.max(initial=0))
    fits = np.log10(size.max(initial=1)) + shared < np.log10(INT64_SAFE) - 1
    column = np.zeros(len(values), np.int64 if fits else object)
    column[rows] = units.astype(column.dtype) * 10 ** (shared - places).astype(column.dtype)
    return Decimals(integers(column), shared)


def tidied_number(value: Number, among: Number = 0) -> Number:
    return tidied(np.array([float(value)]), np.array([abs(float(among))]))[0]


def difference(new: Number, old: Number, is_approximate: object) -> Number:
    """Between two answers' figures. With gains, it is 0 where only their last digits differ."""
    return (
        tidied_number(new - old, max(new, -new, old, -old)) if is_approximate else exact(new - old)
    )


def tidied_total(*columns: Decimals) -> Number:
    size = sum(float(abs(column.floats).sum()) for column in columns)
    total = float(sum(column.total() for column in columns))
    return tidied(np.array([total]), np.array([size]))[0]


def derived(values: Floats, among: Floats | float = 0.0) -> Decimals:
    """To 9 digits, for what takes many steps to work out from an answer's 12."""
    return tidied(values, 1000 * np.maximum(abs(values), among), _SLACK / 100)


def derived_number(value: Number | float, among: Number | float = 0) -> Number:
    return derived(np.array([float(value)]), float(among))[0]
