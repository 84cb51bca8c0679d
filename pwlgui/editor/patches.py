"""The difference between two networks, small enough to keep for every undo step."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.names import Names

Patch: TypeAlias = Callable[[Any], Any]

_WORTH_SPLICING = 1000


def patch(old: Any, new: Any) -> Patch:
    """A function that turns a value equal to `old` into one equal to `new`."""
    if isinstance(new, Network | Nodes | Arcs | Curves | Decimals):
        parts = {
            field.name: patch(getattr(old, field.name), getattr(new, field.name))
            for field in fields(new)
            if getattr(old, field.name) is not getattr(new, field.name)
        }
        return lambda value: replace(
            value, **{name: part(getattr(value, name)) for name, part in parts.items()}
        )
    if isinstance(new, Names) and len(new) > _WORTH_SPLICING:
        splice = _splice(_as_array(old), _as_array(new))
        return lambda names: Names(splice(_as_array(names)).tolist())
    if isinstance(new, np.ndarray) and len(new) > _WORTH_SPLICING and old.dtype == new.dtype:
        return _splice(old, new)
    return _constant(new)


def _constant(value: object) -> Patch:
    return lambda _: value


def _as_array(names: Names) -> NDArray[np.object_]:
    return np.fromiter(names, object, len(names))


def _splice(old: NDArray[Any], new: NDArray[Any]) -> Patch:
    """Keep only what lies between the rows that both start and end with."""
    head = _shared_start(old, new)
    tail = _shared_start(old[head:][::-1], new[head:][::-1])
    middle = new[head : len(new) - tail].copy()
    return lambda value: np.concatenate([value[:head], middle, value[len(value) - tail :]])


def _shared_start(first: NDArray[Any], second: NDArray[Any]) -> int:
    count = min(len(first), len(second))
    differs = first[:count] != second[:count]
    if first.dtype.kind == "f":
        differs &= ~(np.isnan(first[:count]) & np.isnan(second[:count]))
    if differs.ndim > 1:
        differs = differs.any(axis=1)
    return int(differs.argmax()) if differs.any() else count
