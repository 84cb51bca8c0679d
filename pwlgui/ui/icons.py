"""Line icons in the theme's colours, sharp at any scale."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from pwlgui.resource_files import RESOURCES
from pwlgui.ui import theme


def icon(name: str, colour: str = "ink") -> QIcon:
    return _tinted(name, theme.current()[colour].name())


def application_icon() -> QIcon:
    return QIcon(str(RESOURCES / "icons" / "pwlgui.svg"))


@cache
def _tinted(name: str, colour: str) -> QIcon:
    source = (RESOURCES / "icons" / f"{name}.svg").read_bytes()
    renderer, result = QSvgRenderer(source.replace(b"currentColor", colour.encode())), QIcon()
    for size in (18, 36, 54):
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        result.addPixmap(pixmap)
    return result
