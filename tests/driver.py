"""Works the real window with mouse and key events, for tests, benchmarks and screenshots."""

import sys
import threading
import time
from contextlib import contextmanager

import numpy as np
import PySide6
from PySide6.QtCore import QEvent, QLocale, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence, QMouseEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QFileDialog, QLineEdit

import pwlgui
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.ui import language
from pwlgui.ui.application import Editor, dress
from pwlgui.ui.canvas.geometry import points_on
from pwlgui.ui.panels.side.add_control import AddControl
from tests.user_files import keep_user_files_in

LEFT, MIDDLE, RIGHT = Qt.LeftButton, Qt.MiddleButton, Qt.RightButton
PLAIN, SHIFT, CONTROL, ALT = Qt.NoModifier, Qt.ShiftModifier, Qt.ControlModifier, Qt.AltModifier
# In Qt 6.8, unlike 6.12, a click on a tool button returns only once its menu has closed.
CLICK_AWAITS_MENU = PySide6.__version_info__ < (6, 12)


def diamond():
    """Costs 51: 9 units over a, which fills a → t, and 3 over b."""
    nodes = [
        Node("s", 12, (0.0, 150.0)),
        Node("a", 0, (260.0, 0.0)),
        Node("b", 0, (260.0, 300.0)),
        Node("t", -12, (520.0, 150.0)),
    ]
    arcs = [
        Arc("sa", "s", "a", Curve((4, 10), (1, 3))),
        Arc("sb", "s", "b", Curve((8,), (5,))),
        Arc("at", "a", "t", Curve((9,), (1,))),
        Arc("bt", "b", "t", Curve((1, None), (2, 3))),
        Arc("ab", "a", "b", Curve((5,), (9,))),
    ]
    return Network.of(nodes, arcs)


@contextmanager
def open_window(application, folder, size=(1280, 720), driver=None):
    keep_user_files_in(folder)
    threads, interval = set(threading.enumerate()), sys.getswitchinterval()
    QLocale.setDefault(QLocale.c())
    dress(application)
    driver = (driver or Driver)(Editor(), folder)
    driver.window.resize(*size)
    driver.activate()
    try:
        yield driver
    finally:
        driver.close()
        language.choose("en")
        sys.setswitchinterval(interval)
    for thread in (each for each in threading.enumerate() if each.name == "HiGHS"):
        thread.join(60)  # A stopped search is left to end by itself.
    leaked = [each.name for each in set(threading.enumerate()) - threads if not each.daemon]
    assert not leaked


class Driver:
    def __init__(self, editor, folder):
        self.editor, self.folder, self.session = editor, folder, editor.session
        self.document, self.answers = self.session.document, self.session.answers

    window = property(lambda self: self.editor.window)
    canvas = property(lambda self: self.window.canvas)
    panel = property(lambda self: self.window.side.page)
    network = property(lambda self: self.document.network)
    selection = property(lambda self: self.document.selection)
    page = property(lambda self: self.window.analysis.pages[self.window.analysis.current])

    def close(self):
        for dialog in self.window.findChildren(QDialog):
            dialog.blockSignals(True)
            dialog.close()
        self.window.close_without_asking()
        self.editor.take_down()
        QApplication.clipboard().clear()

    # Waiting

    def pump(self):
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.DeferredDelete)

    def wait_for(self, condition, seconds=120):
        deadline = time.monotonic() + seconds
        while not (result := condition()):
            assert time.monotonic() < deadline, "waited in vain"
            time.sleep(0.001)
            self.pump()
        return result

    def settle(self):
        for _ in range(3):
            self.pump()
            self.wait_for(lambda: self.session.jobs.idle)

    def activate(self):
        target = self.dialog or self.window
        if not target.isActiveWindow():
            target.activateWindow()
            self.wait_for(target.isActiveWindow)

    # Mouse

    def _place(self, where, widget):
        widget = widget or self.canvas
        point = QPointF(*where) if isinstance(where, tuple) else QPointF(where)
        return widget.window().windowHandle(), widget.mapTo(widget.window(), point.toPoint())

    def hover(self, where, widget=None):
        QTest.mouseMove(*self._place(where, widget))
        self.pump()

    def press(self, where, button=LEFT, keys=PLAIN, widget=None, send=QTest.mousePress):
        window, point = self._place(where, widget)
        send(window, button, keys, point)
        self.pump()

    def release(self, where, button=LEFT, keys=PLAIN, widget=None):
        self.press(where, button, keys, widget, QTest.mouseRelease)

    def click(self, where, button=LEFT, keys=PLAIN, widget=None):
        self.press(where, button, keys, widget, QTest.mouseClick)
        self.settle()

    def double_click(self, where, widget=None):
        self.press(where, widget=widget, send=QTest.mouseDClick)
        self.settle()

    def drag(self, *points, button=LEFT, keys=PLAIN, widget=None, drop=True):
        self.press(points[0], button, keys, widget)
        for point in points[1:]:
            self.hover(point, widget)
        if drop:
            self.release(points[-1], button, keys, widget)
            self.settle()

    def wheel(self, where, notches=0, pixels=(0, 0), keys=PLAIN):
        point = QPointF(*where)
        phase = Qt.ScrollUpdate if any(pixels) else Qt.NoScrollPhase
        deltas = QPoint(*pixels), QPoint(0, round(120 * notches))
        place = point, self.canvas.mapToGlobal(point)
        QApplication.sendEvent(
            self.canvas, QWheelEvent(*place, *deltas, Qt.NoButton, keys, phase, False)
        )

    def push(self, button):
        """A button, or the text of one in the open dialog or the window."""
        if isinstance(button, str):
            shown = filter(
                QAbstractButton.isVisible,
                (self.dialog or self.window).findChildren(QAbstractButton),
            )
            button = next(each for each in shown if each.text().replace("&", "") == button)
        assert button.isVisible() and button.isEnabled()
        if CLICK_AWAITS_MENU and button.inherits("QToolButton") and button.menu():
            button.menu().popup(button.mapToGlobal(button.rect().bottomLeft()))
            self.pump()
        else:
            self.click((8, button.height() // 2), widget=button)

    def choose(self, box, key):
        box.setFocus()
        for _ in range(2 * box.count()):
            if step := box.findData(key) - box.currentIndex():
                self.keys("Down" if step > 0 else "Up")
        assert box.findData(key) == box.currentIndex()

    def choose_by_mouse(self, box, key):
        self.click(box.rect().center(), widget=box)
        view = box.view()
        assert view.isVisible()
        entry = view.visualRect(box.model().index(box.findData(key), 0)).center()
        # The list ignores a click until the pointer has moved a little way over it.
        for point in (QPointF(entry + QPoint(40, 0)), QPointF(entry)):
            place = point, view.viewport().mapToGlobal(point)
            move = QMouseEvent(QEvent.MouseMove, *place, Qt.NoButton, Qt.NoButton, PLAIN)
            QApplication.sendEvent(view.viewport(), move)
        QTest.mouseClick(view.viewport(), LEFT, PLAIN, entry)
        self.settle()

    def use_toolbar(self, key):
        tool = self.window.toolbar.widgetForAction(self.window.commands.by_key[key])
        self.click(tool.rect().center(), widget=tool)

    def click_cell(self, view, row, column, keys=PLAIN):
        index = view.model().index(row, column)
        view.scrollTo(index)
        self.click(view.visualRect(index).center(), keys=keys, widget=view.viewport())

    def pick(self, text):
        """An entry of the open menu."""
        menu = QApplication.activePopupWidget()
        action = next(each for each in menu.actions() if each.text() == text)
        self.click(menu.actionGeometry(action).center(), widget=menu)

    def add(self, title):
        """A cost or a number for what is selected: by its link, or else from the Add menu."""
        controls = filter(AddControl.isVisible, self.panel.findChildren(AddControl))
        control, key = next(
            (each, key)
            for each in controls
            for key, offer in each.offered.items()
            if offer.title == title
        )
        self.window.side.ensureWidgetVisible(control)
        if (link := control.links.get(key)) and link.isVisible():
            self.push(link)
        else:
            self.push(control.more)
            if submenu := control.offered[key].submenu:
                self.pick(submenu)
                self.wait_for(lambda: QApplication.activePopupWidget().title() == submenu)
            self.pick(title)

    def drop_files(self, *paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(path) for path in paths])
        for kind, point in ((QDragEnterEvent, QPoint), (QDropEvent, QPointF)):
            event = kind(point(200, 200), Qt.CopyAction, data, LEFT, PLAIN)
            QApplication.sendEvent(self.window, event)
        self.settle()

    # Keys

    def _key_window(self):
        self.activate()
        return (self.dialog or self.window).windowHandle()

    def keys(self, *chords, wait=True):
        for chord in chords:
            combination = QKeySequence(chord)[0]
            QTest.keyClick(self._key_window(), combination.key(), combination.keyboardModifiers())
            (self.settle if wait else self.pump)()

    def type(self, text):
        for character in text:
            key = {"\t": Qt.Key_Tab, "\n": Qt.Key_Return}.get(character, character)
            QTest.keyClick(self._key_window(), key)
            self.pump()
        self.settle()

    def fill(self, field, text):
        field.setFocus()
        field.selectAll()
        self.type(text)

    def command(self, key):
        """A menu entry that has no shortcut."""
        self.window.commands.by_key[key].trigger()
        self.settle()

    # Files and dialogs

    @property
    def dialog(self):
        return QApplication.activeModalWidget()

    def name_file(self, path):
        assert isinstance(self.dialog, QFileDialog)
        self.fill(self.dialog.findChild(QLineEdit, "fileNameEdit"), f"{path}\n")

    def open(self, network, name="network.pwl.json"):
        pwlgui.save(network, self.folder / name)
        self.drop_files(self.folder / name)
        return self.folder / name

    def export(self, extension, name="exported"):
        self.keys("Ctrl+E")
        formats = self.dialog.formats
        self.click_cell(
            formats, formats.row(formats.findItems(f"({extension})", Qt.MatchContains)[0]), 0
        )
        self.keys("Return")
        self.name_file(self.folder / name)
        return self.folder / (name + extension)

    # What is where, and what is shown

    def node(self, name):
        return self.canvas.viewport.to_pixel(np.array(self.network.node(name).position))

    def rim(self, name):
        zoom, row = self.canvas.viewport.zoom, self.network.nodes.ids.index[name]
        high = self.canvas.scene.geometry.sizes(np.array([row]), zoom)[0, 1] * zoom
        return self.node(name) + QPointF(0, high + 1)

    def arc(self, name, t=0.3):
        curve = self.canvas.scene.geometry.curves(self.network.arcs.ids.rows([name]))
        return self.canvas.viewport.to_pixel(points_on(curve, np.array([t]))[0, 0])

    def label(self, name):
        labels = self.canvas.labels
        box = labels.boxes[labels.rows.index(self.network.arcs.ids.index[name])]
        return self.canvas.viewport.to_pixel((box[:2] + box[2:]) / 2)

    def labels(self):
        """The arc labels that were painted, by arc id."""
        self.settle()
        placed, ids = self.canvas.labels, self.canvas.scene.network.arcs.ids
        return {ids[row]: text for row, text in zip(placed.rows, placed.texts, strict=True)}

    def colour_at(self, point):
        self.settle()
        return self.canvas.grab().toImage().pixelColor(int(point.x()), int(point.y()))

    def status(self):
        bar = self.window.status
        parts = (bar.status, bar.cost, bar.change)
        return " | ".join(each.text() for each in parts if each.isVisible())


def cells(view):
    """A table's text, as it is shown."""
    model = view.model()
    columns = range(model.columnCount())
    return [[model.index(row, k).data() or "" for k in columns] for row in range(model.rowCount())]
