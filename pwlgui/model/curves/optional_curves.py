"""A column in which only some rows have a curve."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.values.columns import same
from pwlgui.model.values.decimals import Flags, Rows

_NO_CURVES = Curves.of([])


@dataclass(frozen=True, eq=False)
class OptionalCurves:
    """A column of curves that only some rows have.

    `curves` holds the curves of the rows that are `present`, in their order.
    """

    present: Flags
    curves: Curves = field(default_factory=lambda: _NO_CURVES)

    @staticmethod
    def of(curves: Sequence[Curve | None]) -> "OptionalCurves":
        found = [curve for curve in curves if curve is not None]
        present = np.array([curve is not None for curve in curves], bool)
        return OptionalCurves(present, Curves.of(found) if found else _NO_CURVES)

    def __len__(self) -> int:
        return len(self.present)

    def __getitem__(self, row: int) -> Curve | None:
        return self.curves[self.slots[row]] if self.present[row] else None

    def __eq__(self, other: object) -> bool:
        return same(self, other)

    @cached_property
    def rows(self) -> Rows:
        """The rows that have a curve."""
        return np.flatnonzero(self.present)

    @cached_property
    def slots(self) -> Rows:
        """For each row that has a curve, where it stands in `curves`."""
        return np.cumsum(self.present, dtype=np.int64) - 1

    def take(self, rows: Rows) -> "OptionalCurves":
        present = self.present[rows]
        if not present.any():
            return OptionalCurves(present)
        return OptionalCurves(present, self.curves.take(self.slots[rows[present]]))

    def joined(self, *others: "OptionalCurves") -> "OptionalCurves":
        present = np.concatenate([part.present for part in (self, *others)])
        parts = [part.curves for part in others if len(part.curves)]
        return OptionalCurves(present, self.curves.joined(*parts))

    def repeated(self, times: int) -> "OptionalCurves":
        if times == 1:
            return self
        return OptionalCurves(np.tile(self.present, times), self.curves.repeated(times))

    def put(self, rows: Rows, values: "OptionalCurves") -> "OptionalCurves":
        """With those rows replaced; this very column where nothing changes."""
        if self.take(rows) == values:
            return self
        order = np.arange(len(self), dtype=np.int64)
        order[rows] = len(self) + np.arange(len(rows))
        return self.joined(values).take(order)

    def differs(self, other: "OptionalCurves") -> Flags:
        """Which rows differ, between two columns of one length."""
        changed: Flags = self.present != other.present
        both = np.flatnonzero(self.present & other.present)
        if both.size:
            changed[both] = self.take(both).curves.differs(other.take(both).curves)
        return changed
