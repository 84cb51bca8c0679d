"""Sets of rows. numpy's own set routines take longer to start than a frame's rows do to test."""

from collections.abc import Sequence

import numpy as np

from pwlgui.model.values.decimals import Flags, Rows


def is_among(rows: Rows | Sequence[int], chosen: Rows) -> Flags:
    """Which of the `rows` are chosen. The row -1 of an unknown name matches no other."""
    rows = np.asarray(rows, np.int64)
    marks = np.zeros(max(rows.max(initial=0), chosen.max(initial=0)) + 2, bool)
    marks[chosen] = True
    return marks[rows]
