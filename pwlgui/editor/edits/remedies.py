"""Refused edits that one click can put right: falling slopes, and terms on a two-way arc.

The edit is made again as a draft, in which those two rules are not checked. Then the draft is
mended, so that no way of editing has to know of the remedies.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edits.naming import fresh_arc_ids
from pwlgui.model.curves.curve import FallingSlope
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.terms import ARC_CURVE, TwoWayClash, drafting, one_way_terms, term_name
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import in_use
from pwlgui.model.items import Arc
from pwlgui.model.network import Network
from pwlgui.model.periods.cells import Table, by_cell
from pwlgui.model.scenarios.restatements import two_arcs
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

Change: TypeAlias = Callable[[DocumentState, Watch], DocumentState]


def remedy_for(error: InputError, change: Change) -> tuple[str, Change] | None:
    """The title of a button, and the refused change with that remedy."""
    cause = error.first
    splits = isinstance(cause, TwoWayClash) and cause.curve == ARC_CURVE
    if not splits and not isinstance(cause, FallingSlope):
        return None

    def mended(state: DocumentState, watch: Watch) -> DocumentState:
        with drafting():
            draft = change(state, watch).whole
            count = draft.period_count
            nodes, arcs = _allowed(draft.nodes, count), _allowed(draft.arcs, count)
            draft = replace(draft, nodes=nodes, arcs=arcs, scenarios=state.whole.scenarios)
            draft = _one_way(draft, state.base, watch) if splits else draft
        Network.checked(draft.nodes, draft.arcs, draft.balance, draft.periods)
        return state.edited(draft)

    if splits:
        return tr("Make It Two Arcs"), mended
    prices = isinstance(cause, FallingSlope) and cause.of_prices
    return tr("Allow the Price to Rise") if prices else tr("Allow as a Volume Discount"), mended


def _allowed(table: Table, periods: int) -> Table:
    """With a volume discount wherever slopes fall in some period."""
    cells, flags = by_cell(table, np.arange(periods if table.varied else 1)), {}
    for field in (field for field in table.FIELDS if field.kind == "curve"):
        column, name = cells[field.column], term_name(field.name, "discount")
        is_full = isinstance(column, Curves)
        falling = (
            np.flatnonzero(column.discounted) if is_full else column.rows[column.curves.discounted]
        )
        if falling.size:
            flags[name] = getattr(table, name).copy()
            flags[name][falling % len(table)] = True
    return replace(table, **flags)


def _one_way(network: Network, base: Network, watch: Watch) -> Network:
    """Each arc that runs back although its terms forbid it becomes two."""
    arcs, periods = network.arcs, network.periods
    lower = by_cell(arcs, np.arange(network.period_count))["curves"].lower
    runs_back = (lower.units < 0).reshape(-1, len(arcs)).any(axis=0)
    terms = [in_use(each, arcs) for each in arcs.FIELDS if each.name in one_way_terms(ARC_CURVE)]
    clashing = arcs.ids.take(np.flatnonzero(runs_back & np.any(terms, axis=0)))
    fresh, halves = (key for key in fresh_arc_ids(base) if key not in arcs.ids), list[Arc]()
    for key in clashing:
        watch.check()
        halves += two_arcs(network.arc(key), next(fresh), periods)
    return network.put(arcs=halves)
