"""A column of ids, with look-up by id."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import repeat

import numpy as np

from pwlgui.model.values.decimals import Rows


class Names:
    """Snapshots share one instance, and so its index, for as long as no id changes."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self.all = tuple(names)

    @cached_property
    def index(self) -> dict[str, int]:
        return dict(zip(self.all, range(len(self.all)), strict=True))

    def __len__(self) -> int:
        return len(self.all)

    def __iter__(self) -> Iterator[str]:
        return iter(self.all)

    def __getitem__(self, row: int) -> str:
        return self.all[row]

    def __contains__(self, name: object) -> bool:
        return name in self.index

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Names) and (self is other or self.all == other.all)

    def rows(self, names: Iterable[str]) -> Rows:
        """The row of each name, or -1 for one that is not here."""
        if names is self:
            return np.arange(len(self), dtype=np.int64)
        return np.fromiter(map(self.index.get, names, repeat(-1)), np.int64)

    def take(self, rows: Rows) -> "Names":
        return Names(map(self.all.__getitem__, rows.tolist()))

    def renamed(self, old: str, new: str) -> "Names":
        row = self.index[old]
        return Names((*self.all[:row], new, *self.all[row + 1 :]))

    def repeated(self) -> str | None:
        """The first name that stands here twice."""
        if len(self.index) == len(self.all):
            return None
        return next(name for row, name in enumerate(self.all) if self.index[name] != row)
