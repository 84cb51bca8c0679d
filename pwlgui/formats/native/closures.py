"""Closed arcs and nodes, whose real values the file keeps under `open_` keys.

The ordinary keys always say what a solver must use. Where another program has changed them, the
closure no longer fits, and its keys are left alone as foreign ones.
"""

from contextlib import suppress
from typing import Any

import numpy as np

from pwlgui.formats.native import records
from pwlgui.formats.native.codecs import Dialect
from pwlgui.formats.native.values import Fields
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import in_use, with_records
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Flags
from pwlgui.model.watch import Watch


def with_closures(network: Network, dialect: Dialect, watch: Watch) -> Network:
    nodes, arcs = network.nodes, network.arcs
    if not any(nodes.extra) and not any(arcs.extra):
        return network
    curves = arcs.curves
    stubs = (curves.counts == 1) & ~curves.unlimited & ~arcs.varying.astype(bool)
    stubs &= (curves.capacity.units == 0) & (curves.lower.units == 0)
    busy = nodes.varying.astype(bool)
    busy[arcs.tail[~stubs]] = busy[arcs.head[~stubs]] = True
    for field in records.SET_ASIDE_NODE:
        busy |= in_use(field, nodes)
    nodes = _closed_nodes(nodes, ~busy, dialect, watch)
    arcs = _shut_arcs(arcs, stubs, nodes.closed, dialect, watch)
    if nodes is network.nodes and arcs is network.arcs:
        return network
    return Network.checked(nodes, arcs, network.balance, network.periods)


def _closed_nodes(nodes: Nodes, idle: Flags, dialect: Dialect, watch: Watch) -> Nodes:
    found: dict[int, dict[str, Any]] = {}
    for row in np.flatnonzero(idle & nodes.extra.astype(bool)).tolist():
        watch.check()
        item = Fields(nodes.extra[row])
        if item.rest.pop("closed", None) is True and records.OPEN + "supply" in item.rest:
            with suppress(InputError):
                values = records.take_item(item, records.SET_ASIDE_NODE, dialect, records.OPEN)
                found[row] = values | {"closed": True}
    return with_records(nodes, found)


def _shut_arcs(
    arcs: Arcs, stubs: Flags, closed_nodes: Flags, dialect: Dialect, watch: Watch
) -> Arcs:
    found: dict[int, dict[str, Any]] = {}
    for row in np.flatnonzero(stubs & arcs.extra.astype(bool)).tolist():
        watch.check()
        item = Fields(arcs.extra[row])
        is_closed = item.rest.get("closed") is True and item.rest.pop("closed")
        if is_closed or closed_nodes[arcs.tail[row]] or closed_nodes[arcs.head[row]]:
            with suppress(InputError):
                values = records.take_item(item, records.SET_ASIDE_ARC, dialect, records.OPEN)
                found[row] = values | {"closed": is_closed}
    return with_records(arcs, found)
