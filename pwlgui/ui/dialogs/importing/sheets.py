"""The sheets of an import, as tabs over a grid, in which the user corrects their layouts."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTabBar, QWidget

from pwlgui.formats.cells.area import Area
from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.tables import repairs
from pwlgui.formats.tables.guess.roles.offers import Offer, with_offers
from pwlgui.formats.tables.layout.block import Layout, sheets_of
from pwlgui.formats.tables.layout.lines import rows_of
from pwlgui.formats.tables.read.bad_cells import BadCell
from pwlgui.formats.words.roles import UNUSED
from pwlgui.model.text import tr
from pwlgui.ui.dialogs.importing.block_bar import BlockBar
from pwlgui.ui.dialogs.importing.grid import SheetGrid
from pwlgui.ui.widgets import controls


class SheetEditor(QWidget):
    """`changed` says that the user has changed `layouts`. The owner places `tabs` and `bar`."""

    changed = Signal()
    role_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.layouts: list[Layout] = []
        self.bad: Sequence[BadCell] = ()
        self.read_only = False
        self._at = 0
        self._range: Area | None = None
        self.tabs = QTabBar()
        self.tabs.setAccessibleName(tr("Tables"))
        self.tabs.setExpanding(False)
        self.tabs.setDrawBase(False)
        self.tabs.currentChanged.connect(self._choose_sheet)
        self.bar, self.grid = BlockBar(), SheetGrid()
        self._edits = self.grid.editTriggers()
        self.bar.hide()
        self.bar.kind_chosen.connect(self._choose_kind)
        self.bar.header_chosen.connect(self._choose_header)
        self.bar.row_role_chosen.connect(self._choose_row_role)
        self.bar.skip_wanted.connect(self._toggle_skip)
        self.grid.role_chosen.connect(self._choose_role)
        self.grid.picked.connect(self._follow_selection)
        self.grid.cells.edited.connect(self._edit_cell)
        self.setLayout(controls.column(self.grid))

    @property
    def current(self) -> Layout:
        return self.layouts[self._at]

    @property
    def _sheets(self) -> list[Sheet]:
        return sheets_of(self.layouts)

    def show_cells(self, sheets: Sequence[Sheet], current: str) -> None:
        """Only to be looked at, with no blocks, and with the sheet of that name in front."""
        layouts = [Layout(s, "summary", roles=(UNUSED,) * max(map(len, s.rows))) for s in sheets]
        at = next((at for at, sheet in enumerate(sheets) if sheet.name == current), 0)
        self.show_layouts(layouts, at, read_only=True)

    def show_layouts(self, layouts: list[Layout], current: int, read_only: bool = False) -> None:
        self.read_only = read_only
        self.grid.setEditTriggers(
            self.grid.EditTrigger.NoEditTriggers if read_only else self._edits
        )
        self.layouts, self._at, self.bad, self._range = layouts, current, (), None
        self.tabs.blockSignals(True)
        while self.tabs.count():
            self.tabs.removeTab(0)
        for sheet in self._sheets:
            name = (sheet.name or Path(sheet.file).name)[:40]
            name = tr("{name} (hidden)", name=name) if sheet.hidden else name
            self.tabs.addTab(controls.literal(name))
        self.tabs.blockSignals(False)
        self.set_pointing(self.grid.is_pointing)

    def set_pointing(self, is_pointing: bool) -> None:
        """While the user answers the question, a selection is no block to be chosen."""
        self.grid.is_pointing = is_pointing
        self.bar.setVisible(bool(self.layouts) and not self.read_only and not is_pointing)
        if self.layouts:
            self._show()

    @property
    def selected_area(self) -> Area | None:
        """Its `tab` is its sheet's."""
        area = self.grid.selected_area()
        return area and area._replace(tab=self.tabs.currentIndex())

    def show_bad_cells(self, cells: Sequence[BadCell]) -> None:
        """The cursor goes to the first, unless it is on one."""
        self.bad = cells
        if self.layouts:
            self._show()
        if cells and self.bad_cell is None:
            self._go_to(cells[0])

    @property
    def bad_cell(self) -> BadCell | None:
        """The one under the cursor."""
        index, column = self.grid.current_cell() or (-1, -1)
        here = (c for c in self.bad if c.sheet is self.current.sheet and c.index == index)
        return next((cell for cell in here if cell.column in (None, column)), None)

    def next_bad_cell(self) -> None:
        at = -1 if self.bad_cell is None else self.bad.index(self.bad_cell)
        self._go_to(self.bad[(at + 1) % len(self.bad)])
        self.grid.setFocus()

    def skip_bad_rows(self) -> None:
        cells = ((cell.sheet, cell.index, cell.column) for cell in self.bad)
        self._take(repairs.with_skipped(self.layouts, cells))

    def use(self, offers: Sequence[Offer]) -> None:
        self._take(with_offers(self.layouts, offers))

    def _go_to(self, cell: BadCell) -> None:
        self.tabs.setCurrentIndex(self._sheets.index(cell.sheet))
        blocks = (p for p in self.layouts if p.sheet is cell.sheet and cell.index in p.indices)
        left = next(blocks, self.current).bounds.left
        self.grid.go_to(cell.index, left if cell.column is None else cell.column)

    def _show(self) -> None:
        layout = self.current
        self.tabs.blockSignals(True)
        self.tabs.setCurrentIndex(self._sheets.index(layout.sheet))
        self.tabs.blockSignals(False)
        self.grid.show_sheet([p for p in self.layouts if p.sheet is layout.sheet], layout, self.bad)
        if self._range:
            self.bar.show_range(layout, self._range)
        else:
            index, column = self.grid.current_cell() or (-1, -1)
            self.bar.show_block(layout, index if layout.bounds.holds(index, column) else None)
        for before, after in pairwise([self.bar.skip_button, *self.grid.choices, self.grid]):
            if before.window() is after.window():
                self.setTabOrder(before, after)

    def _choose_sheet(self, tab: int) -> None:
        blocks = [at for at, layout in enumerate(self.layouts) if layout.sheet is self._sheets[tab]]
        self._at, self._range = min(blocks, key=lambda at: self.layouts[at].kind == "unused"), None
        self._show()

    def _follow_selection(self) -> None:
        """A click makes its block the current one; a range that is no block may become one."""
        area, sheet = self.grid.selected_area(), self.current.sheet
        index, column = self.grid.current_cell() or (-1, -1)
        for at, layout in enumerate(self.layouts):
            if layout.sheet is sheet and layout.bounds.holds(index, column):
                self._at = at
        is_range = area is not None and min(area.height, area.width) > 1
        self._range = area if is_range and area != self.current.bounds else None
        self._show()

    def _take(self, layouts: list[Layout], current: Layout | None = None) -> None:
        self.layouts, self.bad, self._range = layouts, (), None
        if current is not None:
            self._at = next(at for at, layout in enumerate(layouts) if layout is current)
        self._show()
        self.changed.emit()

    def _take_layout(self, layout: Layout) -> None:
        layout = replace(layout, notes=())  # Nothing about it is a guess any more.
        self._take(repairs.with_layout(self.layouts, layout), layout)

    def _choose_kind(self, kind: Any) -> None:
        layout = self.current
        if self._range:
            self._take_layout(
                repairs.layout_for_range(self.layouts, layout.sheet, kind, self._range)
            )
        elif (
            kind == "unused"
            or (layout.row_roles and kind not in ("arcs", "nodes"))
            or (kind == "limits" and {"from", "to"} <= set(layout.roles))
        ):
            self._take_layout(replace(layout, kind=kind))
        elif kind != layout.kind:
            self._take_layout(
                repairs.layout_for_range(self.layouts, layout.sheet, kind, layout.area)
            )

    def _choose_header(self, index: str) -> None:
        old = self.current
        layout = repairs.layout_for_range(self.layouts, old.sheet, old.kind, old.area, int(index))
        if layout.header != old.header:
            # Where the new headings say nothing, the columns keep what they were for.
            known = sum(map(bool, layout.roles)) > 1 or len(layout.roles) != len(old.roles)
            self._take_layout(layout if known else replace(layout, roles=old.roles))

    def _choose_role(self, column: int, role: str) -> None:
        layout = self.current
        area = layout.bounds._replace(left=column, right=column + 1, tab=self.tabs.currentIndex())
        self.role_chosen.emit(repairs.Choice(layout.kind, area, role))
        self._take_layout(repairs.with_role(layout, column, role))

    def _choose_row_role(self, role: str) -> None:
        if cell := self.grid.current_cell():
            rows = rows_of(self.current)
            freed = dict.fromkeys(rows.having(role) if role != "place" else (), UNUSED)
            self._take_layout(rows.with_roles(freed | {cell[0]: role}))

    def _toggle_skip(self) -> None:
        if cell := self.grid.current_cell():
            skip = cell[0] not in self.current.skipped
            self._take(repairs.with_skipped(self.layouts, [(self.current.sheet, *cell)], skip))

    def _edit_cell(self, index: int, column: int, text: str) -> None:
        if not self.read_only:
            self._take(repairs.with_cell(self.layouts, self.current.sheet, index, column, text))
