"""Draws an arc by naming its ends, for the keyboard."""

from PySide6.QtWidgets import QWidget

from pwlgui.editor import operations
from pwlgui.editor.document import Document
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.ui.widgets.field import Form
from pwlgui.ui.widgets.form import FormDialog, line_edit


class ConnectDialog(FormDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, tr("Add Arc"))
        self._document, ids = document, document.network.nodes.ids
        ends = [*ids.take(document.selection.node_rows(document.network)[:2]), "", ""]
        self.tail, self.head = line_edit(tr("From"), ends[0]), line_edit(tr("To"), ends[1])
        for field in (self.tail, self.head):
            field.setPlaceholderText(tr("a node's name"))
        self.fill(Form(self.tail, self.head))
        self.tail.setFocus()

    def apply(self) -> None:
        ids = self._document.network.nodes.ids
        tail, head = (
            text if text in ids else text.strip() for text in (self.tail.text(), self.head.text())
        )
        for name in (tail, head):
            if name not in ids:
                unknown = tr("there is no node {name}", name=quoted(name))
                raise InputError(unknown if name else tr("type the names of both ends"))
        operations.add_arc(self._document, tail, head)
