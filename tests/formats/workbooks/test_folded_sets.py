"""Differences between a folded set and a later one."""

import numpy as np
import pytest

from pwlgui.formats.workbooks.folded_sets import difference, fold


@pytest.mark.parametrize("changes", [0, 1, 2, 30, 100, 400])
def test_differences_are_found_exactly_or_not_at_all(changes):
    numbers = np.random.default_rng(changes).integers(0, 2**64, 5000, np.uint64)
    numbers[0] = 0
    gone, new = changes // 2, changes - changes // 2
    found = difference(fold(numbers[: 5000 - new]), np.tile(numbers[gone:], 2))
    wanted = {*numbers[:gone].tolist(), *numbers[5000 - new :].tolist()}
    assert found == (wanted if changes <= 100 else None)
