"""Amounts that go without saying: in an assignment, or between a named start and end."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from pwlgui.formats.exchange import Doubt, Lack
from pwlgui.formats.words.headings import role_of, words_of
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.checks.left_out import loose_rows
from pwlgui.model.expansion.cuts import fitting_balance
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.missing_inputs import has_no_costs
from pwlgui.model.network import Network
from pwlgui.model.text import quoted, tr

_ASSIGNMENT = re.compile(r"assign|zuordnung|affectation|asignaci|指派", re.IGNORECASE)
_PERFORMERS = {"worker", "person", "employee", "machine", "swimmer", "agent", "operator", "crew"}
_TASKS = {"task", "tasks", "job", "jobs"}


def with_unstated_amounts(network: Network, layouts: Sequence[Layout], notes: list[str]) -> Network:
    """Only for a network that has no amounts at all."""
    if network.nodes.supply.units.any() or network.nodes.curves or not len(network.arcs):
        return network
    mains = [layout for layout in layouts if layout.gives_arcs]
    rows = loose_rows([layout for layout in layouts if layout.sheet is mains[0].sheet]).values()
    cells = [[cell.strip() for cell in row if cell.strip()] for row in rows]
    if len(mains) == 1 and _is_assignment(mains[0], cells, network):
        notes.append(
            Lack(tr("No amounts were found, so this was read as a one-to-one assignment."))
        )
        supply = np.zeros(len(network.nodes), np.int64)
        supply[network.arcs.tail], supply[network.arcs.head] = 1, -1
        network = replace(network, nodes=replace(network.nodes, supply=Decimals(supply)))
        return replace(network, balance=fitting_balance(network) or "exact")
    pairs = (pair for row in cells for pair in pairwise(row) if pair[1] in network.nodes.ids)
    ends = {role_of(label, "arcs"): name for label, name in pairs}
    if "from" in ends and ends.get("to", ends["from"]) != ends["from"]:
        return _between(network, ends["from"], ends["to"], notes)
    return network


def _is_assignment(layout: Layout, loose: list[list[str]], network: Network) -> bool:
    if not layout.row_roles or np.isin(network.arcs.tail, network.arcs.head).any():
        return False
    titles = [layout.sheet.name, layout.corner, *(cell for row in loose for cell in row)]
    words = {word for text in (*titles, *network.nodes.ids.all[:200]) for word in words_of(text)}
    return any(map(_ASSIGNMENT.search, titles)) or bool(words & _TASKS and words & _PERFORMERS)


def _between(network: Network, start: str, end: str, notes: list[str]) -> Network:
    """One unit finds the shortest path. With capacities and no costs, the most flow is meant."""
    rows, curves = network.nodes.ids.rows([start, end]), network.arcs.curves
    sentence, amounts = tr("One unit is sent from {start} to {end}."), Decimals.of([1, -1])
    if has_no_costs(network) and not curves.unlimited.any():
        sentence = tr("As much as possible is sent from {start} to {end}.")
        most = curves.capacity.total()
        network, amounts = replace(network, balance="max-flow"), Decimals.of([most, -most])
    notes.append(Doubt(sentence.format(start=quoted(start), end=quoted(end))))
    supply = network.nodes.supply.put(rows, amounts)
    return replace(network, nodes=replace(network.nodes, supply=supply))
