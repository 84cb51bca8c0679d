"""The line on the canvas that says what is hidden, and undoes it."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QWidget

from pwlgui.model.text import tr
from pwlgui.ui.canvas.looks.arc_filter import SHOW_ALL
from pwlgui.ui.canvas.looks.look import CROWD
from pwlgui.ui.canvas.presenter import Presenter
from pwlgui.ui.widgets.controls import ShortLabel, button, row


class FilterStrip(QFrame):
    def __init__(self, presenter: Presenter, canvas: QWidget) -> None:
        super().__init__(canvas)
        self._presenter = presenter
        self.text = ShortLabel("")
        self.largest = button(tr("Only the Largest"), lambda: presenter.set_filters(largest=True))
        self.show_all = button(tr("Show All Arcs"), lambda: presenter.set_filters(**vars(SHOW_ALL)))
        for each in (self.largest, self.show_all):
            each.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        layout = row(self.text, self.largest, self.show_all)
        layout.setStretch(0, 1)
        layout.setContentsMargins(12, 2, 10, 2)
        self.setLayout(layout)
        self.setObjectName("notice")
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.hide()

    @property
    def room(self) -> int:
        return 0 if self.isHidden() else self.sizeHint().height()

    def refresh(self) -> None:
        look = self._presenter.scene.look
        if look.hidden:
            self.text.show_text(look.hidden.text)
            crowded = np.count_nonzero(~look.hidden.arcs) > CROWD and look.flows is not None
            self.largest.setVisible(bool(crowded) and not self._presenter.filters.largest)
        self.setVisible(look.hidden is not None)
