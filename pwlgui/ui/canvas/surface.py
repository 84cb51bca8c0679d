"""The canvas as a picture: what it shows, and where it looks. Input is in `view.py`."""

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QWidget

from pwlgui.editor.edits.placement import snapped
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Floats, Rows
from pwlgui.ui import settings, theme
from pwlgui.ui.canvas import boxes
from pwlgui.ui.canvas.filter_strip import FilterStrip
from pwlgui.ui.canvas.input import hits
from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.labels.arc_labels import NO_LABELS, Labels
from pwlgui.ui.canvas.paint.backing import Backing, Order
from pwlgui.ui.canvas.paint.legend import Legend
from pwlgui.ui.canvas.paint.painting import Painting
from pwlgui.ui.canvas.presenter import Presenter
from pwlgui.ui.canvas.scene import SMALL, Part, Scene
from pwlgui.ui.canvas.viewport import LEAST_TEXT_ZOOM, Viewport

_MOST_FITTED_ZOOM = 1.5
_NAME_PIXELS = 56
_LEAST_MARGIN, _FAR_NAME_PIXELS = 12, 12
_SNAP_PIXELS = 7
_STRIP_PIXELS = 40


class Surface(QWidget):
    viewport_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.document = session.document
        self.presenter = Presenter(session, self)
        self.backing = Backing(session.jobs, self)
        self.viewport = Viewport(0, 0, 1, self.width(), self.height())
        self._fitted = self._unmoved_since_fit = False
        self._room = QSize()
        self._last_foot = 0.0
        self._scenario_shown: str | None = None
        self._lifted: tuple[Scene, Part] | None = None
        self.pointed_node: int | None = None
        """The row of the node that the pointer rests on."""
        self._all_lit = False
        self.strip = FilterStrip(self.presenter, self)
        self.presenter.changed.connect(self._show_strip)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(320, 180)
        self.presenter.changed.connect(self._follow_scene)
        self.presenter.view_chosen.connect(self._follow_focus)
        for signal in (self.backing.ready, self.document.selection_changed):
            signal.connect(self._repaint_soon)
        self.document.replaced.connect(self._start_afresh)
        self.document.selection_changed.connect(lambda: self.light_all(False))

    @property
    def scene(self) -> Scene:
        return self.presenter.scene

    @property
    def labels(self) -> Labels:
        """Those on the screen now."""
        sheet = self.backing.sheet
        if sheet is None:
            return NO_LABELS
        old, new = sheet.order.scene.network, self.scene.network
        same_items = old.arcs.ids is new.arcs.ids and old.nodes.ids is new.nodes.ids
        return sheet.labels if same_items else NO_LABELS

    @property
    def lit_node(self) -> int | None:
        """The node whose arcs stand out. What a panel exhibits is dimmed only by pointing."""
        if self.document.previewing:
            return None  # Whoever drags a node needs to see where the others are.
        whole = self._all_lit or self.presenter.exhibit
        name = None if whole else self.document.selection.only_node
        if self.pointed_node is None and name is not None:
            return self.scene.network.nodes.ids.index.get(name)
        return self.pointed_node

    def light_all(self, lit: bool = True) -> None:
        """The selected node dims nothing, until it or another is chosen anew."""
        if lit != self._all_lit:
            self._all_lit = lit
            if lit:
                self.pointed_node = None
            self.update()

    @property
    def legend(self) -> Legend:
        percent = self.viewport.zoom * 100
        level = f"{percent:.0f}" if percent >= 10 else f"{percent:.2g}"
        remark = tr("Zoom {level}%", level=level) if len(self.scene.network.nodes) else ""
        sheet = self.backing.sheet
        has_dots = sheet is None or sheet.shows_delays
        return Legend(self.scene, self.width(), remark, has_dots, may_go=True)

    @property
    def is_fitted(self) -> bool:
        """False once the user has moved the view, or worked in it."""
        return self._fitted

    @property
    def shows_document_arcs(self) -> bool:
        """False while the residual graph stands in for them."""
        return self.scene.network.arcs.ids is self.document.network.arcs.ids

    @property
    def view_only(self) -> bool:
        return bool(self.presenter.exhibit and self.presenter.exhibit.view_only)

    def _repaint_soon(self) -> None:
        self.update(0, 0, self.width(), self.height() - self.strip.room)

    def _follow_scene(self) -> None:
        """Where only the flows are new, a frame before their sheet would show nothing new."""
        sheet, scene = self.backing.sheet, self.scene
        in_place = sheet is not None and sheet.order.scene.geometry is scene.geometry
        in_place = in_place and self._scenario_shown == self.document.scenario
        if in_place and not scene.is_small and not self._lifted and self.isVisible():
            self.backing.request(self._order(), eager=True)
        else:
            self.update()

    def _order(self) -> Order:
        still, lifted = self._lifted or (self.scene, None)
        seen = self.viewport, theme.current(), self.document.selection, self.devicePixelRatioF()
        return Order(still, *seen, settings.GRID.value, lifted, self.lit_node, self._foot())

    def _start_afresh(self) -> None:
        self.backing.forget()
        self.fit()

    def look_at(self, viewport: Viewport) -> None:
        self.viewport, self._fitted, self._unmoved_since_fit = viewport, False, False
        self.viewport_changed.emit()
        self.update()

    def keep_still(self) -> None:
        """The user is working in this view, so a resize should no longer fit it anew."""
        self._fitted = False

    def _foot(self) -> float:
        return self.legend.height + self.strip.room

    def _place_strip(self) -> None:
        if room := self.strip.room:
            self.strip.setGeometry(0, self.height() - room, self.width(), room)

    def _show_strip(self) -> None:
        self.strip.refresh()
        self._place_strip()
        before, self._last_foot = self._last_foot, self._foot()
        if self._fitted and self._last_foot > before and not self._is_clear(self.viewport):
            self.fit()

    def _is_clear(self, view: Viewport) -> bool:
        """Whether it shows the whole drawing, above the legend."""
        geometry = self.scene.geometry
        bodies = self._box_of(np.arange(len(geometry.xy)), view.zoom)
        return self._above_legend(view).shows(boxes.union(geometry.bounds, bodies))

    def _above_legend(self, view: Viewport) -> Viewport:
        return replace(view, height=view.height - self._foot())

    def _box_of(self, nodes: Rows, zoom: float) -> Floats:
        box = boxes.union(self.scene.geometry.bodies(nodes, zoom))
        if not self.scene.geometry.holds_names(zoom):
            box[3] += _FAR_NAME_PIXELS / zoom
        return box

    def _is_lost(self, nodes: Rows, before: Viewport) -> bool:
        """Whether the view showed all those nodes before it shrank, and no longer does."""
        box = self._box_of(nodes, before.zoom)
        was_shown, is_shown = (self._above_legend(v).shows(box) for v in (before, self.viewport))
        return bool(nodes.size) and was_shown and not is_shown

    def _selected_nodes(self, selection: Selection) -> Rows:
        """With the ends of the selected arcs."""
        network = self.document.network
        arcs = selection.arc_rows(network)
        ends = [selection.node_rows(network), network.arcs.tail[arcs], network.arcs.head[arcs]]
        return np.concatenate(ends)

    def _follow_focus(self) -> None:
        exhibit = self.presenter.exhibit
        if self._fitted and exhibit and exhibit.focus is not None:
            self.fit()

    def fit(self) -> None:
        if not len(self.scene.network.nodes):
            self.look_at(replace(self.viewport, left=0, top=0, zoom=1))
            return
        geometry, exhibit = self.scene.geometry, self.presenter.exhibit
        # With room for a banner to come up under the canvas, unless one is there already.
        taken = self._room.height() - self.height()
        spare = 0 if taken > 0 or self.strip.room else min(_STRIP_PIXELS, self.height() / 12)
        fitted = partial(
            self.viewport.fitted, most_zoom=_MOST_FITTED_ZOOM, foot=self._foot() + spare
        )
        view = fitted(geometry.bounds)
        if exhibit and exhibit.focus is not None and view.zoom < LEAST_TEXT_ZOOM:
            view = fitted(boxes.union(geometry.node_boxes[exhibit.focus]))
        elif self.scene.is_small and LEAST_TEXT_ZOOM / 2 < view.zoom < 1:
            # From afar, nodes and tags are drawn larger, and take some of the margin too.
            view = fitted(geometry.bounds_at(view.zoom), margin=_LEAST_MARGIN)
        self.look_at(view)
        self._fitted = self._unmoved_since_fit = True

    def resume_fitting(self) -> None:
        """The next resize fits the view anew, unless the user has panned or zoomed it."""
        self._fitted = self._unmoved_since_fit

    def fit_to_shown(self) -> None:
        """Fit what a filter has left."""
        hidden = self.scene.look.hidden
        if hidden is None or hidden.nodes.all():
            self.fit()
            return
        box = boxes.union(self.scene.geometry.node_boxes[~hidden.nodes])
        self.look_at(self.viewport.fitted(box, 1, self._foot(), _NAME_PIXELS))

    def zoom_by(self, factor: float) -> None:
        self.look_at(self.viewport.zoomed(factor, QPointF(self.rect().center())))

    def reveal(self, selection: Selection, centre: bool = False, closer: bool = True) -> None:
        """Bring those items into view, and `closer` if they are too small to read."""
        if self.view_only:
            return
        geometry = self.scene.geometry
        notes = geometry.note_boxes[sorted(selection.notes)]
        box = boxes.union(geometry.node_boxes[self._selected_nodes(selection)], notes)
        readable = self.viewport.zoom >= 0.4 or not closer
        if selection and (centre or not readable or not self.viewport.shows(box)):
            zoom = self.viewport.zoom if readable else 0.9
            self.look_at(self.viewport.fitted(box, zoom, self._foot(), _NAME_PIXELS))

    def snap(self, point: Floats, moving: Part | None = None) -> tuple[Floats, list[Floats]]:
        """The place for a node near `point`, and the neighbours that it lines up with."""
        others = self.scene.geometry.xy
        near = boxes.overlapping(boxes.around(others, 0), self.viewport.box)
        if moving:
            near[moving.nodes] = False
        others = others[near & settings.SNAP_TO_NEIGHBOURS.value]
        return snapped(point, others, _SNAP_PIXELS / self.viewport.zoom, settings.GRID.value)

    def lift(self, part: Part | None) -> None:
        """Paint that part anew each frame, over a still sheet of the rest."""
        worth_it = part and not self.scene.is_small and len(part.nodes) + len(part.arcs) <= SMALL
        self._lifted = (self.scene, part) if part and worth_it else None
        self.update()

    def selected_arc_row(self) -> int | None:
        arc_id = self.document.selection.only_arc
        if arc_id is None or not self.shows_document_arcs:
            return None
        return self.document.network.arcs.ids.index[arc_id]

    def hit(self, pixel: QPointF) -> hits.Hit | None:
        if self.view_only:
            return None
        point, zoom = self.viewport.to_world(pixel), self.viewport.zoom
        return hits.hit_at(self.scene, self.labels, self.selected_arc_row(), point, zoom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_strip()
        before = self.viewport
        self.viewport = replace(before, width=self.width(), height=self.height())
        room, self._room = self._room, (self.parentWidget() or self).size()
        # In the same room, only a banner has come or gone: the drawing stays, if it is not cut off.
        if (
            (self._fitted and room != self._room)
            or (self._is_clear(before) and not self._is_clear(self.viewport))
            or self._is_lost(np.arange(len(self.scene.geometry.xy)), before)
        ):
            self.fit()
        elif self.scene.network.nodes.ids is self.document.network.nodes.ids:
            selection = self.document.selection
            if self._is_lost(self._selected_nodes(selection), before):
                self.reveal(selection, centre=True, closer=False)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.strip.room and self.strip.geometry().contains(event.rect()):
            return  # Only the strip's text has changed, and the strip hides what is beneath it.
        order = self._order()
        view, colours, selection, lifted = self.viewport, order.theme, order.selection, order.lifted
        self.backing.request(order)
        with QPainter(self) as painter:
            if not self.backing.up_to_date:
                painter.fillRect(self.rect(), colours["canvas"])
            self.backing.paint(painter, view)
            painter.setTransform(view.transform)
            painting = Painting(painter, self.scene, view.zoom, colours, selection)
            if lifted:
                ends = [
                    self.scene.geometry.tail[lifted.arcs],
                    self.scene.geometry.head[lifted.arcs],
                ]
                nodes = np.union1d(lifted.nodes, np.concatenate(ends))
                painting.network(Part(nodes, lifted.arcs))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_pointer(painting)
            painter.resetTransform()
            legend = self.legend
            legend.paint(painter, self.height() - self.strip.room - legend.height, colours)
            self._paint_captions(painter, colours)

    def paint_pointer(self, painting: Painting) -> None:
        """Handles, hover marks and the gesture in progress, in the drawing's units."""

    def _paint_captions(self, painter: QPainter, colours: theme.Theme) -> None:
        captions = []
        self._scenario_shown = self.document.scenario
        if (scenario := self.document.scenario) is not None:
            captions.append((tr("Scenario: {name}", name=scenario), "scenario"))
            painter.setPen(QPen(colours["scenario"], 5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(self.rect())
        if self.presenter.exhibit:
            captions.append((self.presenter.exhibit.caption, "accent"))
        painter.setFont(lettering.font("strong"))
        left = 0.0
        for text, colour in captions:
            area = QRectF(left, 0, lettering.width(text, "strong") + 20, 22)
            painter.fillRect(area, colours[colour])
            painter.setPen(colours["canvas"])
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, text)
            left = area.right()
