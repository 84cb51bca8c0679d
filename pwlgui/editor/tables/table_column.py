"""One column of the node or the arc table, and the three columns that any curve takes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from pwlgui.editor.typed import limit_text, lower_text, parse_limit, parse_lower, slopes_of
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.table import Cell, Figures
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import parse_typed, to_text


@dataclass(frozen=True)
class Column:
    key: str
    title: str
    cell: Callable[[int], Cell]
    order: Callable[[], Any]
    """An array to sort the rows by."""
    editable: bool = True

    @property
    def is_money(self) -> bool:
        return self.key in ("cost", "price") or self.key.endswith("slopes")


def number_column(key: str, title: str, values: Decimals, editable: bool = False) -> Column:
    return Column(key, tr(title), values.__getitem__, lambda: values.floats, editable)


def curve_columns(curves: Curves, prices: bool = False) -> list[Column]:
    """Breakpoints, costs per unit (or `prices`) and lower bound."""
    sign, no_limit = -1 if prices else 1, Figures(lower_text(None))

    def listed(texts: list[str], single: Cell) -> Cell:
        return single if len(texts) == 1 and single is not None else Figures("; ".join(texts))

    def breakpoints(row: int) -> Cell:
        curve = curves[row]
        return listed(list(map(limit_text, curve.breakpoints)), curve.capacity)

    def slopes(row: int) -> Cell:
        rates = [sign * slope for slope in curves[row].slopes]
        return listed(list(map(to_text, rates)), rates[0])

    return [
        Column(
            "breakpoints",
            tr("Breakpoints"),
            breakpoints,
            lambda: np.where(curves.unlimited, np.inf, curves.capacity.floats),
        ),
        Column(
            "slopes",
            tr("Costs per unit"),
            slopes,
            lambda: sign * curves.slopes.take(curves.starts[:-1]).floats,
        ),
        Column(
            "lower",
            tr("Lower bound"),
            lambda row: no_limit if curves.unlimited_back[row] else curves.lower[row],
            lambda: np.where(curves.unlimited_back, -np.inf, curves.lower.floats),
        ),
    ]


def _parts(text: str) -> list[str]:
    return re.split(r"[;；]", text)


def typed_curve(old: Curve, texts: Mapping[str, str], prices: bool = False) -> Curve:
    """With the texts of any of `curve_columns`, by key."""
    ends, slopes, lower = old.breakpoints, old.slopes, old.lower
    if "breakpoints" in texts:
        ends = tuple(parse_limit(part.strip() or "∞") for part in _parts(texts["breakpoints"]))
    if "slopes" in texts:
        slopes = slopes_of(list(map(parse_typed, _parts(texts["slopes"]))), prices)
    elif "breakpoints" in texts:
        # Typed on their own, breakpoints set the number of segments, and the costs follow.
        slopes = (*slopes, *[slopes[-1]] * len(ends))[: len(ends)]
    if "lower" in texts:
        lower = parse_lower(texts["lower"])
    return Curve(ends, slopes, lower)
