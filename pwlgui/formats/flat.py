"""Fields where there is no nesting, as table columns and graph attributes: one codec a kind.

`tables/read/field_cells.py` reads them back.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import inf, isnan
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pwlgui.formats.number_text import curve_texts
from pwlgui.model.costing import FLOW, OPENING
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.field_columns import in_use
from pwlgui.model.fields import Field, values_of
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.periods.over_time import CurveOverTime
from pwlgui.model.periods.series import Slot
from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Decimals, Flags, Floats, Rows
from pwlgui.model.values.numbers import Number, exact

Column: TypeAlias = Callable[[Rows], Sequence[Any]]
"""Gives the values of a batch of rows, with `None` where a row has none."""

UNLIMITED = "unlimited"
PERIOD, PERIOD_NUMBER, BY_PERIOD = "period", "period_number", "by_period"
AMOUNT_KEYS = {
    "make": "made",
    "sell": "sold",
    "shortage": "unmet",
    "through": "passed_through",
    "store": "in_stock",
}
ARRIVING, CHARGES_PAID, OPENING_PAID = FURTHER_RESULTS = (
    "flow_arriving",
    "fixed_charges_paid",
    "opening_cost_paid",
)
"""Results that only a network with gains, charges or opening costs has."""
# People's own columns, such as a `delay` in minutes or a `discount` in percent, must not start to
# change their answers. So these fields have names that nobody else uses.
_OTHER_KEYS = {
    "delay": "delay_periods",
    "opening_cost": "opening_cost_if_used",
    "always_open": "forced_open_and_paid",
    "store_gain": "store_gain_each_period",
}
_TERM_ENDINGS = {"charge": "_if_used", "minimum": "_if_used", "discount": "_lets_slopes_fall"}


class Flat(NamedTuple):
    """One column: as a table's `cells`, and as a graph's `values` of that GraphML `type`."""

    cells: Column
    values: Column
    type: str

    def only(self, kept: Flags) -> "Flat":
        """Empty in the other rows."""
        return self if kept.all() else self._at(kept, np.arange(len(kept)))

    def on_every_row(self, column: OptionalCurves) -> "Flat":
        """From a row for each of its curves to a row for each item."""
        return self._at(column.present, column.slots)

    def _at(self, kept: Flags, places: Rows) -> "Flat":
        def sparse(column: Column) -> Column:
            def batch(rows: Rows) -> list[Any]:
                found = iter(column(places[rows[kept[rows]]]))
                return [next(found) if has else None for has in kept[rows].tolist()]

            return batch

        return Flat(sparse(self.cells), sparse(self.values), self.type)


def numbers(column: Decimals, unlimited: Flags | None = None, infinity: float = inf) -> Flat:
    def with_word(word: object) -> Column:
        def batch(rows: Rows) -> list[Any]:
            found: list[Any] = list(column.take(rows))
            for at in np.flatnonzero(unlimited[rows]).tolist() if unlimited is not None else ():
                found[at] = word
            return found

        return batch

    whole = not column.places and column.magnitude < 2**62
    whole = whole and (unlimited is None or not unlimited.any())
    return Flat(with_word(UNLIMITED), with_word(infinity), "long" if whole else "double")


def _floats(column: Floats) -> Flat:
    return Flat(
        lambda rows: [None if isnan(x) else exact(x) for x in column[rows].tolist()],
        lambda rows: [None if isnan(x) else x for x in column[rows].tolist()],
        "double",
    )


def _flags(column: Flags) -> Flat:
    return Flat(
        lambda rows: ["yes" if flag else "no" for flag in column[rows].tolist()],
        lambda rows: column[rows].tolist(),
        "boolean",
    )


def texts(column: Column) -> Flat:
    return Flat(column, column, "string")


def _lists(curves: Curves, side: int) -> Flat:
    """The breakpoints (side 0) or the slopes (side 1) of each curve."""

    def cells(rows: Rows) -> list[str]:
        return [f"[{text}]" for text in curve_texts(curves.take(rows), "inf", ", ")[side]]

    def values(rows: Rows) -> list[list[Any]]:
        batch = curves.take(rows)
        every: list[Any] = list(batch.slopes if side else batch.ends)
        for last in () if side else (batch.starts[1:] - 1)[batch.unlimited].tolist():
            every[last] = None
        return [every[start:stop] for start, stop in pairwise(batch.starts.tolist())]

    return Flat(cells, values, "string")


def curve_parts(curves: Curves) -> dict[str, Flat]:
    lower = numbers(curves.lower, curves.unlimited_back, -inf)
    return {"lower": lower, "breakpoints": _lists(curves, 0), "slopes": _lists(curves, 1)}


def keys_of(field: Field) -> tuple[str, ...]:
    """The headings of a field's columns, which are also the names of its attributes."""
    if field.kind == "curve":
        return tuple(f"{field.key}_{part}".lstrip("_") for part in CurveOverTime._fields)
    if field.kind == "point":
        return (f"{field.name}_x", f"{field.name}_y") if field.key else ("x", "y")
    return (_OTHER_KEYS.get(field.name, field.flat_key + _TERM_ENDINGS.get(field.key, "")),)


def slot_key(table: Nodes | Arcs, slot: Slot) -> str:
    """The name of one number that may vary, such as `supply` or `make_slopes_2`."""
    field = next(field for field in table.FIELDS if field.name == slot.field)
    key = keys_of(field)[CurveOverTime._fields.index(slot.part) if slot.part else 0]
    return f"{key}_{slot.segment + 1}" if slot.part in ("breakpoints", "slopes") else key


def slot_named(fields: Sequence[Field], key: str) -> Slot | None:
    stem, _, number = key.rpartition("_")
    for field in (field for field in fields if field.varies):
        keys = keys_of(field)
        if key == keys[-1]:
            return Slot(field.name, "lower" if field.kind == "curve" else "")
        if stem in keys[:-1] and number.isascii() and number.isdigit() and len(number) < 9:
            part = "slopes" if keys.index(stem) else "breakpoints"
            return Slot(field.name, part, int(number) - 1)  # type: ignore[arg-type]
    return None


def field_columns(field: Field, table: Nodes | Arcs) -> dict[str, Flat]:
    column, keys = getattr(table, field.column), keys_of(field)
    match field.kind:
        case "number":
            found = [numbers(column)]
        case "flag":
            found = [_flags(column)]
        case "text":
            found = [texts(lambda rows: column[rows].tolist()).only(in_use(field, table))]
        case "length":
            found = [_floats(column)]
        case "point":
            found = [_floats(column[:, 0]), _floats(column[:, 1])]
        case "curve":
            parts = curve_parts(column.curves)
            wanted = CurveOverTime._fields[: 3 if column.curves.lower.magnitude else 2]
            found = [parts[part].on_every_row(column) for part in wanted]
    if field.within:
        found = [each.only(getattr(table, field.within).present) for each in found]
    return dict(zip(keys, found, strict=False))


def other_fields(table: Nodes | Arcs) -> list[Field]:
    """All but the supply and the arc's curve, which each format spells in its own way."""
    return [field for field in values_of(table.FIELDS) if field.name not in ("supply", "curve")]


def caveats(optimum: Solution) -> dict[str, Number]:
    """What no plan costs less than, and how finely this one was checked, where those apply."""
    found = {"bound": optimum.bound, "tolerance": optimum.tolerance}
    return {key: value for key, value in found.items() if value is not None}


def arc_results(optimum: Solution) -> dict[str, Flat]:
    """What leaves and arrives, and what that costs; by cell."""
    found = {"flow": optimum.flow_column}
    if any(field.name == "gain" for field in optimum.entire.network.arcs.beyond):
        found[ARRIVING] = optimum.arrivals
    found["total_cost"] = optimum.arc_costs
    if FLOW in optimum.charges:
        found[CHARGES_PAID] = optimum.charges[FLOW]
    return {key: numbers(column) for key, column in found.items()}


def node_results(optimum: Solution) -> dict[str, Flat]:
    """What nodes make, sell, go without, pass and store, and what that costs; by cell."""
    network = optimum.network
    curves, periods = network.nodes.curves, network.period_count
    found = {
        AMOUNT_KEYS[name]: numbers(optimum.amount(name)).only(np.tile(column.present, periods))
        for name, column in curves.items()
    }
    if "shortage" in curves or ((curves or network.periods) and optimum.unmet.magnitude):
        found["unmet"] = numbers(optimum.unmet)
    nothing, costs = Decimals.zeros(len(optimum.price_column)), optimum.node_costs
    if curves or OPENING in costs:
        found["total_cost"] = numbers(optimum.tidy(sum(costs.values(), nothing)))
    if charges := [column for role, column in optimum.charges.items() if role != FLOW]:
        found[CHARGES_PAID] = numbers(sum(charges, nothing))
    if OPENING in costs:
        found[OPENING_PAID] = numbers(costs[OPENING])
    return found
