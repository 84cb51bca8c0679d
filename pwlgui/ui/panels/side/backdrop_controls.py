"""Scale, place and opacity of the picture behind the network."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QWidget

from pwlgui.editor.document import Document
from pwlgui.editor.operations import set_backdrop
from pwlgui.model.details import Backdrop
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import parse_typed
from pwlgui.ui.widgets.controls import Field, Form, button, column, label, row, slider
from pwlgui.ui.widgets.plot import plotted


def _typed(text: str) -> float:
    return plotted(parse_typed(text))


class BackdropControls(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.scale = Field(tr("Scale (%)"), self._set_scale)
        self.left = Field(tr("Left"), lambda text: self._move(0, text))
        self.top = Field(tr("Top"), lambda text: self._move(1, text))
        self.opacity = slider(tr("Opacity"), 5, 100)
        self.opacity.valueChanged.connect(lambda value: self._change(self, opacity=value / 100))
        self.remove = button(tr("Remove"), lambda: set_backdrop(document, None))
        heading = row(label(tr("Background"), "strong"), None, self.remove)
        self.setLayout(column(heading, Form(self.scale, self.left, self.top, self.opacity)))

    @property
    def _backdrop(self) -> Backdrop:
        return self._document.network.details.backdrop or Backdrop(b"")

    def refresh(self, afresh: bool) -> None:
        backdrop = self._backdrop
        self.setVisible(bool(backdrop.image))
        self.scale.show_value(f"{backdrop.scale * 100:g}", afresh)
        self.left.show_value(f"{backdrop.position[0]:g}", afresh)
        self.top.show_value(f"{backdrop.position[1]:g}", afresh)
        self.opacity.blockSignals(True)
        self.opacity.setValue(round(backdrop.opacity * 100))
        self.opacity.blockSignals(False)

    def _change(self, run: object = None, **changes: Any) -> None:
        set_backdrop(self._document, replace(self._backdrop, **changes), run)

    def _set_scale(self, text: str) -> None:
        if not 0.01 <= (percent := _typed(text.strip().removesuffix("%"))) <= 1e6:
            raise InputError(tr("the scale must lie between 0.01 and 1000000"))
        self._change(scale=percent / 100)

    def _move(self, axis: int, text: str) -> None:
        x, y = self._backdrop.position
        self._change(position=(x, _typed(text)) if axis else (_typed(text), y))
