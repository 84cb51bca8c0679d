"""Renames a node in place on the canvas."""

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit

from pwlgui.editor import operations
from pwlgui.editor.session import Session
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.ui.canvas.surface import Surface
from pwlgui.ui.widgets.controls import label, restyle, say, sentence

_WIDTH = 140


class NameEditor(QLineEdit):
    def __init__(self, canvas: Surface, session: Session) -> None:
        super().__init__(canvas)
        self._canvas, self._session, self._only_names = canvas, session, True
        self._node: str | None = None
        self.problem = label(tone="problem", wrap=False)
        self.problem.setParent(canvas)
        self.setAccessibleName(tr("Name"))
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._close()
        canvas.viewport_changed.connect(self._place)
        canvas.document.changed.connect(self._close)

    def open(self, typed: str) -> None:
        node = self._canvas.document.selection.only_node
        if node is not None:
            self._canvas.reveal(self._canvas.document.selection)
            self._node, self._only_names = node, not typed
            self.setText(node)
            self._place()
            self.show()
            self.setFocus()
            self.selectAll()
            if typed:
                self.insert(typed)

    def _place(self) -> None:
        nodes = self._canvas.document.network.nodes
        # An edit may move the view before this editor has heard of it.
        if self._node is not None and self._node in nodes.ids:
            centre = self._canvas.viewport.to_pixel(nodes.xy[nodes.ids.index[self._node]]).toPoint()
            self.resize(_WIDTH, self.sizeHint().height() + 4)
            self.move(centre - self.rect().center())
            self.problem.adjustSize()
            left = max(0, min(self.x(), self._canvas.width() - self.problem.width()))
            self.problem.move(QPoint(left, self.geometry().bottom() + 3))

    def _commit(self) -> None:
        try:
            if self._node is not None and self._only_names:
                operations.rename_node(self._canvas.document, self._node, self.text())
            elif self._node is not None:
                operations.type_on_node(self._session, self._node, self.text())
        except InputError as error:
            say(self.problem, sentence(error))
            restyle(self, "invalid", True)
            self._place()
        else:
            self._close()

    def _close(self) -> None:
        self._node = None
        if self.hasFocus():
            self._canvas.setFocus()
        restyle(self, "invalid", False)
        self.problem.hide()
        self.hide()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() != QEvent.Type.KeyRelease:
            keys = {Qt.Key.Key_Escape: self._close}
            keys |= dict.fromkeys((Qt.Key.Key_Return, Qt.Key.Key_Enter), self._commit)
            for key, run in keys.items():
                if event.key() == key:
                    if event.type() == QEvent.Type.KeyPress:
                        run()
                    event.accept()
                    return True
        return super().event(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._commit()
            self._close()
