"""A node's storage, from columns for its capacity, its holding cost and its opening stock."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pwlgui.formats.tables.read.body import within
from pwlgui.formats.words.headings import STORAGE_ROLES
from pwlgui.formats.tables.read.node_table import NodeTable
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.items import Nodes
from pwlgui.model.values.numbers import Number, to_text
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.text import tr


def with_storage(nodes: Nodes, tables: Sequence[tuple[NodeTable, Rows]], periods: int) -> Nodes:
    """`nodes` has a row for each of the `periods`. What is not given is unlimited, or 0."""
    given: dict[str, dict[int, Number | None]] = {role: {} for role in STORAGE_ROLES}
    for table, rows in tables:
        for role, cells in given.items():
            for at, value in table.storage.get(role, {}).items():
                cells.setdefault(int(rows[at]), value)
                if role == "storage" and value is not None and value < 0:
                    message = tr("the capacity {capacity} is negative", capacity=to_text(value))
                    with within(table.body.layout.sheet):
                        raise table.body.error(message, at, table.body.column(role))
    room, holding, opening = given.values()
    storing = np.zeros(len(nodes), bool)
    storing[[*holding, *room, *(cell for cell, stock in opening.items() if stock)]] = True
    if not storing.any():
        return nodes
    rows = np.flatnonzero(np.tile(storing.reshape(periods, -1).any(axis=0), periods))

    def column(cells: dict[int, Number | None]) -> Decimals:
        return Decimals.of([cells.get(row) or 0 for row in rows.tolist()])

    unlimited = np.array([room.get(row) is None for row in rows.tolist()], bool)
    curves = Curves.flat(column(room), column(holding), unlimited=unlimited)
    return replace(
        nodes,
        store=nodes.store.put(rows, OptionalCurves(np.ones(len(rows), bool), curves)),
        initial_stock=nodes.initial_stock.put(rows, column(opening)),
    )
