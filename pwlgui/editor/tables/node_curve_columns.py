"""The Node Table's columns for those curves that some node has."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from pwlgui.editor.edits.node_curves import FREE, added, with_curve
from pwlgui.editor.tables.table_column import (
    Column,
    curve_columns,
    field_columns,
    result_column,
    typed_curve,
)
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import Node, Nodes
from pwlgui.model.solution import Solution
from pwlgui.model.text import mark, tr
from pwlgui.model.totals import AMOUNT_TITLES
from pwlgui.model.values.decimals import Flags
from pwlgui.model.values.numbers import Number, parse_typed

_MAY_BE_LATE = mark("may be late")


def _only_where(owners: OptionalCurves, column: Column) -> Column:
    """`column` is over all the nodes."""
    return replace(column, cell=lambda row: column.cell(row) if owners.present[row] else None)


def _on_every_node(owners: OptionalCurves, column: Column, key: str, title: str) -> Column:
    """`column` is over the curves alone."""
    return replace(
        column,
        key=key,
        title=title,
        cell=lambda row: column.cell(owners.slots[row]) if owners.present[row] else None,
        order=lambda: np.where(owners.present, column.order()[owners.slots], np.nan),
    )


def _late_in_words(lower: Column, owners: OptionalCurves) -> Column:
    """A store with no least stock at all may owe any amount."""
    is_late = owners.curves.unlimited_back
    return replace(lower, cell=lambda row: tr(_MAY_BE_LATE) if is_late[row] else lower.cell(row))


def _have_late_costs(stores: Curves) -> Flags:
    return np.asarray((stores.counts > 1) & (stores.ends.units[stores.starts[:-1]] == 0))


def _split(store: Curve) -> tuple[Curve, Number | None]:
    """The tiers of the stock in hand, and the cost of delivering late."""
    if len(store.slopes) > 1 and store.breakpoints[0] == 0:
        return Curve(store.breakpoints[1:], store.slopes[1:], store.lower), -store.slopes[0]
    return store, None


def _late_costs(stores: Curves, is_late: Flags) -> Column:
    costs = -stores.slopes.take(stores.starts[:-1])
    return Column(
        "late",
        "",
        lambda row: costs[row] if is_late[row] else None,
        lambda: np.where(is_late, costs.floats, np.nan),
        is_money=True,
    )


def _typed_store(old: Curve, texts: Mapping[str, str]) -> Curve:
    held, was_late = _split(old)
    held, late = typed_curve(held, texts), was_late
    if "late" in texts:
        late = parse_typed(texts["late"]) if texts["late"] else None
    # Allowing late deliveries changes the minimum stock of every period, not just the one shown.
    if (late is None) != (was_late is None) and "lower" not in texts:
        raise InputError(tr("add or remove the cost of delivering late in the side panel"))
    if late is None or (
        held.breakpoints[0] is not None and held.breakpoints[0] <= 0 < len(held.slopes) - 1
    ):
        return held
    if late < 0:
        raise InputError(tr("the cost of delivering late cannot be negative"))
    if held.capacity == 0:
        return Curve((0,), (-late,), held.lower)
    return Curve((0, *held.breakpoints), (-late, *held.slopes), held.lower)


def entered_columns(nodes: Nodes, wanted: Collection[str]) -> list[Column]:
    found = []
    for role, owners in nodes.curves.items():
        field, amount = NODE_CURVES[role], tr(AMOUNT_TITLES[role])
        assert field.curve_words
        ends, rates, lower = curve_columns(owners.curves, field.sign < 0)
        late = []
        if role == "store" and (is_late := _have_late_costs(owners.curves)).any():
            rows = np.flatnonzero(is_late)
            held = Curves.of([_split(owners.curves[row])[0] for row in rows.tolist()])
            ends, rates, _ = curve_columns(owners.curves.put(rows, held))
            late = [(_late_costs(owners.curves, is_late), tr("Cost of delivering late"))]
        parts = [
            (rates, tr(field.curve_words.rate.title)),
            (ends, tr("{amount}: up to", amount=amount)),
            *late,
        ]
        if role == "store":
            lower = _late_in_words(lower, owners)
        if owners.curves.lower.magnitude:
            parts.append((lower, tr("{amount}: at least", amount=amount)))
        found += [
            _on_every_node(owners, part, f"{role}.{part.key}", title) for part, title in parts
        ]
        found += [_only_where(owners, each) for each in field_columns(nodes, role, True, wanted)]
    return found


def answer_columns(nodes: Nodes, solution: Solution) -> list[Column]:
    """In max-flow mode, a node may go short without having a cost for it."""
    columns = []
    for role, owners in nodes.curves.items():
        column = result_column(role, AMOUNT_TITLES[role], solution.shown_amount(role))
        columns.append(column if role == "shortage" else _only_where(owners, column))
    return columns


def with_typed_curves(node: Node, texts: Mapping[str, str]) -> Node:
    """A number in an empty cell adds the curve. Emptying its costs removes it."""
    for role in NODE_CURVES:
        typed = {
            key.removeprefix(f"{role}."): text.strip().replace(tr(_MAY_BE_LATE), "-∞")
            for key, text in texts.items()
            if key.startswith(f"{role}.")
        }
        if not any(typed.values()) and ("slopes" in typed or getattr(node, role) is None):
            node = with_curve(node, role, None) if typed else node
        elif typed:
            if "supply" not in texts:
                node = added(node, role, 0, ())
            typed = {key: text for key, text in typed.items() if text or key != "slopes"}
            old: Curve = getattr(node, role) or FREE
            prices = NODE_CURVES[role].sign < 0
            new = _typed_store(old, typed) if role == "store" else typed_curve(old, typed, prices)
            node = with_curve(node, role, new)
    return node
