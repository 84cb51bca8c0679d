"""The manual, from the Markdown pages in `resources/docs`."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt, QUrl
from PySide6.QtGui import (
    QImage,
    QKeyEvent,
    QKeySequence,
    QShortcut,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QTextEdit, QWidget

from pwlgui.model.text import mark, tr
from pwlgui.resource_files import RESOURCES
from pwlgui.solvers import paper
from pwlgui.ui import theme
from pwlgui.ui.widgets.controls import column, holder, label, row, say

TOPICS = {
    "tutorial.md": mark("Tutorial"),
    "editor.md": mark("The editor"),
    "canvas.md": mark("Reading the canvas"),
    "matrix.md": mark("The matrix"),
    "nodes.md": mark("Costs and limits on nodes"),
    "periods.md": mark("Plans over time"),
    "choices.md": mark("Deciding what to open"),
    "losses.md": mark("Losses and yields"),
    "what-if.md": mark("What-if"),
    "analysis.md": mark("What the figures mean"),
    "shortcuts.md": mark("Shortcuts"),
    "methods.md": mark("Model and methods"),
    "exports.md": mark("Exports"),
    "formats.md": mark("File formats"),
    "spreadsheets.md": mark("Importing spreadsheets"),
    "importing-charges.md": mark("Importing charges and losses"),
    "workbooks.md": mark("Workbooks and Solver models"),
    "commands.md": mark("Commands and library"),
    "network-file.md": mark("The network file"),
    "performance.md": mark("Performance"),
    "architecture.md": mark("Architecture"),
}
_PICTURE_WIDTH = 720
_STEPS: dict[int, int] = {
    Qt.Key.Key_Up: -1,
    Qt.Key.Key_Down: 1,
    Qt.Key.Key_Return: 1,
    Qt.Key.Key_Enter: 1,
}
_HEADING = re.compile(r"#+ (.*)")
_MARKUP = re.compile(r"!\[[^\]]*\]\([^)]*\)|\]\([^)]*\)|\*\*|[`\[]")


class Section(NamedTuple):
    """`number` counts the headings of the page, from 0 for its title. `text` is in lower case."""

    page: str
    number: int
    heading: str
    text: str


def _parts(lines: list[str]) -> Iterator[list[str]]:
    part, in_code = list[str](), False
    for line in lines:
        in_code ^= line.startswith("```")
        if part and not in_code and _HEADING.match(line):
            yield part
            part = []
        part.append(_MARKUP.sub("", line))
    yield part


@cache
def _sections(page: str) -> list[Section]:
    lines = (RESOURCES / "docs" / page).read_text(encoding="utf-8").splitlines()
    return [
        Section(page, number, part[0].lstrip("# "), " ".join(part).lower())
        for number, part in enumerate(_parts(lines))
    ]


def search(pages: Iterable[str], words: list[str]) -> list[Section]:
    """Those with all the words: first where the heading has them, then by how often they stand."""
    words = [word.lower() for word in words]

    def weight(section: Section) -> tuple[int, bool, int]:
        titled = sum(word in section.heading.lower() for word in words)
        return titled, " ".join(words) in section.text, min(map(section.text.count, words))

    every = (section for page in pages for section in _sections(page))
    found = [section for section in every if all(word in section.text for word in words)]
    return sorted(found, key=weight, reverse=True)


class _Reader(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if QUrl(name).path().endswith(".py"):
            # Installed, the source is not where the page's link says.
            source = Path(paper.__file__).with_name(QUrl(name).fileName())
            return f"<pre>{escape(source.read_text(encoding='utf-8'))}</pre>"
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        image = QImage(str(RESOURCES / "docs" / "images" / QUrl(name).fileName()))
        width = min(image.width(), round(_PICTURE_WIDTH * self.devicePixelRatioF()))
        image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(max(1, width / _PICTURE_WIDTH))
        return image


def _space_out(document: QTextDocument) -> None:
    """Qt sets Markdown tight, and its tables without lines."""
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            style = frame.format()
            style.setCellPadding(5)
            style.setCellSpacing(0)
            style.setBorder(0.5)
            style.setBorderCollapse(False)
            style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            style.setBorderBrush(theme.current()["line"])
            style.setTopMargin(6)
            style.setBottomMargin(10)
            frame.setFormat(style)
    block = document.begin()
    while (block := block.next()).isValid():
        if (spacing := block.blockFormat()).headingLevel():
            spacing.setTopMargin(20)
            QTextCursor(block).setBlockFormat(spacing)


def _headings(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        if block.blockFormat().headingLevel():
            yield block
        block = block.next()


def _places_of(document: QTextDocument, word: str) -> Iterator[QTextCursor]:
    place = QTextCursor(document)
    while not (place := document.find(word, place)).isNull():
        yield place


def _highlight(place: QTextCursor) -> QTextEdit.ExtraSelection:
    marked = QTextEdit.ExtraSelection()
    marked.cursor = place
    marked.format.setBackground(theme.current()["selection"])
    return marked


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Manual"))
        self.topics, self.reader = QListWidget(), _Reader(openExternalLinks=True)
        self.topics.setAccessibleName(tr("Topics"))
        self.reader.setAccessibleName(tr("Manual"))
        self.topics.addItems([tr(title) for title in TOPICS.values()])
        self.topics.setSpacing(3)
        self.reader.document().setDocumentMargin(18)
        side = self._searching_side()
        self.setLayout(row(side, self.reader))
        self.resize(side.width() + _PICTURE_WIDTH + 80, 640)
        self.topics.currentRowChanged.connect(self._open)
        self.reader.sourceChanged.connect(self._follow)
        self.topics.setCurrentRow(0)

    def _searching_side(self) -> QWidget:
        """A search box above the topics, whose place the results take."""
        self._found: list[Section] = []
        self.search = QLineEdit(placeholderText=tr("Search the manual"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search the manual"))
        self.search.installEventFilter(self)
        self.search.textChanged.connect(self._search)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self._start_search)
        self.results, self.count = QListWidget(), label(tone="muted")
        self.results.setAccessibleName(tr("Search results"))
        self.results.setSpacing(3)
        self.results.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.results.currentRowChanged.connect(self._open_result)
        side = holder(column(self.search, self.count, self.topics, self.results))
        side.setContentsMargins(6, 6, 0, 6)
        side.setFixedWidth(self.topics.sizeHintForColumn(0) + 44)
        self._search()
        return side

    def _start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _search(self) -> None:
        words = self.search.text().split()
        self.results.clear()
        self._found = search(TOPICS, words) if words else []
        for each in self._found:
            page = tr(TOPICS[each.page])
            self.results.addItem(f"{page}\n    {each.heading}" if each.number else page)
        count = tr("Sections found: {count}", count=len(self._found))
        none = tr("Nothing found. The manual is in English; try fewer words.")
        say(self.count, (count if self._found else none) if words else "")
        self.topics.setVisible(not words)
        self.results.setVisible(bool(words))
        self.reader.setExtraSelections([])
        self.results.setCurrentRow(0)

    def _open_result(self, index: int) -> None:
        if not 0 <= index < len(self._found):
            return
        section, document = self._found[index], self.reader.document()
        self._open(list(TOPICS).index(section.page))
        places = [at for word in self.search.text().split() for at in _places_of(document, word)]
        self.reader.setExtraSelections(list(map(_highlight, places)))
        heading = QTextCursor(list(_headings(document))[section.number])
        bar = self.reader.verticalScrollBar()
        bar.setValue(bar.value() + self.reader.cursorRect(heading).top() - 12)
        later = [at for at in places if at.selectionStart() >= heading.position()]
        if later:
            self.reader.setTextCursor(QTextCursor(min(later, key=QTextCursor.position).block()))

    def eventFilter(self, box: QObject, event: QEvent) -> bool:
        """The search box steps through the results, and Esc clears it before it closes anything."""
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        if event.key() == Qt.Key.Key_Escape and self.search.text():
            self.search.clear()
            return True
        if (step := _STEPS.get(event.key())) and self._found:
            self.results.setCurrentRow((self.results.currentRow() + step) % len(self._found))
            return True
        return False

    def _open(self, index: int) -> None:
        name = list(TOPICS)[index]
        if index >= 0 and self.reader.source().fileName() != name:
            self.reader.setSource(QUrl.fromLocalFile(RESOURCES / "docs" / name))

    def _follow(self, source: QUrl) -> None:
        name = source.fileName()
        self.topics.setCurrentRow(list(TOPICS).index(name) if name in TOPICS else -1)
        self.reader.setExtraSelections([])
        _space_out(self.reader.document())
