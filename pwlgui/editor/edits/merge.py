"""Merging nodes, in the shown network and in the scenarios that build on it."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from pwlgui.editor.document_state import DocumentState
from pwlgui.model.merging import merged
from pwlgui.model.network import Network
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.recording import recorded


def in_order_of_arcs(network: Network, names: Collection[str]) -> list[str]:
    """The node with the most arcs first: its spelling is likeliest to be the right one."""
    ends = np.concatenate([network.arcs.tail, network.arcs.head])
    counts, index = np.bincount(ends, minlength=len(network.nodes)), network.nodes.ids.index
    return sorted(names, key=lambda name: (-counts[index[name]], index[name]))


def merge_nodes(state: DocumentState, names: list[str]) -> DocumentState:
    """In the base, each scenario keeps what it says about any of the nodes."""
    after = state.edited(merged(state.whole, [names]))
    if state.scenario is not None:
        return after
    base = after.base
    for scenario in state.base.scenarios:
        joined = merged(applied(state.base, scenario.name), [names])
        drawn = replace(joined, details=base.details)
        base = recorded(base, scenario.name, applied(base, scenario.name), drawn)
    return DocumentState.of(base)
