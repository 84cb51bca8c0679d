"""A column as the mapping that a program reads."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.names import Names


class ById(Mapping[Any, Any]):
    """A column read by id. A number, or a list of one a period, is made when it is asked for.

    A graph's own keys work too: those in `edges`, and any other by its text.
    """

    def __init__(
        self,
        ids: Names,
        column: Decimals,
        by_period: bool = False,
        edges: Mapping[Hashable, tuple[int, int]] | None = None,
    ) -> None:
        self._ids = ids if len(column) else Names()
        self._column = column
        self._by_period = by_period
        self._edges = edges if edges and len(column) else {}

    def __getitem__(self, key: Hashable) -> Any:
        row, sign = self._edges.get(key) or (self._ids.index[str(key)], 1)
        if sign > 0 and not self._by_period:
            return self._column[row]
        numbers = self._column.take(slice(row, None, len(self._ids)))
        found = list(numbers if sign > 0 else -numbers)
        return found if self._by_period else found[0]

    def __iter__(self) -> Iterator[str]:
        return iter(self._ids)

    def __len__(self) -> int:
        return len(self._ids)

    def __repr__(self) -> str:
        return repr(dict(self))
