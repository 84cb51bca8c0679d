"""The line above the grid that says what the current block, or the selected range, holds."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from pwlgui.formats.cells.area import Area
from pwlgui.formats.cells.sheet import is_our_summary
from pwlgui.formats.tables.guess.roles.columns import SEARCHED_ROWS
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.model.text import quoted, tr
from pwlgui.ui.dialogs.importing.grid import role_options
from pwlgui.ui.widgets import controls


def _kinds() -> dict[str, str]:
    return {
        "arcs": tr("A list of arcs"),
        "nodes": tr("A list of nodes"),
        "matrix": tr("A cost matrix"),
        "profits": tr("A profit matrix"),
        "limits": tr("Capacities of arcs"),
        "margins": tr("Supplies and demands in the margins"),
        "summary": tr("Title and units"),
        "unused": tr("Nothing to import"),
    }


class BlockBar(QWidget):
    kind_chosen = Signal(str)
    header_chosen = Signal(str)
    row_role_chosen = Signal(str)
    skip_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.address = controls.label(tone="strong", wrap=False)
        self.kind = controls.choice(tr("This range holds"), {}, self.kind_chosen.emit)
        self.kind.setPlaceholderText(tr("Choose…"))
        self.kind.setSizeAdjustPolicy(self.kind.SizeAdjustPolicy.AdjustToContents)
        self.header = controls.choice(tr("Headings"), {}, self.header_chosen.emit)
        self.header.setMinimumContentsLength(22)
        self.header.setSizeAdjustPolicy(
            self.header.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.row_role = controls.choice(tr("Role of this row"), {}, self.row_role_chosen.emit)
        self.row_role.setSizeAdjustPolicy(self.kind.SizeAdjustPolicy.AdjustToContents)
        self.skip_button = controls.button(tr("Skip Row"), self.skip_wanted.emit)
        self.skip_button.setAccessibleName(tr("Skip Row"))
        self._header_label = controls.label(tr("Headings"), wrap=False)
        self._row_label = controls.label(wrap=False)
        parts = (self._header_label, self.header, self._row_label, self.row_role, self.skip_button)
        self.setLayout(controls.row(self.address, self.kind, *parts, None))

    def show_block(self, layout: Layout, index: int | None) -> None:
        """`index` is the row that the cursor is in."""
        self._show_kinds(layout, layout.bounds)
        self.kind.setCurrentIndex(self.kind.findData(layout.kind))
        self._show_headers(layout)
        read = layout.kind not in ("unused", "summary")
        in_body = read and index is not None and index in layout.indices
        has_role = in_body and bool(layout.row_roles)
        self._set_visible(read, has_role, in_body and (not has_role or index in layout.skipped))
        self.skip_button.setText(tr("Read Row") if index in layout.skipped else tr("Skip Row"))
        if has_role and index is not None:
            self._row_label.setText(tr("Row {number}", number=layout.sheet.numbers[index]))
            self.row_role.clear()
            for role, text in role_options(layout).items():
                if role != "name":
                    self.row_role.addItem(text, role)
            role = layout.row_roles[index - layout.indices.start]
            self.row_role.setCurrentIndex(self.row_role.findData(role))

    def show_range(self, layout: Layout, area: Area) -> None:
        """A selected range that is no block yet, on the sheet of that layout."""
        self._show_kinds(layout, area)
        self.kind.setCurrentIndex(-1)
        self._set_visible(False, False, False)

    def _set_visible(self, header: bool, row_role: bool, skip: bool) -> None:
        for widget in (self._header_label, self.header):
            widget.setVisible(header)
        for widget in (self._row_label, self.row_role):
            widget.setVisible(row_role)
        self.skip_button.setVisible(skip)

    def _show_kinds(self, layout: Layout, area: Area) -> None:
        self.address.setText(area.address(layout.sheet))
        self.kind.clear()
        for kind, text in _kinds().items():
            if kind != "summary" or is_our_summary(layout.sheet.rows):
                self.kind.addItem(text, kind)

    def _show_headers(self, layout: Layout) -> None:
        sheet, area = layout.sheet, layout.bounds
        self.header.clear()
        self.header.addItem(tr("None"), "-1")
        for index in range(area.top, min(area.bottom, area.top + SEARCHED_ROWS)):
            row = sheet.rows[index][area.left : min(area.right, area.left + 8)]
            cells = " ".join(", ".join(cell[:20] for cell in row if cell.strip()).split())
            number = sheet.numbers[index]
            text = tr("Row {number}: {cells}", number=number, cells=quoted(cells, 44)[1:-1])
            self.header.addItem(text, str(index))
        self.header.setCurrentIndex(self.header.findData(str(layout.header)))
