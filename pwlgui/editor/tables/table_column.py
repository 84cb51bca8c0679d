"""One column of the node or the arc table, and the three columns that any curve takes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pwlgui.editor.typed import limit_text, lower_text, parse_limit, parse_lower, slopes_of
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.fields import Field, field_named, single_numbers
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.periods.over_time import Item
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
    is_money: bool = False


def result_column(key: str, title: str, values: Decimals, is_money: bool = False) -> Column:
    return Column(key, tr(title), values.__getitem__, lambda: values.floats, False, is_money)


def field_column(field: Field, table: Nodes | Arcs) -> Column:
    """For a single number. `typed_numbers` takes what is typed there."""
    values, is_money = getattr(table, field.column), field.unit == "money"
    return Column(
        field.name, field.heading, values.__getitem__, lambda: values.floats, True, is_money
    )


def typed_numbers(item: Item, texts: Mapping[str, str]) -> Item:
    """With the texts of any `field_column`, by key. A blank is the field's default."""
    for field in (field for field in single_numbers(item.FIELDS) if field.name in texts):
        value = parse_typed(texts[field.name]) if texts[field.name].strip() else field.default
        if field.within and getattr(item, field.within) is None and value != field.default:
            curve = tr(field_named(item.FIELDS, field.within).title)
            raise InputError(tr("add “{curve}” to this node first", curve=curve))
        change: dict[str, Any] = {field.name: value}
        item = replace(item, **change)
    return item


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
            is_money=True,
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
