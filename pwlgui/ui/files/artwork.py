"""Anything that paints itself on white, as an image, a page or a file."""

import re
from html import escape
from math import sqrt

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QFontInfo, QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from pwlgui.ui.canvas.labels import lettering
from pwlgui.ui.theme import LIGHT

DOTS_AN_INCH = 96
_MOST_PIXELS = 100_000_000


class Artwork:
    """Its sizes are in pixels, at `DOTS_AN_INCH`."""

    title: str
    width: int
    height: int

    def paint(self, painter: QPainter) -> None:
        raise NotImplementedError

    def paint_on_page(self, painter: QPainter) -> None:
        page = painter.viewport()
        scale = min(page.width() / self.width, page.height() / self.height)
        painter.translate((page.width() - self.width * scale) / 2, 0)
        painter.scale(scale, scale)
        self.paint(painter)

    def pixels(self, scale: float) -> QSize:
        scale = self._possible(scale)
        return QSize(max(1, int(self.width * scale)), max(1, int(self.height * scale)))

    def _possible(self, scale: float) -> float:
        return min(scale, sqrt(_MOST_PIXELS / (self.width * self.height)))

    def image(self, scale: float) -> QImage:
        # With an alpha channel, Qt draws text without the coloured fringes meant for one screen.
        image = QImage(self.pixels(scale), QImage.Format.Format_ARGB32_Premultiplied)
        image.fill(LIGHT["canvas"])
        with QPainter(image) as painter:
            painter.scale(self._possible(scale), self._possible(scale))
            self.paint(painter)
        return image

    def encoded(self, kind: str, scale: float = 2) -> bytes:
        """As a `png`, `svg` or `pdf` file."""
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        if kind == "png":
            self.image(scale).save(buffer, "PNG")  # type: ignore[call-overload]
        else:
            size = QSizeF(self.width, self.height)
            device = self._svg(buffer) if kind == "svg" else pdf_writer(buffer, size, self.title)
            with QPainter(device) as painter:
                self.paint(painter)
        data = bytes(buffer.data().data())
        return _for_browsers(data) if kind == "svg" else data

    def _svg(self, buffer: QBuffer) -> QSvgGenerator:
        svg = QSvgGenerator()
        svg.setOutputDevice(buffer)
        svg.setResolution(DOTS_AN_INCH)
        svg.setSize(QSize(self.width, self.height))
        svg.setViewBox(QRectF(0, 0, self.width, self.height))
        svg.setTitle(self.title or "pwlgui")
        svg.setDescription("")
        return svg


def pdf_writer(buffer: QBuffer, size: QSizeF, title: str) -> QPdfWriter:
    pdf = QPdfWriter(buffer)
    pdf.setResolution(DOTS_AN_INCH)
    exact = QPageSize.SizeMatchPolicy.ExactMatch
    pdf.setPageSize(QPageSize(size * (72 / DOTS_AN_INCH), QPageSize.Unit.Point, "", exact))
    pdf.setPageMargins(QMarginsF())
    pdf.setTitle(title)
    return pdf


def _for_browsers(svg: bytes) -> bytes:
    """Qt writes font names that only it knows, and control characters that XML forbids."""
    families = f"'{escape(QFontInfo(lettering.font('label')).family())}', Verdana, sans-serif"
    text = re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", svg.decode(errors="replace"))
    return re.sub('font-family="[^"]*"', lambda _: f'font-family="{families}"', text).encode()
