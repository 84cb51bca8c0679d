"""Holds a window that has been worked in to a new one that is opened on the same state.

The new window has no past, so a text, tick or choice that differs is one that was left behind.
"""

from collections import Counter
from contextlib import contextmanager

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QApplication,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QScrollBar,
    QTabBar,
    QWidget,
)

from pwlgui.editor.session import Session
from pwlgui.editor.storage import Loaded
from pwlgui.ui.panels.pages.page import Page
from pwlgui.ui.panels.side.advice_card import AdviceCard
from pwlgui.ui.panels.side.node_inspector import NodeInspector
from pwlgui.ui.panels.side.number_fields import NumberFields
from pwlgui.ui.window import MainWindow
from tests.driver import cells

_LONGEST_PAUSE_MS = 400


def come_to_rest(user, *windows):
    """Views wait a moment before they start slow work. The test need not wait with them."""
    for _ in range(20):
        user.pump()
        user.wait_for(lambda: all(window.session.jobs.idle for window in windows))
        user.pump()
        pauses = [
            timer
            for window in windows
            for timer in window.findChildren(QTimer)
            if timer.isActive() and timer.isSingleShot() and timer.interval() <= _LONGEST_PAUSE_MS
        ]
        for timer in pauses:
            timer.stop()
            timer.timeout.emit()
        if not pauses and all(window.session.jobs.idle for window in windows):
            return
    raise AssertionError("the window does not come to rest")


def _content(widget):
    if isinstance(widget, QLabel):
        return getattr(widget, "full_text", widget.text())
    if isinstance(widget, QAbstractButton):
        return widget.text(), widget.isChecked()
    if isinstance(widget, QComboBox):
        return widget.currentText(), tuple(map(widget.itemText, range(widget.count())))
    if isinstance(widget, QLineEdit):
        return widget.text() or widget.placeholderText()
    if isinstance(widget, QPlainTextEdit):
        return widget.toPlainText()
    if isinstance(widget, QTabBar):
        shown = filter(widget.isTabVisible, range(widget.count()))
        return widget.currentIndex(), tuple(map(widget.tabText, shown))
    if isinstance(widget, QAbstractItemView) and not isinstance(widget, QHeaderView):
        model = widget.model()
        titles = [model.headerData(k, Qt.Horizontal) for k in range(model.columnCount())]
        return tuple(map(tuple, [titles, *cells(widget)]))
    if isinstance(widget, QAbstractSlider) and not isinstance(widget, QScrollBar):
        # The scale of the flow value's slider stays put while that value is changed.
        if widget.accessibleName() == "Flow value v":
            return None
        return "totals" if getattr(widget, "in_totals", False) else widget.value()
    return None


def _on_canvas(canvas):
    look, network, exhibit = canvas.scene.look, canvas.scene.network, canvas.presenter.exhibit
    yield "caption", exhibit and exhibit.caption, look.key, look.hidden and look.hidden.text
    for row, name in enumerate(network.arcs.ids):
        turned = look.against_arrow is not None and look.against_arrow[row]
        marks = look.stroke(row), look.width[row], turned, row in look.marked_arcs
        yield "arc", name, network.route(row), look.arc_label(row), *marks
    for row, name in enumerate(network.nodes.ids):
        tags = tuple(look.node_doings(row)) if look.node_doings else ()
        price = look.node_tag and look.node_tag(row)
        yield "node", name, look.node_amount(row), tags, price, row in look.ringed_nodes


def seen(window):
    """Every visible text, tick and choice, less those that tell of what was done before."""
    history = [window.commands.by_key[key] for key in ("undo", "redo")]
    of_the_past = [window.status.message, window.notice, *window.notice.findChildren(QWidget)]
    of_the_past += map(window.toolbar.widgetForAction, history)
    # Whether a card has grown depends on where the pointer has been.
    of_the_past += [card.more for card in window.findChildren(AdviceCard)]
    found = Counter(_on_canvas(window.canvas))
    found["title", window.windowTitle(), window.isWindowModified()] += 1
    for widget in window.findChildren(QWidget):
        shown = widget.isVisibleTo(window) and widget not in of_the_past
        if shown and (content := _content(widget)) is not None:
            kind = type(widget).__name__
            found[kind, widget.accessibleName(), content, widget.isEnabled()] += 1
    for key, action in window.commands.by_key.items():
        if action not in history:
            found[
                key, action.text(), action.isVisible(), action.isEnabled(), action.isChecked()
            ] += 1
    return found


def _same_session(session):
    twin, answers, storage = Session(), session.answers, session.storage
    loaded = Loaded(session.document.state, answers.whole, storage.origin, plans=answers.plans)
    twin.storage.adopt(loaded, saved=not storage.modified)
    twin.answers.pin(answers.pinned)
    twin.answers.last, twin.answers._chosen_method = answers.last, answers._chosen_method
    twin.answers._shown.now.picked_at = twin.storage._saved_pick = answers.picked_at
    twin.answers.stepped_method = answers.stepped_method
    twin.answers.solve_unless_known = lambda: None  # A page would ask for that as it opens.
    twin.document.select(session.document.selection)
    return twin


def _open_alike(page, other):
    """A line or a table that was asked for stays as long as the selection does."""
    pairs = [(page, other)]
    if hasattr(page, "roles") and page.roles.isVisibleTo(page):
        other.roles.shows_extra = page.roles.shows_extra
    if isinstance(page, NodeInspector):
        for role, section in page.curves.sections.items():
            if section.isVisibleTo(page):
                other.curves.section(role).is_open = section.is_open
                pairs.append((section, other.curves.section(role)))
    for mine, theirs in pairs:
        for name, part in vars(mine).items():
            if isinstance(part, NumberFields):
                getattr(theirs, name).shown = set(part.shown)
    other.refresh(False)


def _look_alike(user, twin):
    """What belongs to a window: its tool, what the canvas shows, and the sections that are open."""
    window, canvas = user.window, user.canvas
    twin.canvas.set_tool(canvas.tool)
    twin.canvas.presenter.set_display(**vars(canvas.presenter.display))
    twin.canvas.presenter.set_filters(**vars(canvas.presenter.filters))
    _open_alike(user.panel, twin.side.page)
    twin.history.kind.setCurrentIndex(window.history.kind.currentIndex())
    twin.analysis.reopen(window.analysis.current)
    if window.analysis.current == "matrix":  # A node with no arcs stays on its side.
        twin.analysis.pages["matrix"]._sinks = set(user.page._sinks)
    if window.analysis.current and isinstance(user.page, Page):
        page = twin.analysis.pages[twin.analysis.current]
        if kind := getattr(user.page, "kind", None):
            page.kind.setCurrentIndex(kind.currentIndex())
            page.kind.activated.emit(kind.currentIndex())
        if window.analysis.current == "trace":
            page._node = user.page._node
            page.restart()
        come_to_rest(user, twin)
        if window.analysis.current == "steps":
            page.slider.setValue(user.page.slider.value())
            page.document.show_period(user.page.document.period)  # It may be chosen since.


@contextmanager
def second_window(user):
    session = _same_session(user.session)
    twin = MainWindow(session)
    twin.setAttribute(Qt.WA_ShowWithoutActivating)
    twin.resize(user.window.size())
    twin.show()
    try:
        _look_alike(user, twin)
        come_to_rest(user, twin)
        yield twin
    finally:
        twin.hide()
        session.close()
        for part in (twin, session):
            part.deleteLater()
            QApplication.sendPostedEvents(None, QEvent.DeferredDelete)
        user.activate()


def check_against_a_new_window(user):
    come_to_rest(user, user.window)
    worked_in = seen(user.window)
    with second_window(user) as twin:
        new = seen(twin)
    left_behind, missing = [*(worked_in - new)], [*(new - worked_in)]
    assert not (left_behind or missing), f"left behind: {left_behind}\nmissing: {missing}"
