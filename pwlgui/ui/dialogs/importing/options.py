"""The choices that hold for all the tables of an import."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QLabel, QWidget

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import rough_value
from pwlgui.formats.cells.written_numbers import is_number
from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.layout.block import LONG_SAMPLE, Layout
from pwlgui.model.scenarios.scenario import BALANCE_NAMES
from pwlgui.model.text import tr
from pwlgui.ui.widgets import controls

_SEARCHED_FOR_ZEROS = 50
"""So many rows and columns of a matrix."""


def _choices() -> dict[str, tuple[str, dict[str, str]]]:
    """Per field of `ReadOptions`, its label and its values; "" leaves it to the reader."""
    automatic = {"": tr("Automatic")}
    return {
        "positive": (
            tr("A positive amount is"),
            {"": tr("Choose…"), "supply": tr("Supply"), "demand": tr("Demand")},
        ),
        "repeats": (
            tr("Repeated pairs are"),
            {"parallel": tr("Parallel arcs"), "segments": tr("Segments")},
        ),
        "bounds": (
            tr("Segment capacities are"),
            {"widths": tr("Widths"), "cumulative": tr("Cumulative")},
        ),
        "zeros": (
            tr("A cost of 0 is"),
            automatic | {"free": tr("An arc that costs nothing"), "no-arc": tr("No arc")},
        ),
        "balance": (tr("Balance"), {key: tr(name) for key, name in BALANCE_NAMES.items()}),
        "decimal": (
            tr("Decimal mark"),
            automatic | {"point": tr("Point: 1,234.5"), "comma": tr("Comma: 1.234,5")},
        ),
        "encoding": (
            tr("Encoding"),
            automatic
            | {
                "utf-8": "UTF-8",
                "cp1252": tr("Western European"),
                "cp1250": tr("Central European"),
                "cp1251": tr("Cyrillic"),
                "gb18030": tr("Simplified Chinese"),
                "cp950": tr("Traditional Chinese"),
                "cp932": tr("Japanese"),
                "cp949": tr("Korean"),
            },
        ),
    }


class ImportOptions(QWidget):
    """`changed` carries the name of the field of `options` that the user has set."""

    changed = Signal(str)

    def __init__(self, options: ReadOptions) -> None:
        super().__init__()
        self.options = options
        self.boxes: dict[str, QComboBox] = {}
        self._labels: dict[str, QLabel] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        grid.setHorizontalSpacing(16)
        for column, (key, (name, values)) in enumerate(_choices().items()):
            if (given := getattr(options, key)) and given not in values:
                values[given] = given
            box = self.boxes[key] = controls.choice(name, values, partial(self._choose, key))
            self._labels[key] = controls.label(name, "muted", wrap=False)
            grid.addWidget(self._labels[key], 0, column)
            grid.addWidget(box, 1, column)
            self.show_value(key, given or "")
        grid.setColumnStretch(len(self.boxes), 1)

    def show_value(self, key: str, value: str) -> None:
        self.boxes[key].setCurrentIndex(max(0, self.boxes[key].findData(value)))

    def offer_for(self, layouts: Sequence[Layout]) -> None:
        """Hide the questions that these tables do not raise."""
        offered = {
            "positive": any(
                "amount" in layout.roles and layout.kind == "nodes" for layout in layouts
            ),
            "repeats": any(map(_repeats_pairs, layouts)),
            "bounds": any(
                _has_segment_capacities(layout, self.options.repeats) for layout in layouts
            ),
            "zeros": any(layout.kind == "matrix" and _has_zero_costs(layout) for layout in layouts),
            "encoding": not layouts or any(layout.sheet.delimiter for layout in layouts),
        }
        for key, visible in offered.items():
            self._labels[key].setVisible(visible)
            self.boxes[key].setVisible(visible)

    def _choose(self, key: str, value: str) -> None:
        change: dict[str, Any] = {key: value or None}
        self.options = replace(self.options, **change)
        self.changed.emit(key)


def _repeats_pairs(layout: Layout) -> bool:
    """Whether, with no segment column, a row near the top has the ends of the one above."""
    if not layout.has_ends or layout.has("segment"):
        return False
    ends = layout.roles.index("from"), layout.roles.index("to")
    pairs = [[row[at : at + 1] for at in ends] for row in layout.data_rows(LONG_SAMPLE)]
    return any(above == below for above, below in pairwise(pairs))


def _has_segment_capacities(layout: Layout, repeats: str | None) -> bool:
    """Whether capacities belong to segments, and so may be widths or cumulative."""
    capacities = layout.columns("capacity")
    if layout.kind != "arcs" or not capacities or layout.has("breakpoint", "width"):
        return False
    cells = layout.sample(capacities[0])
    lists = any(any(map(str.isdigit, cell)) and not is_number(cell) for cell in cells)
    return repeats == "segments" or layout.has("segment") or len(capacities) > 1 or lists


def _has_zero_costs(layout: Layout) -> bool:
    rows = [layout.sheet.rows[index] for index in layout.rows("place")[:_SEARCHED_FOR_ZEROS]]
    columns = layout.columns("place")[:_SEARCHED_FOR_ZEROS]
    cells = {cell_at(row, at) for row in rows for at in columns}
    return any(rough_value(cell) == 0 for cell in cells if not "1" <= cell[:1] <= "9")
