"""Numbers that vary by period."""

from collections.abc import Mapping
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pwlgui.model.values.decimals import Decimals, Flags
from pwlgui.model.values.numbers import Number


class Series(tuple[Number | None, ...]):
    """One number a period. `None` is no limit, as in a curve."""

    @cached_property
    def column(self) -> Decimals:
        """0 where there is no limit."""
        return Decimals.of([value or 0 for value in self])

    @cached_property
    def unlimited(self) -> Flags:
        return np.array([value is None for value in self], bool)


class Slot(NamedTuple):
    """One number of a node or an arc: a field, and in a curve its part and segment."""

    field: str
    part: Literal["", "breakpoints", "slopes", "lower"] = ""
    segment: int = 0


Varying: TypeAlias = Mapping[Slot, Series] | None
"""The numbers of one item that vary. The item's own fields hold those of the first period."""


def varies_in(varying: NDArray[np.object_], field: str) -> bool:
    """Whether that single number varies in any of those rows."""
    return any(Slot(field) in slots for slots in varying[varying.astype(bool)])
