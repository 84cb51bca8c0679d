"""Finds a node or an arc by name."""

import re
from collections.abc import Callable
from itertools import islice

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QListWidget, QWidget

from pwlgui.editor.selection import Selection
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.names import Names
from pwlgui.ui.widgets.form import FormDialog, line_edit

_MOST = 50


def _named(ids: Names, text: str, most: int | None = _MOST) -> list[int]:
    """An exact match first, then the names that contain the text."""
    part = text.casefold()
    rows = (row for row, name in enumerate(ids) if part in name.casefold())
    exact = [ids.index[text]] if text in ids else []
    return list(dict.fromkeys([*exact, *islice(rows, most)]))


def matches(network: Network, text: str) -> list[tuple[str, Selection]]:
    """`a > b` looks for arcs by their ends."""
    nodes, arcs = network.nodes.ids, network.arcs
    ends = [end.strip() for end in re.split("->|>|→", text, maxsplit=1)]
    node_rows, arc_rows = _named(nodes, text.strip()), _named(arcs.ids, text.strip())
    if len(ends) == 2:
        tails, heads = (
            [nodes.index[end]] if end in nodes else _named(nodes, end, None) for end in ends
        )
        touching = np.isin(arcs.tail, tails) & np.isin(arcs.head, heads)
    else:
        touching = np.isin(arcs.tail, node_rows[:1]) | np.isin(arcs.head, node_rows[:1])
    arc_rows = list(dict.fromkeys(arc_rows + np.flatnonzero(touching)[:_MOST].tolist()))
    found_nodes = [(nodes[row], Selection.node(nodes[row])) for row in node_rows]
    found_arcs = [
        (f"{network.route(row)}  ({arcs.ids[row]})", Selection.arc(arcs.ids[row]))
        for row in arc_rows
    ]
    arc_first = text.strip() in arcs.ids and text.strip() not in nodes
    return found_arcs + found_nodes if arc_first else found_nodes + found_arcs


class FindDialog(FormDialog):
    def __init__(
        self, parent: QWidget, network: Network, take: Callable[[Selection], object]
    ) -> None:
        super().__init__(parent, tr("Find"))
        self._network, self._take = network, take
        self._found: list[tuple[str, Selection]] = []
        self.text, self.results = line_edit(tr("Find")), QListWidget()
        self.text.setPlaceholderText(tr("A node, an arc, or from > to"))
        self.results.setAccessibleName(tr("Matches"))
        self.fill(self.text, self.results)
        self.text.textChanged.connect(self._search)
        self.results.itemDoubleClicked.connect(self.buttons.accepted)
        self.text.setFocus()
        self._search("")

    def _search(self, text: str) -> None:
        self._found = matches(self._network, text)
        self.problem.hide()
        self.results.clear()
        self.results.addItems([title for title, _ in self._found])
        self.results.setCurrentRow(0)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.results.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def apply(self) -> None:
        if not self._found:
            raise InputError(tr("nothing has that name"))
        self._take(self._found[self.results.currentRow()][1])
