"""Table rows that are made only when they are looked at."""

from collections.abc import Callable, Sequence
from typing import overload

from pwlgui.model.table import Cell


class LazyRows(Sequence[Sequence[Cell]]):
    def __init__(self, count: int, make: Callable[[int], Sequence[Cell]]) -> None:
        self._rows = range(count)
        self._make = make

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, index: int) -> Sequence[Cell]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Sequence[Cell]]: ...
    def __getitem__(self, index: int | slice) -> Sequence[Cell] | Sequence[Sequence[Cell]]:
        if isinstance(index, slice):
            return list(map(self._make, self._rows[index]))
        return self._make(self._rows[index])
