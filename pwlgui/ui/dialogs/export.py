"""Choosing what to export."""

from collections.abc import Callable

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QDialogButtonBox, QListWidget, QStackedWidget, QWidget

from pwlgui.editor.session import Session
from pwlgui.formats.registry import FORMATS, Format
from pwlgui.model.errors import InputError
from pwlgui.model.needs import obstacle
from pwlgui.model.text import mark, tr
from pwlgui.ui import theme
from pwlgui.ui.dialogs.picture_preview import PicturePreview
from pwlgui.ui.files.framing import Framing, Subject
from pwlgui.ui.widgets.controls import column, holder, label, row
from pwlgui.ui.widgets.form import FormDialog

_FIRST = ("xlsx", "html", "png", "svg", "pdf", "csv")
_TABLE = mark(
    "A table of the arcs with their flows, and a second file with the nodes. pwlgui can open them "
    "again."
)
_CONTENTS = {
    "xlsx": mark(
        "An overview with the picture, the routes in use with their costs, and the matrix of a "
        "transport problem. Other sheets hold the network that is shown, so "
        "pwlgui can open it again."
    ),
    "html": mark(
        "One page to read, print or send: the answer, the picture, the flows with their costs, "
        "the bottlenecks and the plots."
    ),
    "csv": _TABLE,
    "tsv": _TABLE,
    "native": mark("A copy of the network file, with its scenarios and its answer."),
    "graphml": mark("The network with its flows, colours and positions, for yEd or Gephi."),
    "dimacs": mark(
        "The problem in whole numbers, with one arc per segment, for other flow solvers."
    ),
    "lp": mark("The problem with one variable per segment, for linear programming solvers."),
    "dot": mark("A labelled drawing for Graphviz."),
}


class ExportDialog(FormDialog):
    def __init__(
        self,
        parent: QWidget,
        session: Session,
        subject: Subject,
        take: Callable[[Format, Framing], object],
    ) -> None:
        super().__init__(parent, tr("Export"))
        self._has_scenarios = bool(session.document.base.scenarios)
        ranks = {key: rank for rank, key in enumerate(_FIRST)}
        self._formats = sorted(FORMATS, key=lambda each: ranks.get(each.key, len(ranks)))
        self.formats = QListWidget()
        self.formats.setAccessibleName(tr("Format"))
        self.formats.addItems(
            [f"{tr(each.name)}  ({each.extensions[0]})" for each in self._formats]
        )
        self._obstacles = [obstacle(session.document.whole, each.needs) for each in self._formats]
        for place in (place for place, found in enumerate(self._obstacles) if found):
            # It can still be chosen, so that the reason can be read.
            self.formats.item(place).setForeground(theme.current()["disabled"])
        self.formats.setSpacing(2)
        self.formats.setFixedWidth(self.formats.sizeHintForColumn(0) + 24)
        self.formats.setMinimumHeight((self.formats.sizeHintForRow(0) + 4) * len(FORMATS) + 8)
        self.preview = PicturePreview(session.jobs, subject)
        self._name, self.contents = label(tone="heading"), label()
        self.contents.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._pane = QStackedWidget()
        self._pane.addWidget(holder(column(self._name, self.contents, None)))
        self._pane.addWidget(self.preview)
        list_and_pane = row(self.formats, self._pane)
        list_and_pane.setSpacing(14)
        warning = tr("The network has no optimal flows now, so none will be exported.")
        self.fill(
            list_and_pane, *([] if session.answers.has_optimum else [label(warning, "muted")])
        )
        self.setMinimumWidth(self.sizeHint().width())
        self.formats.currentRowChanged.connect(self._describe)
        self.formats.itemDoubleClicked.connect(self.buttons.accepted)
        keys = [each.key for each in self._formats]
        last = str(QSettings().value("export-format", ""))
        self.formats.setCurrentRow(keys.index(last) if last in keys else 0)
        self.formats.setFocus()
        self.accepted.connect(lambda: take(self._chosen, self.preview.framing))

    @property
    def _chosen(self) -> Format:
        return self._formats[self.formats.currentRow()]

    def _describe(self) -> None:
        chosen, found = self._chosen, self._obstacles[self.formats.currentRow()]
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(not found)
        self._pane.setCurrentIndex(chosen.writer == "picture")
        if chosen.writer == "picture":
            self.preview.set_kind(chosen.key)
        else:
            self._name.setText(tr(chosen.name))
            contents = tr(_CONTENTS[chosen.key]) if chosen.key in _CONTENTS else ""
            if self._has_scenarios and chosen.reader and chosen.key != "native":
                contents += "\n\n" + tr(
                    "Scenarios do not come back, so keep your network file too."
                )
            self.contents.setText(found.sentence if found else contents)

    def apply(self) -> None:
        if found := self._obstacles[self.formats.currentRow()]:
            raise InputError(found.sentence)
        QSettings().setValue("export-format", self._chosen.key)
        self.preview.remember()
