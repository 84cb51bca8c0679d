"""What each cell of the matrix holds. Row 0 and column 0 are the names; the margins come last."""

from functools import lru_cache
from html import escape
from typing import Any, Literal, NamedTuple

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal

from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.analysis.matrix import NO_ARC, Matrix, matrix_of
from pwlgui.analysis.tier_text import at_cost
from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.editor.typed import curve_text
from pwlgui.model.network import Network
from pwlgui.model.table import Cell, Quotient, Table, padded, readable, shown_cell, unpadded
from pwlgui.model.text import mark, tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import Number, brief, to_text
from pwlgui.ui.descriptions import cost_text, tooltip
from pwlgui.ui.panels.curve.segment_table import ROOT, Index

_Role = Qt.ItemDataRole
_Margin = Literal["amount", "moved", "price"]
_Kind = Literal["name", "title", "arc", "gap", "amount", "result"]
_TITLES = {
    "amount": (mark("Supply"), mark("Demand")),
    "moved": (mark("Sent"), mark("Received")),
    "price": (mark("Price"), mark("Price")),
}
_MOST_PLACES = 3
_MOST_REMEMBERED = 20_000


class Face(NamedTuple):
    """A cell as it is shown. `text` of an arc is its cost; `share` is of the largest flow."""

    kind: _Kind
    text: str = ""
    flow: str = ""
    limit: str = ""
    share: float = 0.0
    marked: bool = False
    """An arc that is full, a sink that goes short, or totals that disagree."""
    item: int = -1
    """The row of its arc or node."""


def _places(values: Decimals) -> int:
    return min(_MOST_PLACES, Decimals.reduced(values.units, values.places).places)


def _written(value: Number | None, unit: str, places: int) -> str:
    return padded(shown_cell(value, unit), places)


class MatrixModel(QAbstractTableModel):
    typed = Signal(int, int, str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.matrix = matrix_of(Network())
        self.right: tuple[_Margin, ...] = ("amount",)
        self.below: tuple[_Margin, ...] = ("amount",)
        self.draft: tuple[int, int, str] | None = None
        """A refused entry, which stays in its cell."""
        self._counts = [2, 2]
        self._faces: dict[tuple[int, int], Face] = {}
        # An edit leaves nearly every number as it was, and writing one costs more than drawing it.
        self._written = lru_cache(_MOST_REMEMBERED)(_written)
        self._largest_flow, self._places = 0.0, dict[str, int]()

    @property
    def shows_answer(self) -> bool:
        return "price" in self.right

    def show_matrix(self, matrix: Matrix, solving: bool) -> None:
        """While `solving`, the margins stay, so that the table does not jump at each edit."""
        self.matrix, self._faces = matrix, {}
        network, solution = matrix.network, matrix.solution
        if solution or not solving:
            self.right = self._margins(matrix.sent != matrix.supplies)
            self.below = self._margins(matrix.received != matrix.demands)
        self._largest_flow = float(np.abs(matrix.flows.floats).max(initial=0))
        self._places = {
            "cost": _places(network.arcs.curves.slopes),
            "amount": _places(network.nodes.supply),
            "moved": _places(matrix.flows),
            "price": _places(solution.price_column) if solution else 0,
        }
        height, width = matrix.shape
        self._resize(1 + height + len(self.below), 1 + width + len(self.right))

    def _margins(self, falls_short: bool) -> tuple[_Margin, ...]:
        if not self.matrix.solution:
            return ("amount",)
        return ("amount", "moved", "price") if falls_short else ("amount", "price")

    def _resize(self, rows: int, columns: int) -> None:
        """Never by a reset, which would close the editor on what is being typed."""
        steps = {
            (0, True): (self.beginInsertRows, self.endInsertRows),
            (0, False): (self.beginRemoveRows, self.endRemoveRows),
            (1, True): (self.beginInsertColumns, self.endInsertColumns),
            (1, False): (self.beginRemoveColumns, self.endRemoveColumns),
        }
        for axis, new in enumerate((rows, columns)):
            if (old := self._counts[axis]) != new:
                begin, end = steps[axis, new > old]
                begin(ROOT, min(old, new), max(old, new) - 1)
                self._counts[axis] = new
                end()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._counts[0]

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._counts[1]

    def face(self, row: int, column: int) -> Face:
        if (face := self._faces.get((row, column))) is None:
            if len(self._faces) > _MOST_REMEMBERED:
                self._faces.clear()
            face = self._faces[row, column] = self._face(row, column)
        return face

    def _face(self, row: int, column: int) -> Face:
        matrix, (height, width) = self.matrix, self.matrix.shape
        is_source, is_sink = 0 < row <= height, 0 < column <= width
        if is_source and is_sink:
            return self.arc_face(matrix.arc_at(row - 1, column - 1))
        right, below = self._margin_at(row, column)
        if is_source or is_sink:
            node = int(matrix.sources[row - 1] if is_source else matrix.sinks[column - 1])
            if not (margin := right or below):
                return Face("name", matrix.network.nodes.ids[node], item=node)
            text = self.margin_text(margin, self._margin_value(row, column))
            if margin == "amount":
                text = self._with_limit(text, "make" if right else "sell", node)
            short = below == "moved" and matrix.solution and matrix.solution.unmet[node] > 0
            kind: _Kind = "amount" if margin == "amount" else "result"
            return Face(kind, text, marked=bool(short), item=node)
        if right and below:
            return self._total_face(right, below)
        return Face("title", tr(_TITLES[margin][bool(below)]) if (margin := right or below) else "")

    def _with_limit(self, amount: str, role: str, node: int) -> str:
        """A fixed amount, and the most that a plant makes or a market takes on top of it."""
        if (curve := getattr(self.matrix.network.nodes, role)[node]) is None:
            return amount
        limit = "∞" if curve.capacity is None else f"≤ {brief(curve.capacity)}"
        return f"{unpadded(amount)} + {limit}" if amount else limit

    def _margin_at(self, row: int, column: int) -> tuple[_Margin | None, _Margin | None]:
        height, width = self.matrix.shape
        right, below = column - width - 1, row - height - 1
        return (
            self.right[right] if 0 <= right < len(self.right) else None,
            self.below[below] if 0 <= below < len(self.below) else None,
        )

    def _margin_value(self, row: int, column: int) -> Number | None:
        matrix, (right, below) = self.matrix, self._margin_at(row, column)
        if "price" in (right, below):
            return matrix.price(matrix.sources[row - 1] if right else matrix.sinks[column - 1])
        if "moved" in (right, below):
            moved = matrix.sent[row - 1] if right else matrix.received[column - 1]
            return moved if matrix.solution else None
        return (matrix.supplies[row - 1] if right else matrix.demands[column - 1]) or None

    def margin_text(self, margin: str, value: Number | None) -> str:
        unit = self.matrix.network.details.cost_unit if margin in ("price", "cost") else ""
        if self.matrix.network.has_gains and isinstance(endless := readable(value), Quotient):
            return _written(endless, unit, self._places[margin])
        return self._written(value, unit, self._places[margin])

    def _total_face(self, right: _Margin, below: _Margin) -> Face:
        """Each margin's total stands where it meets the other side's amounts."""
        matrix = self.matrix
        if (right, below) in (("moved", "amount"), ("amount", "moved")):
            total = matrix.total_received if below == "moved" else matrix.total_flow
            return Face("result", self.margin_text("moved", total))
        supply, demand = matrix.supplies.total(), matrix.demands.total()
        if (right, below) != ("amount", "amount") or not (supply or demand):
            return Face("result")
        if "sell" in matrix.network.nodes.curves:
            return Face("result")  # The solver chooses what is sold, so there is no total to meet.
        if (made := matrix.most_made) is None:
            return Face("result", f"{brief(demand, 12)} < ∞")
        supply += made
        if supply == demand:
            return Face("result", self.margin_text("amount", supply))
        text = f"{brief(demand, 12)} {'<' if demand < supply else '>'} {brief(supply, 12)}"
        nodes = matrix.network.nodes
        must_agree = matrix.network.balance == "exact" and not (nodes.curves or nodes.closed.any())
        must_agree &= not matrix.network.has_gains
        return Face("result", text, marked=must_agree)

    def arc_face(self, arc: int) -> Face:
        if arc == NO_ARC:
            return Face("gap")
        network, flows = self.matrix.network, self.matrix.flows
        if network.shut_arcs[arc]:
            return Face("arc", tr("closed"), item=arc)
        curves, unit = network.arcs.curves, network.details.cost_unit
        first, last = curves.starts[arc], curves.starts[arc + 1] - 1
        if first == last:
            cost = self.margin_text("cost", curves.slopes[first])
        else:
            cost = "…".join(shown_cell(curves.slopes[k], unit) for k in (first, last))
        if charge := network.arcs.charge[arc]:
            cost = f"{unpadded(cost)} + {shown_cell(charge, unit)}"
        limit = "" if curves.unlimited[arc] else f"≤ {brief(curves.ends[last])}"
        if curves.lower.units[arc] > 0:
            least = brief(curves.lower[arc])
            limit = f"{least}…{limit[2:]}" if limit else f"≥ {least}"
        if not flows.units[arc]:
            return Face("arc", cost, limit=limit, item=arc)
        full, share = curves[arc].is_full(flows[arc]), abs(flows.floats[arc]) / self._largest_flow
        cell = self.matrix.flow_cell(arc)
        flow = shown_cell(cell) if isinstance(cell, str) else self.margin_text("moved", cell)
        return Face("arc", cost, flow, tr("full") if full else limit, share, full, arc)

    def item_at(self, row: int, column: int) -> Selection:
        face, network = self.face(row, column), self.matrix.network
        if face.item < 0:
            return NOTHING
        if face.kind == "arc":
            return Selection.arc(network.arcs.ids[face.item])
        return Selection.node(network.nodes.ids[face.item])

    def exact(self, row: int, column: int) -> Cell:
        """For a copy: an arc's cost, a margin's number, or a name."""
        height, width = self.matrix.shape
        is_source, is_sink = 0 < row <= height, 0 < column <= width
        if is_source and is_sink:
            return self.matrix.cost_cell(self.matrix.arc_at(row - 1, column - 1))
        if not row or not column:
            return self._face(row, column).text
        return self._margin_value(row, column) if is_source or is_sink else None

    def part(self, rows: list[int], columns: list[int]) -> Table:
        """Those cells as they are now, for a job to copy."""
        matrix, (height, width) = self.matrix, self.matrix.shape
        inner_rows = [row for row in rows if 0 < row <= height]
        outer_columns = [column for column in columns if not 0 < column <= width]
        edges = {(r, c): self.exact(r, c) for r in {*rows} - {*inner_rows} for c in columns}
        edges |= {(r, c): self.exact(r, c) for r in inner_rows for c in outer_columns}

        def cells(k: int) -> list[Cell]:
            row = rows[k]
            arcs = matrix.arcs_in(row - 1) if 0 < row <= height else []
            return [
                edges[row, c] if (row, c) in edges else matrix.cost_cell(arcs[c - 1])
                for c in columns
            ]

        return Table("", [""] * len(columns), LazyRows(len(rows), cells))

    def is_editable(self, row: int, column: int) -> bool:
        height, width = self.matrix.shape
        is_source, is_sink = 0 < row <= height, 0 < column <= width
        return (is_source and column <= width + 1) or (is_sink and row <= height + 1)

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        editable = self.is_editable(index.row(), index.column())
        return flags | Qt.ItemFlag.ItemIsEditable if editable else flags

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role != _Role.DisplayRole:
            return None
        is_row = orientation == Qt.Orientation.Vertical
        return (self.face(section, 0) if is_row else self.face(0, section)).text

    def data(self, index: Index, role: int = 0) -> Any:
        row, column = index.row(), index.column()
        if role == _Role.ToolTipRole:
            return self._tooltip(row, column)
        if role not in (_Role.DisplayRole, _Role.EditRole):
            return None
        if self.draft and self.draft[:2] == (row, column):
            return self.draft[2]
        face = self.face(row, column)
        if role == _Role.DisplayRole:
            text = at_cost(face.flow, face.text) if face.flow else face.text
            return text if face.kind == "name" else unpadded(text)
        if face.kind == "arc":
            return curve_text(self.matrix.network.arcs.curves[face.item])
        cell = self.exact(row, column)
        return cell or "" if cell is None or isinstance(cell, str) else to_text(cell)

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        if value != self.data(index, _Role.EditRole):
            self.typed.emit(index.row(), index.column(), str(value))
        return True

    def _tooltip(self, row: int, column: int) -> str:
        matrix, face = self.matrix, self.face(row, column)
        network, (height, width) = matrix.network, matrix.shape
        if (row, column) == (height + 1, width + 1):
            supply, demand = (brief(each.total(), 20) for each in (matrix.supplies, matrix.demands))
            sentence = tr("Total supply is {supply}, and total demand is {demand}.")
            if matrix.most_made != 0:
                sentence += " " + tr("The plants can make {made}.")
            return sentence.format(supply=supply, demand=demand, made=brief(matrix.most_made, 20))
        text = tooltip(network, matrix.solution, self.item_at(row, column))
        idle = face.kind == "arc" and not face.flow and not network.shut_arcs[face.item]
        # Prices of a plan belong to different periods where an arc has a delay, and totals to none.
        if idle and matrix.solution and not matrix.solution.whole:
            extra = matrix.reduced_cost(face.item)
            if extra and extra > 0:
                sentence = tr("At these prices, a unit sent this way costs {extra} more.")
                text += f"<p>{escape(sentence.format(extra=cost_text(network, extra)))}</p>"
        return text
