"""Results as rows and columns, to show, copy or export."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from pwlgui.model.numbers import Number

Cell: TypeAlias = str | Number | None


@dataclass(frozen=True)
class Table:
    """`rows` may compute each row when it is asked for."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
