"""A set of numbers folded into 3 kB, from which its differences to a later set can be told.

This is an invertible Bloom lookup table. Each number is added, by exclusive or, to three slots, and
so is a scrambled copy of it. Adding the later set cancels all that the two share. A slot that is
left with one number shows that by its copy, and taking that number out lays further ones bare.
However large the sets are, this finds up to about 130 differences.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Numbers: TypeAlias = NDArray[np.uint64]

_WAYS, _SLOTS = 3, 64
BYTES = 2 * _WAYS * _SLOTS * 8


def _scrambled(numbers: Numbers) -> Numbers:
    """By SplitMix64."""
    mixed = numbers + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
    return mixed


def _table(numbers: Numbers) -> Numbers:
    table, copies = np.zeros((2, _WAYS * _SLOTS), np.uint64), _scrambled(numbers)
    for way in range(_WAYS):
        slots = way * _SLOTS + (copies // _SLOTS**way % _SLOTS).astype(np.intp)
        np.bitwise_xor.at(table[0], slots, numbers)
        np.bitwise_xor.at(table[1], slots, copies)
    return table


def fold(numbers: Numbers) -> bytes:
    return _table(np.unique(numbers)).astype("<u8").tobytes()


def difference(folded: bytes, numbers: Numbers) -> set[int] | None:
    """The numbers that are in just one of the two sets; `None` if they cannot be told."""
    if len(folded) != BYTES:
        return None
    table = np.frombuffer(folded, "<u8").reshape(2, -1) ^ _table(np.unique(numbers))
    found: set[int] = set()
    for _ in range(_WAYS * _SLOTS):
        if not len(bare := np.unique(table[0, _scrambled(table[0]) == table[1]])):
            break
        found.update(bare.tolist())
        table ^= _table(bare)
    return None if table.any() else found
