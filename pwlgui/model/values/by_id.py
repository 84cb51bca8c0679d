"""A column as the mapping that a program reads."""

from collections.abc import Iterator, Mapping
from typing import Any

from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.names import Names


class ById(Mapping[str, Any]):
    """A column read by id. A number, or a list of one a period, is made when it is asked for."""

    def __init__(self, ids: Names, column: Decimals, by_period: bool = False) -> None:
        self._ids = ids if len(column) else Names()
        self._column = column
        self._by_period = by_period

    def __getitem__(self, name: str) -> Any:
        row = self._ids.index[name]
        if self._by_period:
            return list(self._column.take(slice(row, None, len(self._ids))))
        return self._column[row]

    def __iter__(self) -> Iterator[str]:
        return iter(self._ids)

    def __len__(self) -> int:
        return len(self._ids)

    def __repr__(self) -> str:
        return repr(dict(self))
