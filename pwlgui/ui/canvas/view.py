"""The canvas as a tool: turns the mouse, the touchpad and the keys into gestures."""

from math import inf
from typing import Literal, TypeAlias

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QHelpEvent,
    QInputDevice,
    QInputMethodEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPen,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip

from pwlgui.editor import operations
from pwlgui.editor.edits.placement import GRID, shifted
from pwlgui.editor.selection import NOTHING
from pwlgui.editor.session import Session
from pwlgui.editor.typed import starts_number
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Floats
from pwlgui.ui import descriptions
from pwlgui.ui.canvas.input import gestures, hits
from pwlgui.ui.canvas.paint import paint_nodes
from pwlgui.ui.canvas.paint.painting import Painting
from pwlgui.ui.canvas.scene import Part
from pwlgui.ui.canvas.surface import Surface
from pwlgui.ui.theme import wash

Tool: TypeAlias = Literal["select", "node", "arc"]

_Key, _Modifier, _Cursor = Qt.Key, Qt.KeyboardModifier, Qt.CursorShape
_COMMAND_KEYS = _Modifier.ControlModifier | _Modifier.AltModifier | _Modifier.MetaModifier
_REST_MS = 250
_ARROWS: dict[int, tuple[int, int]] = {
    _Key.Key_Left: (-1, 0),
    _Key.Key_Right: (1, 0),
    _Key.Key_Up: (0, -1),
    _Key.Key_Down: (0, 1),
}


def _is_chord(event: QKeyEvent) -> bool:
    """A shortcut whose command is off must type nothing. AltGr may arrive as Ctrl and Alt."""
    held, text = event.modifiers(), event.text()
    by_alt_gr = held & _Modifier.AltModifier and not (text.isascii() and text.isalnum())
    return bool(held & (_Modifier.ControlModifier | _Modifier.MetaModifier)) and not by_alt_gr


def _is_typed(text: str) -> bool:
    return bool(text.strip()) and text.isprintable()


class Canvas(Surface):
    tool_changed = Signal()
    menu_wanted = Signal(QPoint)
    rename_wanted = Signal(str)
    editing_wanted = Signal(str)
    """The side panel should take the keys, starting with this text."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._answers = session.answers
        self.tool: Tool = "select"
        self.menu_point: Floats | None = None
        """Where the open context menu was asked for."""
        self._gesture: gestures.Gesture | None = None
        self._pressed_at: QPointF | None = None
        self._hover: hits.Hit | None = None
        self._space = False
        self._press_ms: int | None = None
        # A pointer that only passes over nodes should not make the whole picture flicker.
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._light_hovered)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(tr("Canvas"))
        self.document.changed.connect(self._follow_document)
        self.document.selection_changed.connect(self._offer_input_method)
        self.presenter.changed.connect(self._forget_hover)
        self.document.selection_changed.connect(self._stop_pointing)

    def set_tool(self, tool: Tool) -> None:
        self.cancel_gesture()
        self.tool = tool
        self._show_cursor()
        self.tool_changed.emit()

    def forget_menu_point(self) -> None:
        self.menu_point = None

    def cancel_gesture(self) -> bool:
        gesture = self._end_gesture()
        if gesture:
            gesture.cancel()
        return gesture is not None

    def _end_gesture(self) -> gestures.Gesture | None:
        gesture, self._gesture, self._pressed_at = self._gesture, None, None
        self.lift(None)
        return gesture

    def _follow_document(self) -> None:
        # Another edit, or Undo, has pulled the network out from under the gesture.
        if self._gesture and not self.document.previewing:
            self._end_gesture()

    def _forget_hover(self) -> None:
        if self._hover:
            self._set_hover(None)
            self.update()

    def _set_hover(self, hover: hits.Hit | None) -> None:
        before, after = (hit.row if hit and hit.on_node else None for hit in (self._hover, hover))
        self._hover = hover
        if before != after:
            self._stop_pointing()
            if after is not None:
                self._rest.start()

    def _stop_pointing(self) -> None:
        self._rest.stop()
        self.pointed_node = None

    def _light_hovered(self) -> None:
        self.pointed_node = self._hover.row if self._hover else None
        self.update()

    def _add_node(self, pixel: QPointF) -> None:
        place = self.snap(self.viewport.to_world(pixel))[0]
        operations.add_node(self.document, gestures.as_point(place))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pixel, button, self._press_ms = event.position(), event.button(), event.timestamp()
        self.setFocus()
        self.keep_still()
        self.light_all(False)
        if self._gesture:
            # The second click of an arc drawn by two clicks ends on its release.
            if button != Qt.MouseButton.LeftButton:
                self.cancel_gesture()
            return
        looks = self.view_only and button == Qt.MouseButton.LeftButton
        if button == Qt.MouseButton.MiddleButton or self._space or looks:
            self._gesture = gestures.Pan(self, pixel)
        elif button == Qt.MouseButton.LeftButton:
            self._gesture = self._gesture_for(pixel, event.modifiers())
        self._pressed_at = pixel if self._gesture else None

    def _gesture_for(self, pixel: QPointF, keys: Qt.KeyboardModifier) -> gestures.Gesture | None:
        hit = self.hit(pixel)
        shift, control = (
            bool(keys & key) for key in (_Modifier.ShiftModifier, _Modifier.ControlModifier)
        )
        if hit is None:
            if self.tool != "node":
                return gestures.RubberBand(self, pixel, shift or control)
            self._add_node(pixel)
            return None
        grabbed = hit.selection(self.scene.geometry)
        if control or (shift and not hit.on_node):
            self.document.select(self.document.selection ^ grabbed)
        elif hit.on_node and (shift or hit.kind == "rim" or self.tool == "arc"):
            return gestures.DrawArc(self, pixel, hit.row)
        elif hit.on_node or hit.kind == "note":
            return gestures.Move(self, pixel, hit)
        elif not self.shows_document_arcs:
            self.document.select(grabbed)
        elif hit.kind in ("tail", "head"):
            return gestures.Reconnect(self, pixel, hit)
        else:
            return (gestures.Bend if hit.kind == "arc" else gestures.DragLabel)(
                self, pixel, hit.row
            )
        return None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = event.position()
        if self._gesture is None:
            if (hover := self.hit(pixel)) != self._hover:
                self._set_hover(hover)
                self._show_cursor()
                self.update()
            return
        if self._pressed_at is not None:
            if (pixel - self._pressed_at).manhattanLength() < QApplication.startDragDistance() / 2:
                return
            self._pressed_at = None
        self._set_hover(None)
        self._gesture.follow(pixel, not event.modifiers() & _Modifier.AltModifier)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, clicked = self._gesture, self._pressed_at is not None
        if gesture is None:
            return
        if clicked and isinstance(gesture, gestures.DrawArc):
            if event.modifiers() & _Modifier.ShiftModifier:
                self._end_gesture()
                node = hits.Hit("node", gesture.anchor).selection(self.scene.geometry)
                self.document.select(self.document.selection ^ node)
                return
            if self.tool == "arc":
                self._pressed_at = None  # The arc now follows the pointer until a second click.
                return
        if not clicked:
            gesture.follow(event.position(), not event.modifiers() & _Modifier.AltModifier)
        self._end_gesture()
        (gesture.click if clicked else gesture.drop)()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        since = inf if self._press_ms is None else event.timestamp() - self._press_ms
        if since > QApplication.doubleClickInterval():
            return  # The first click was on a button, which has since made way for the canvas.
        if event.button() != Qt.MouseButton.LeftButton or self._space or self.view_only:
            self.mousePressEvent(event)
            return
        self.cancel_gesture()
        hit = self.hit(event.position())
        if hit is None:
            self._add_node(event.position())
        elif self.tool != "node":
            self.document.select(hit.selection(self.scene.geometry))
            if hit.on_node:
                self.rename_wanted.emit("")
            else:
                self.editing_wanted.emit("")

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_point = None
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            hit = self.hit(QPointF(event.pos()))
            grabbed = hit.selection(self.scene.geometry) if hit else NOTHING
            if not grabbed or not self.document.selection >= grabbed:
                self.document.select(grabbed)
            self.menu_point = self.viewport.to_world(QPointF(event.pos()))
        self.menu_wanted.emit(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        touchpad = (
            event.phase() != Qt.ScrollPhase.NoScrollPhase
            or event.deviceType() == QInputDevice.DeviceType.TouchPad
        )
        if touchpad and not event.modifiers() & _Modifier.ControlModifier:
            pixels = event.pixelDelta()
            step = QPointF(event.angleDelta()) / 3 if pixels.isNull() else QPointF(pixels)
            self.look_at(self.viewport.panned(step))
        else:
            self.look_at(
                self.viewport.zoomed(1.2 ** (event.angleDelta().y() / 120), event.position())
            )

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QNativeGestureEvent):
            if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
                self.look_at(self.viewport.zoomed(1 + event.value(), event.position()))
            return True
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            hit = self.hit(QPointF(event.pos()))
            item = hit.selection(self.scene.geometry) if hit else NOTHING
            text = descriptions.tooltip(self.document.network, self._answers.optimal, item)
            QToolTip.showText(event.globalPos(), text, self)
            return True
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            # The tools' letters give way to whatever is typed for the selection.
            plain = not event.modifiers() & _COMMAND_KEYS
            if plain and self.document.selection and _is_typed(event.text()):
                event.accept()
                return True
        return super().event(event)

    def _offer_input_method(self) -> None:
        """So that a name may start with an accent, or in Chinese."""
        naming = self.document.selection.only_node is not None
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled, naming)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        self._hand_over(event.commitString())

    def _starts_name(self, text: str) -> bool:
        one_node = self.document.selection.only_node is not None
        return _is_typed(text) and one_node and not starts_number(text)

    def _hand_over(self, text: str) -> bool:
        """Pass typed text on to the name or the numbers of what is selected.

        A word is passed on too, and refused there: without it, its number would be misread.
        """
        if self._starts_name(text):
            self.rename_wanted.emit(text)
        elif self.document.selection and _is_typed(text):
            self.editing_wanted.emit(text)
        else:
            return False
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, text = event.key(), event.text()
        if key == _Key.Key_Space:
            self._hold_space(True)
        elif key in _ARROWS and not self._gesture:
            self._nudge(np.array(_ARROWS[key]), bool(event.modifiers() & _Modifier.ShiftModifier))
        elif _is_chord(event) or not self._hand_over(text):
            super().keyPressEvent(event)

    def _nudge(self, direction: Floats, fine: bool) -> None:
        selection, network = self.document.selection, self.document.network
        if selection.nodes or selection.notes:
            offset = direction * (1 if fine else GRID)
            moved = shifted(network, selection.node_rows(network), selection.notes, offset)
            self.document.edit(tr("Move"), moved, run=("nudge", selection))
        else:
            self.look_at(self.viewport.panned(QPointF(*(direction * -60).tolist())))

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == _Key.Key_Space and not event.isAutoRepeat():
            self._hold_space(False)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._hold_space(False)
        self.cancel_gesture()

    def leaveEvent(self, event: QEvent) -> None:
        self._set_hover(None)
        self.update()

    def _hold_space(self, held: bool) -> None:
        self._space = held
        self._show_cursor()

    def _show_cursor(self) -> None:
        hover, cursor = self._hover, _Cursor.ArrowCursor
        if self._space:
            cursor = _Cursor.OpenHandCursor
        elif hover is None:
            cursor = _Cursor.CrossCursor if self.tool == "node" else cursor
        elif hover.kind == "rim" or (hover.on_node and self.tool == "arc"):
            cursor = _Cursor.CrossCursor
        else:
            cursor = _Cursor.PointingHandCursor if hover.kind == "arc" else _Cursor.SizeAllCursor
        self.setCursor(cursor)

    def paint_pointer(self, painting: Painting) -> None:
        painter, accent, zoom = painting.painter, painting.theme["accent"], painting.zoom
        geometry, hover = self.scene.geometry, self._hover
        handles = []
        if hover and hover.on_node:
            strong = hover.kind == "rim" or self.tool == "arc"
            ring = paint_nodes.ring(geometry, hover.row, zoom, 4 / zoom)
            painter.strokePath(ring, QPen(wash(accent, 170 if strong else 55), 6 / zoom))
            handles += hits.connection_handles(geometry, hover.row, zoom).tolist()
        elif hover and hover.kind in ("arc", "label") and hover.row != self.selected_arc_row():
            painting.halos(Part(np.zeros(0, np.int64), np.array([hover.row])), wash(accent, 35))
        if (row := self.selected_arc_row()) is not None:
            handles += hits.end_handles(geometry, row, zoom, self.labels).tolist()
        painter.setPen(QPen(accent, 1.5 / zoom))
        painter.setBrush(painting.theme["canvas"])
        for x, y in handles:
            painter.drawEllipse(QPointF(x, y), 4 / zoom, 4 / zoom)
        if self._gesture and self._pressed_at is None:
            self._gesture.paint(painting)
