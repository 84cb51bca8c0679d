"""The strip under the canvas that picks the period shown, plays through them, or totals them."""

from collections.abc import Mapping
from html import escape
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QAction, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPolygonF
from PySide6.QtWidgets import (
    QAbstractSlider,
    QApplication,
    QFrame,
    QSizePolicy,
    QToolButton,
    QToolTip,
    QWidget,
)

from pwlgui.analysis.histories import Marks, marks_of
from pwlgui.editor.session import Session
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.text import listed, mark, tr
from pwlgui.model.values.names import Names
from pwlgui.ui import theme
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.icons import icon
from pwlgui.ui.widgets.controls import row
from pwlgui.ui.widgets.field import finish_typing

_PLAY_MS = 12_000
"""For all periods, within the limits for each."""
_STEP_MS = (80, 1000)
_MARK = 7
_WIDEST_NAME = 140


class _Sign(NamedTuple):
    """A mark above the track. Its `corners` lie around the middle of its top edge."""

    meaning: str
    story: str
    colour: str
    corners: tuple[tuple[float, float], ...]

    def paint(self, painter: QPainter, x: float, top: float) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.current()[self.colour])
        painter.drawPolygon(QPolygonF([QPointF(x + dx, top + dy) for dx, dy in self.corners]))


_SIGNS = {
    "short": _Sign(
        mark("shortage"), mark("▼ Shortage at {names}"), "bad", ((-4.5, 0), (4.5, 0), (0, 8))
    ),
    "full": _Sign(
        mark("store full"),
        mark("■ Full store at {names}"),
        "level2",
        ((-3.5, 0), (3.5, 0), (3.5, 7), (-3.5, 7)),
    ),
    "trouble": _Sign(
        mark("problem"), mark("◆ Problem at {names}"), "bad", ((0, -1), (5, 4), (0, 9), (-5, 4))
    ),
}
"""By the fields of `Marks`."""


class Key(QWidget):
    """The legend of the marks that the track has, one above the other."""

    def __init__(self) -> None:
        super().__init__()
        self.signs: list[_Sign] = []
        self.hide()

    def explain(self, marks: Marks | None) -> None:
        self.signs = [sign for key, sign in _SIGNS.items() if marks and getattr(marks, key).any()]
        widths = (lettering.width(tr(sign.meaning), "label") for sign in _SIGNS.values())
        self.setFixedWidth(round(max(widths)) + 18)
        self.setVisible(bool(self.signs))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(lettering.font("label"))
            for line, sign in enumerate(self.signs):
                height = self.height() / len(self.signs)
                area = QRectF(16, line * height, self.width(), height)
                sign.paint(painter, 7.5, round(area.center().y()) - 4)
                painter.setPen(theme.current()["muted"])
                painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, tr(sign.meaning))


class Track(QAbstractSlider):
    """A cell for each period, with as many of their names as fit, and the marks above."""

    def __init__(self) -> None:
        super().__init__()
        self.periods: tuple[str, ...] = ()
        self.nodes, self.in_totals = Names(), False
        self.marks: Marks | None = None
        self.setOrientation(Qt.Orientation.Horizontal)
        self.setAccessibleName(tr("Period"))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(200, self.fontMetrics().height() + _MARK + 7)

    def middle_of(self, period: int) -> QPointF:
        return QPointF((period + 0.5) * self._cell, self.height() / 2)

    @property
    def _cell(self) -> float:
        return self.width() / max(1, len(self.periods))

    def _period_at(self, x: float) -> int:
        return max(0, min(self.maximum(), int(x / self._cell)))

    def story(self, period: int) -> list[str]:
        """The period's name, and what its marks mean."""
        lines = [self.periods[period]]
        if self.marks:
            for key, sign in _SIGNS.items():
                if names := self.nodes.take(np.flatnonzero(getattr(self.marks, key)[period])).all:
                    lines.append(tr(sign.story, names=listed(names)))
        return lines

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.periods:
            story = "<br>".join(map(escape, self.story(self._period_at(event.pos().x()))))
            QToolTip.showText(event.globalPos(), f"<p style='white-space:pre'>{story}</p>", self)
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.setValue(self._period_at(event.position().x()))
            self.triggerAction(self.SliderAction.SliderMove)

    mouseMoveEvent = mousePressEvent

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.periods:
            return
        colours, cell = theme.current(), self._cell
        band = QRectF(0.5, _MARK + 2.5, self.width() - 1, self.height() - _MARK - 3)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(colours["accent" if self.hasFocus() else "line"])
            painter.setBrush(colours["accent_wash" if self.in_totals else "field"])
            painter.drawRoundedRect(band, 4, 4)
            handle = QRectF() if self.in_totals else self._handle(band)
            self._paint_names(painter, band, handle)
            self._paint_marks(painter)
            painter.setPen(Qt.PenStyle.NoPen)
            if not self.in_totals:
                painter.setBrush(colours["accent"])
                painter.drawRoundedRect(handle, 4, 4)
                if handle.width() > cell + 1:  # A pointer to the very period.
                    painter.drawRect(QRectF(self.middle_of(self.value()).x() - 1, 0, 2, _MARK + 3))
                painter.setPen(colours["canvas"])
                self._paint_name(painter, handle, self.value())

    def _room_for(self, name: str) -> int:
        return min(_WIDEST_NAME, self.fontMetrics().horizontalAdvance(name) + 12)

    def _handle(self, band: QRectF) -> QRectF:
        width = max(self._cell, self._room_for(self.periods[self.value()]))
        left = max(0, min(self.width() - width, self.middle_of(self.value()).x() - width / 2))
        return QRectF(left, band.top(), width, band.height())

    def _paint_name(self, painter: QPainter, box: QRectF, period: int) -> None:
        cut = Qt.TextElideMode.ElideRight
        name = self.fontMetrics().elidedText(self.periods[period], cut, int(box.width()) - 4)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine, name)

    def _paint_names(self, painter: QPainter, band: QRectF, handle: QRectF) -> None:
        colours, cell = theme.current(), self._cell
        room = self._room_for(max(self.periods, key=len))
        every = 1 if room <= cell else int(np.ceil(1.5 * room / cell))
        for period in range(0, len(self.periods), every):
            x = period * cell
            if period:
                painter.setPen(colours["line"])
                painter.drawLine(QPointF(x, band.top()), QPointF(x, band.bottom()))
            width = cell if every == 1 else self._room_for(self.periods[period])
            box = QRectF(x, band.top(), width, band.height())
            if box.right() <= self.width() + 1 and not box.adjusted(4, 0, -4, 0).intersects(handle):
                painter.setPen(colours["muted"])
                self._paint_name(painter, box, period)

    def _paint_marks(self, painter: QPainter) -> None:
        if self.marks is None:
            return
        marked = np.array([getattr(self.marks, key).any(axis=1) for key in _SIGNS])
        # The marks of one period stand side by side, if there is room.
        aside = np.cumsum(marked, axis=0) - (marked.sum(axis=0) + 1) / 2
        aside *= (_MARK + 2) * (self._cell > 2 * _MARK + 2)
        places = np.round((np.arange(marked.shape[1]) + 0.5) * self._cell + aside)
        for line, sign in reversed(list(enumerate(_SIGNS.values()))):
            spots = np.unique(places[line, marked[line]])
            # Marks that would run together become a bar, with one at each end.
            for run in np.split(spots, np.flatnonzero(np.diff(spots) > _MARK + 2) + 1):
                if len(run) > 1:
                    bar = QRectF(run[0], 1 + 4 * (line % 2), run[-1] - run[0], 3)
                    painter.fillRect(bar, theme.current()[sign.colour])
                for x in {*run[:1].tolist(), *run[-1:].tolist()}:
                    sign.paint(painter, x, 1)


class Timeline(QFrame):
    """Hidden without periods. Any click or key elsewhere stops it playing."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._document, self._answers = session.document, session.answers
        self._marked: object = None
        self.track, self.play, self.totals = Track(), QToolButton(), QToolButton()
        self.key, self._player = Key(), QTimer(self)
        self.play.setAccessibleName(tr("Play or pause"))
        self.totals.setText(tr("Totals"))
        self.totals.setCheckable(True)
        layout = row(self.play, self.track, self.key, self.totals)
        for each in (self.play, self.totals):
            each.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            layout.setAlignment(each, Qt.AlignmentFlag.AlignBottom)
        layout.setContentsMargins(8, 2, 8, 4)
        self.setLayout(layout)
        self.setObjectName("timeline")

        self._player.timeout.connect(self._advance)
        self.track.actionTriggered.connect(self._go)
        self._document.changed.connect(self._refresh)
        self._document.replaced.connect(self._stop)
        self._answers.changed.connect(self._refresh)
        self._show_icon()
        self._refresh()

    def use(self, actions: Mapping[str, QAction]) -> None:
        for button, key in ((self.play, "play-periods"), (self.totals, "totals")):
            button.clicked.connect(actions[key].trigger)
            button.setToolTip(actions[key].toolTip())

    @property
    def playing(self) -> bool:
        return self._player.isActive()

    def toggle_play(self) -> None:
        document, count = self._document, len(self.track.periods)
        if self.playing:
            self._stop()
            return
        if document.period in (ALL_PERIODS, count - 1):
            document.show_period(0)
        self._player.start(max(_STEP_MS[0], min(_STEP_MS[1], _PLAY_MS // count)))
        if application := QApplication.instance():
            application.installEventFilter(self)
        self._show_icon()

    def _stop(self) -> None:
        self._player.stop()
        if application := QApplication.instance():
            application.removeEventFilter(self)
        self._show_icon()

    def _advance(self) -> None:
        following, last = self._document.period + 1, len(self.track.periods) - 1
        if 0 < following <= last:
            self._document.show_period(following)
        if not 0 < following < last:
            self._stop()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # The period must not move on under an edit. A key that is a shortcut sends no press.
        pressed = event.type() in (QEvent.Type.MouseButtonPress, QEvent.Type.KeyPress)
        if pressed and watched.isWidgetType() and watched is not self.play:
            self._stop()
        return False

    def _go(self) -> None:
        period = self.track.sliderPosition()
        finish_typing()
        self._document.show_period(period)

    def _refresh(self) -> None:
        document, track = self._document, self.track
        self.setVisible(bool(periods := document.whole.periods))
        if not periods:
            return
        solution = self._answers.optimal and self._answers.optimal.entire
        subject: object = solution and solution.flow_column
        if (failed := self._answers.whole) and not failed.has_plan:
            solution, subject = failed, failed.cut_rows if failed.cut_rows.size else failed
        if subject is not self._marked:
            self._marked, track.marks = subject, marks_of(solution) if solution else None
        if not self._answers.solving:  # Or the track would change its length with each edit.
            self.key.explain(track.marks)
        track.periods, track.nodes = periods, document.whole.nodes.ids
        track.in_totals = document.period == ALL_PERIODS
        track.setRange(0, len(periods) - 1)
        if not track.in_totals:
            track.setValue(document.period)
        self.totals.setChecked(track.in_totals)
        track.update()

    def _show_icon(self) -> None:
        self.play.setIcon(icon("pause" if self.playing else "solve"))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._show_icon()
