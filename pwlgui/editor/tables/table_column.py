"""One column of the node or the arc table, and the three columns that any curve takes."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from pwlgui.editor.edits.terms import optional_fields
from pwlgui.editor.typed import limit_text, lower_text, parse_limit, parse_lower, slopes_of
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.field_columns import is_used
from pwlgui.model.field_text import column_title, is_gain, value_text
from pwlgui.model.fields import Field
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.table import Cell, Figures
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Flags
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


def flag_column(key: str, title: str, flags: Flags) -> Column:
    return Column(key, title, lambda row: tr("yes") if flags[row] else "", lambda: flags)


def field_column(field: Field, table: Nodes | Arcs) -> Column:
    """For one of the `optional_fields`. `typed_fields` takes what is typed there."""
    values = getattr(table, field.column)
    if field.kind == "flag":
        return flag_column(field.name, field.heading, values)
    if not is_gain(field):
        is_money = field.unit == "money"
        return Column(
            field.name, field.heading, values.__getitem__, lambda: values.floats, True, is_money
        )
    return Column(
        field.name,
        column_title(field, values[int(values.units.argmax())] if len(table) else 1),
        lambda row: Figures(value_text(field, values[row])),
        lambda: -values.floats,
    )


def field_columns(
    table: Nodes | Arcs, within: str, in_a_plan: bool, wanted: Collection[str]
) -> list[Column]:
    """Those that go beyond the paper have a column only if they are in use, or `wanted`."""
    return [
        field_column(field, table)
        for field in optional_fields(table.FIELDS)
        if field.within == within
        and (
            field.name in wanted
            or is_used(field, table)
            or (not field.beyond and (in_a_plan or not field.needs_periods))
        )
    ]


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
