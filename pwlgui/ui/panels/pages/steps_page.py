"""The paper's two methods, one step at a time."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import QHideEvent, QKeySequence, QMouseEvent, QShortcut, QShowEvent
from PySide6.QtWidgets import QCheckBox, QPushButton, QSlider, QStyle, QStyleOptionSlider

from pwlgui.analysis import needs
from pwlgui.analysis.changes.held import rest_note
from pwlgui.analysis.plain_form import plain_form
from pwlgui.analysis.stepping.replay import Replay, record
from pwlgui.drawing.layout.expanded import busiest_period, node_periods, placed_like
from pwlgui.editor.live_answer import StandIn
from pwlgui.editor.session import Session
from pwlgui.model.needs import require
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.engines import METHOD_NAMES
from pwlgui.ui.canvas.looks.look import Look
from pwlgui.ui.canvas.looks.step_looks import step_on_network, step_on_residual
from pwlgui.ui.canvas.presenter import Exhibit
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.files.exporting import export_steps
from pwlgui.ui.icons import icon
from pwlgui.ui.panels.pages.page import Page
from pwlgui.ui.widgets.controls import button, choice, column, holder, label, row, say
from pwlgui.ui.widgets.plot import Plot

_PLAY_MS = 1200
_MOST_PLOTTED = 2000


class SeekSlider(QSlider):
    """A slider that goes to where it is clicked, as a player's does."""

    def __init__(self, name: str) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setAccessibleName(name)
        self.setRange(0, 0)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.setSliderDown(True)
            self._seek(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            self._seek(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.setSliderDown(False)

    def _seek(self, event: QMouseEvent) -> None:
        option = QStyleOptionSlider()
        self.initStyleOption(option)
        handle = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength, option, self)
        place, span = round(event.position().x() - handle / 2), self.width() - handle
        self.setValue(QStyle.sliderValueFromPosition(self.minimum(), self.maximum(), place, span))


class StepsPage(Page):
    def __init__(self, session: Session, canvas: Canvas) -> None:
        super().__init__(session, canvas)
        self.replay: Replay | None = None
        self._shows_plain = False
        self._period_drawn = self.document.period
        methods = {key: tr(METHOD_NAMES[key]) for key in ("path", "cycle")}
        self.method = choice(tr("Method"), methods, self._choose_method)
        self.slider = SeekSlider(tr("Step"))
        self.back = self._transport(tr("Previous step"), lambda: self._step(-1), "Left", "PgUp")
        self.play = self._transport(tr("Play or pause"), self._toggle_play)
        self.forward = self._transport(tr("Next step"), lambda: self._step(1), "Right", "PgDown")
        self.residual = QCheckBox(tr("Residual graph G(f)"))
        self.export = button(tr("Export…"), self._export)
        self.heading, self.story = label(tone="strong"), label()
        self.story.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.story.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.plot = Plot(tr("Cost by step"))
        self.plot.add("costs", "accent")
        self.plot.add("here", "full", symbol="d")
        self.plot.name_axes(tr("Step"), tr("Total cost"))
        self._player = QTimer(self, interval=_PLAY_MS)

        buttons = self.back, self.play, self.forward
        body = row(holder(column(self.heading, self.story, self.notice, None)), self.plot)
        body.setStretch(0, 1)
        body.setStretch(1, 1)
        self.fill(column(row(self.method, *buttons, self.slider, self.residual, self.export), body))
        self._show_icons()
        self._player.timeout.connect(lambda: self._step(1, playing=True))
        self.slider.valueChanged.connect(self._follow_step)
        self.document.changed.connect(self._follow_period)
        self.slider.sliderPressed.connect(lambda: self._set_playing(False))
        self.residual.toggled.connect(self._show_step)
        self.plot.pressed.connect(self._scrub)
        self.plot.dragged.connect(self._scrub)

    def _transport(self, name: str, run: Callable[[], object], *keys: str) -> QPushButton:
        """The `keys` work anywhere in the page. A presenter's remote sends the page keys."""
        result, sequences = button("", run), [QKeySequence(key) for key in keys]
        result.setAccessibleName(name)
        result.setToolTip(name)
        if sequences:
            shown = sequences[0].toString(QKeySequence.SequenceFormat.NativeText)
            result.setToolTip(f"{name} ({shown})")
            shortcut = QShortcut(self)
            shortcut.setKeys(sequences)
            shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            shortcut.activated.connect(result.click)
        return result

    def _show_icons(self) -> None:
        self.back.setIcon(icon("back"))
        self.forward.setIcon(icon("forward"))
        self.play.setIcon(icon("pause" if self._player.isActive() else "solve"))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._show_icons()

    def showEvent(self, event: QShowEvent) -> None:
        if self.document.whole.has_choices:
            self.answers.solve_unless_known()
        super().showEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self._set_playing(False)
        super().hideEvent(event)

    def _choose_method(self, method: str) -> None:
        self.answers.stepped_method = method
        self.restart()

    def subject(self) -> tuple[Network, object]:
        network = self.document.whole
        return network, (self.answers.stepped_method, network.has_choices and self.standing)

    def _enable(self, enabled: bool) -> None:
        for widget in (self.back, self.play, self.forward, self.slider, self.export):
            widget.setEnabled(enabled)

    def clear(self) -> None:
        self.replay = None
        self.method.setCurrentIndex(self.method.findData(self.answers.stepped_method))
        self.slider.setValue(0)
        self._set_playing(False)
        self._enable(False)
        self.plot.clear()
        say(self.heading, "")
        say(self.story, "")

    def begin(self) -> None:
        network, method = self.document.whole, self.answers.stepped_method
        if not len(network.nodes):
            say(self.note, tr("Draw or open a network, to step through a method on it."))
            return
        plan = self.answer if network.has_choices else None
        if network.has_choices and not network.has_gains and not (plan and plan.has_plan):
            none = tr("The steps start from a plan's choices, and this network has no plan.")
            say(self.note, none if plan else self.awaited())
            return

        def work(watch: Watch) -> Replay:
            require(network, needs.STEPS)
            if network.is_plain:
                return record(network, method, watch)
            plain = plain_form(plan.held.network if plan else network)[0]
            note = rest_note(plan) if plan else ""
            return record(placed_like(plain, network, watch), method, watch, note)

        self.compute(tr("Recording the steps"), work, self._take)

    def _take(self, replay: Replay) -> None:
        count = len(replay.steps)
        self.slider.setRange(0, replay.end)
        self.slider.setValue(0)
        self.replay = replay
        shown = sorted({*range(0, count, count // _MOST_PLOTTED + 1), count})
        self.plot.draw("costs", [(position, replay.cost_at(position)) for position in shown])
        self.plot.name_axes(tr("Step"), replay.cost_title)
        self.plot.frame("costs")
        self.plot.count_along_bottom(count)
        self._enable(True)
        self._show_step()

    def _follow_step(self) -> None:
        """The timeline goes to the step's period, and the view with it, unless it was moved."""
        whole, replay = self.document.whole, self.replay
        if replay and whole.periods and self.canvas.is_fitted:
            moved = np.array([arc for arc, _ in replay.moves_at(self.slider.value())], np.int64)
            if (period := busiest_period(whole, replay.network, moved)) is not None:
                self._period_drawn = period
                self.document.show_period(period)
        self._show_step()

    def _follow_period(self) -> None:
        if self.replay and self.isVisible() and self.document.period != self._period_drawn:
            self._show_step()
            self.canvas.fit()

    def _show_step(self) -> None:
        replay, position = self.replay, self.slider.value()
        if replay is None:
            return
        say(self.heading, f"{replay.title(position)} · {replay.phase_name(position)}")
        say(self.story, replay.describe(position))
        self.plot.draw("here", [(min(position, len(replay.steps)), replay.cost_at(position))])
        residual = self.residual.isChecked()
        view = step_on_residual if residual else step_on_network
        title = replay.residual_title(position) if residual else replay.title(position)
        plain = None if self.document.whole.is_plain else replay.network
        if replay.rest_note:
            title = tr("{step}, with the choices made", step=title)
        elif plain:
            title = tr("{step}, on the plain network", step=title)
        # G(f) is drawn as it was before the step.
        drawn = max(0, position - 1) if residual and position < replay.end else position
        flows = Solution(replay.network, "optimal", replay.method, None, replay.flows_at(drawn))
        stand_in = StandIn(title, None) if plain else StandIn(replay.flows_title(drawn), flows)

        def build(network: Network) -> tuple[Network, Look]:
            return view(plain or network, replay, position)

        self._period_drawn, focus = self.document.period, None
        if plain and self._period_drawn != ALL_PERIODS:
            focus = np.flatnonzero(node_periods(self.document.whole) == self._period_drawn)
        self.exhibit(Exhibit(title, build, plain is not None, stand_in, focus))

    def exhibit(self, exhibit: Exhibit | None) -> None:
        """The plain network is another drawing, so the view is fitted to it, and back again."""
        super().exhibit(exhibit)
        plain = exhibit is not None and exhibit.view_only
        if plain != self._shows_plain:
            self._shows_plain = plain
            self.canvas.fit()

    def _step(self, by: int, playing: bool = False) -> None:
        self.slider.setValue(self.slider.value() + by)
        self._set_playing(playing and self.slider.value() < self.slider.maximum())

    def _scrub(self, point: QPointF) -> None:
        self._step(round(point.x()) - self.slider.value())

    def _toggle_play(self) -> None:
        if self._player.isActive():
            self._set_playing(False)
            return
        if self.slider.value() == self.slider.maximum():
            self.slider.setValue(0)
        self._step(1, playing=True)

    def _set_playing(self, playing: bool) -> None:
        (self._player.start if playing else self._player.stop)()
        self._show_icons()

    def _export(self) -> None:
        if self.replay:
            plain = self.document.whole.is_plain
            network = self.document.network if plain else self.replay.network
            export_steps(self, self.session, network, self.replay)
