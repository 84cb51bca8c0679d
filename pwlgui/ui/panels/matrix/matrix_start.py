"""What the matrix page offers while the network is empty: a blank matrix, or a pasted one."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QSpinBox, QWidget

from pwlgui.model.text import tr
from pwlgui.ui.widgets.controls import button, column, label, row

_LARGEST = 1000


class MatrixStart(QWidget):
    def __init__(self, start: Callable[[int, int], object], paste: Callable[[], object]) -> None:
        super().__init__()
        self._paste = paste
        self.sources, self.sinks = self._count(tr("Sources"), 3), self._count(tr("Sinks"), 4)
        self.start = button(
            tr("Start a Blank Matrix"), lambda: start(self.sources.value(), self.sinks.value())
        )
        sizes = row(None)
        for box in (self.sources, self.sinks):
            sizes.addWidget(label(box.accessibleName(), wrap=False))
            sizes.addWidget(box)
        sizes.addWidget(self.start)
        sizes.addSpacing(24)
        sizes.addWidget(button(tr("Paste a Matrix"), paste))
        sizes.addStretch(1)
        advice = tr(
            "A row for each source and a column for each sink, with the cost per unit in each "
            "cell. Supplies go in a last column, and demands in a last row."
        )
        lines = label(tr("Type or paste a matrix"), "heading"), label(advice, "muted")
        for line in lines:
            line.setAlignment(Qt.AlignmentFlag.AlignCenter)
        layout = column(None, *lines, sizes, None)
        layout.setSpacing(10)
        self.setLayout(layout)
        self.setFocusProxy(self.sources)

    def _count(self, name: str, value: int) -> QSpinBox:
        box = QSpinBox(minimum=1, maximum=_LARGEST, value=value)
        box.setAccessibleName(name)
        box.lineEdit().setAccessibleName(name)
        box.installEventFilter(self)
        return box

    def eventFilter(self, box: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            if event.matches(QKeySequence.StandardKey.Paste):
                self._paste()
                return True
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self.start.click()
                return True
        return False
