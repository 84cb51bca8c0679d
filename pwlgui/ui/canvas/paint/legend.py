"""The legend: a strip that says what the colours, widths and labels mean."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.canvas.looks.look import Look, Stroke
from pwlgui.ui.canvas.paint.paint_arcs import stroke_pen
from pwlgui.ui.theme import Theme, wash

_ROW, _SWATCH, _GAP, _MARGIN = 20.0, 23.0, 13.0, 12.0


class Legend:
    """Its entries run left to right, and wrap at `width`. A `remark` ends its last line."""

    def __init__(self, look: Look, width: float, remark: str = "") -> None:
        self._remark = remark
        self._mark, self._width = look.mark, width
        strokes = [each for each in (*look.strokes_in_sight, look.mark) if each and each.meaning]
        entries: list[tuple[Stroke | None, str]] = [(each, each.meaning) for each in strokes]
        entries += [(None, text) for text in look.key]
        self._placed: list[tuple[Stroke | None, str, float, float]] = []
        x, y = _MARGIN, 4.0
        for stroke, text in entries:
            room = lettering.width(text, "label") + (_SWATCH if stroke else 0)
            if x + room > width - _MARGIN and x > _MARGIN:
                x, y = _MARGIN, y + _ROW
            self._placed.append((stroke, text, x, y))
            x += room + _GAP
        if entries and remark and x + lettering.width(remark, "label") > width - _MARGIN:
            y += _ROW
        self.height = y + _ROW + 4 if entries or remark else 0.0

    def paint(self, painter: QPainter, top: float, theme: Theme) -> None:
        painter.fillRect(QRectF(0, top, self._width, self.height), wash(theme["canvas"], 235))
        painter.setFont(lettering.font("label"))
        painter.setPen(theme["muted"])
        last_line = QRectF(0, top + self.height - _ROW - 4, self._width - _MARGIN, _ROW)
        right = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight
        painter.drawText(last_line, right, self._remark)
        for stroke, text, x, y in self._placed:
            if stroke:
                pen = stroke_pen(stroke, theme, 1.5 if stroke.faint else 4)
                if stroke is self._mark:
                    pen = QPen(wash(theme[stroke.colour]), 10, c=Qt.PenCapStyle.FlatCap)
                painter.setPen(pen)
                middle = top + y + _ROW / 2
                painter.drawLine(QLineF(x, middle, x + _SWATCH - 5, middle))
                x += _SWATCH
            painter.setPen(theme["ink" if stroke else "muted"])
            area = QRectF(x, top + y, self._width - x, _ROW)
            painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, text)
