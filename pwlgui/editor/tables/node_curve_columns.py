"""The Node Table's columns for those curves that some node has."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from pwlgui.editor.edits.node_curves import FREE, added, with_curve
from pwlgui.editor.tables.table_column import Column, curve_columns, number_column, typed_curve
from pwlgui.model.curves.curve import Curve
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES, NODE_FIELDS
from pwlgui.model.items import Node, Nodes
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.totals import AMOUNT_TITLES
from pwlgui.model.values.numbers import parse_typed

_WITHIN = [field for field in NODE_FIELDS if field.within]


def _only_where(owners: OptionalCurves, column: Column) -> Column:
    """`column` is over all the nodes."""
    return replace(column, cell=lambda row: column.cell(row) if owners.present[row] else None)


def _spread_out(owners: OptionalCurves, column: Column, key: str, title: str) -> Column:
    """`column` is over the curves alone."""
    return Column(
        key,
        title,
        lambda row: column.cell(owners.slots[row]) if owners.present[row] else None,
        lambda: np.where(owners.present, column.order()[owners.slots], np.nan),
    )


def entered_columns(nodes: Nodes) -> list[Column]:
    found = []
    for role, owners in nodes.curves.items():
        name = tr(NODE_CURVES[role].title)
        ends, rates, lower = curve_columns(owners.curves, role == "sell")
        parts = [
            (
                rates,
                tr("Holding cost")
                if role == "store"
                else tr("Handling cost")
                if role == "through"
                else name,
            ),
            (ends, tr("{amount}: up to", amount=tr(AMOUNT_TITLES[role]))),
        ]
        if owners.curves.lower.magnitude:
            parts.append((lower, tr("{amount}: at least", amount=tr(AMOUNT_TITLES[role]))))
        found += [_spread_out(owners, part, f"{role}.{part.key}", title) for part, title in parts]
        found += [
            _only_where(
                owners, number_column(field.name, field.title, getattr(nodes, field.column), True)
            )
            for field in _WITHIN
            if field.within == role
        ]
    return found


def answer_columns(nodes: Nodes, solution: Solution) -> list[Column]:
    return [
        number_column(role, AMOUNT_TITLES[role], solution.unmet)
        if role == "shortage"
        else _only_where(owners, number_column(role, AMOUNT_TITLES[role], solution.amount(role)))
        for role, owners in nodes.curves.items()
    ]


def with_typed_curves(node: Node, texts: Mapping[str, str]) -> Node:
    """A number in an empty cell adds the curve. Emptying its costs removes it."""
    for role in NODE_CURVES:
        own = {
            key.removeprefix(f"{role}."): text.strip()
            for key, text in texts.items()
            if key.startswith(f"{role}.")
        }
        if not any(own.values()) and ("slopes" in own or getattr(node, role) is None):
            node = with_curve(node, role, None) if own else node
        elif own:
            if "supply" not in texts:
                node = added(node, role, 0, ())
            own = {key: text for key, text in own.items() if text or key != "slopes"}
            old: Curve = getattr(node, role) or FREE
            node = with_curve(node, role, typed_curve(old, own, role == "sell"))
    for field in _WITHIN:
        if field.name in texts:
            value = parse_typed(texts[field.name].strip() or "0")
            if value and getattr(node, field.within) is None:
                curve = tr(NODE_CURVES[field.within].title)
                raise InputError(tr("add “{curve}” to this node first", curve=curve))
            node = replace(node, **{field.name: value})  # type: ignore[arg-type]
    return node
