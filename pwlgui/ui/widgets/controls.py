"""The labels, buttons and fields that panels and dialogs are made of."""

import re
from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import (
    QAction,
    QResizeEvent,
    QStandardItemModel,
)
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QSizePolicy,
    QSlider,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from pwlgui.model.errors import InputError, Remedy
from pwlgui.model.text import tr


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet selects on."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def label(text: str = "", tone: str = "", wrap: bool = True) -> QLabel:
    """Always plain text: a user's `<b>` stays as typed."""
    result = QLabel(text)
    result.setTextFormat(Qt.TextFormat.PlainText)
    result.setWordWrap(wrap)
    result.setProperty("tone", tone)
    return result


def say(target: QLabel, text: str) -> None:
    """Show that text, or nothing at all where there is none."""
    target.setText(text)
    target.setVisible(bool(text))


_STARTS_WITH_A_NAME = re.compile(
    r"pwlgui\b"
    r"|\S*\w[./\\]\w"  # plan.xlsx is read-only
    r"|[^:“]*\.[A-Za-z]\w*: "  # my plan.xlsx: …
    r"|(?!arc )[^:“,]* → [^:]*: "  # north → south: …
)


def sentence(words: Exception | str) -> str:
    """With a capital, unless it starts with a file's name, a route or “pwlgui”."""
    text = words.shown if isinstance(words, InputError) else str(words)
    return text if _STARTS_WITH_A_NAME.match(text) else text[:1].upper() + text[1:]


def full_sentence(words: Exception | str) -> str:
    """For a message that stands alone, in a dialog or the status bar: with a full stop too."""
    text = sentence(words)
    return text if text[-1:] in ".?!:…。？！：" else tr("{claim}.", claim=text)


def literal(text: str) -> str:
    """A user's text for a menu or a button, where `&` would mark a key."""
    return text.replace("&", "&&")


class ShortLabel(QLabel):
    """One line of plain text that is cut short rather than widen the window."""

    def __init__(self, tone: str, cut: Qt.TextElideMode = Qt.TextElideMode.ElideRight) -> None:
        super().__init__()
        self._cut = cut
        self.full_text = ""
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("tone", tone)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def show_text(self, text: str) -> None:
        self.full_text = text
        self.setText(self.fontMetrics().elidedText(text, self._cut, self.width()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_text(self.full_text)


def button(text: str, run: Callable[[], object]) -> QPushButton:
    result = QPushButton(text)
    result.setAutoDefault(False)
    result.clicked.connect(lambda: run())
    return result


class Problem(QLabel):
    """Says why an entry was refused. Where one click can put that right, it has the button."""

    mended = Signal()

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setProperty("tone", "problem")
        self._remedy: Remedy | None = None
        self.button: QPushButton | None = None
        self.hide()

    def setText(self, text: str) -> None:
        super().setText(text)
        self.offer(None)

    def show_error(self, error: InputError) -> None:
        say(self, sentence(error))
        self.offer(error.remedy)

    def offer(self, remedy: Remedy | None) -> None:
        if remedy is self._remedy:
            return
        self._remedy = remedy
        if self.button is None:
            self.button = button("", self.mend)
            # A click must not end the entry, which would be refused again.
            self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            self.button.setAutoDefault(True)
            self.button.setParent(self)
        self.button.setVisible(remedy is not None)
        self.button.setText(remedy.title if remedy else "")
        self.button.adjustSize()
        room = f"QLabel {{ padding-bottom: {self.button.height() + 12}px; }}"
        self.setStyleSheet(room if remedy else "")
        self._place_button()
        if remedy and (typed_in := self.window().focusWidget()):
            QWidget.setTabOrder(typed_in, self.button)

    def mend(self) -> None:
        if self._remedy:
            self._remedy.run(self._end, self.show_error)

    def _end(self) -> None:
        say(self, "")
        self.mended.emit()

    def _place_button(self) -> None:
        if self.button:
            self.button.move(8, self.height() - self.button.height() - 6)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_button()


class ActionButton(QPushButton):
    """A menu command, offered where it is most wanted."""

    def __init__(self, action: QAction, text: str) -> None:
        super().__init__(text)
        self._action = action
        self.clicked.connect(action.trigger)
        action.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        self.setEnabled(self._action.isEnabled())
        self.setToolTip(self._action.toolTip())


class ActionTick(QCheckBox):
    """A command that is on or off. Its tick is the command's, even after a refused click."""

    def __init__(self, action: QAction, text: str) -> None:
        super().__init__(text)
        self._action = action
        action.changed.connect(self._follow)
        self._follow()

    def nextCheckState(self) -> None:
        self._action.trigger()

    def _follow(self) -> None:
        self.setChecked(self._action.isChecked())


class ActionChoice(QComboBox):
    """Commands of which one is checked, by key. It keeps no choice of its own to fall behind."""

    def __init__(self, name: str, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._actions = list(actions.values())
        self.setAccessibleName(name)
        for key, action in actions.items():
            self.addItem(action.text(), key)
            action.changed.connect(self._follow)
        self.activated.connect(lambda index: self._actions[index].trigger())
        self._follow()

    def _follow(self) -> None:
        model = self.model()
        assert isinstance(model, QStandardItemModel)
        for index, action in enumerate(self._actions):
            model.item(index).setText(action.text())
            model.item(index).setEnabled(action.isEnabled())
            if action.isChecked():
                self.setCurrentIndex(index)


def choice(name: str, options: dict[str, str], chosen: Callable[[str], object]) -> QComboBox:
    """`options` maps keys to texts; `chosen` hears only of the user's own choices."""
    box = QComboBox()
    box.setAccessibleName(name)
    for key, text in options.items():
        box.addItem(text, key)
    box.activated.connect(lambda: chosen(box.currentData()))
    return box


def flat_button(text: str, tone: str, run: Callable[[], object]) -> QToolButton:
    """A click leaves the keys where they were, so that they return there after an entry."""
    result = QToolButton()
    result.setText(text)
    result.setProperty("tone", tone)
    result.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    result.setCursor(Qt.CursorShape.PointingHandCursor)
    result.clicked.connect(lambda: run())
    return result


def slider(name: str, least: int = 0, most: int = 0) -> QSlider:
    result = QSlider(Qt.Orientation.Horizontal)
    result.setAccessibleName(name)
    result.setRange(least, most)
    return result


def _filled(layout: QBoxLayout, parts: tuple[QWidget | QLayout | None, ...]) -> None:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(6)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)


def row(*parts: QWidget | QLayout | None) -> QHBoxLayout:
    """Side by side; `None` takes up the slack."""
    _filled(layout := QHBoxLayout(), parts)
    return layout


def column(*parts: QWidget | QLayout | None) -> QVBoxLayout:
    _filled(layout := QVBoxLayout(), parts)
    return layout


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget
