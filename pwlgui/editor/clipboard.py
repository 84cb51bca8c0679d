"""Parts of a network on the system clipboard, which other windows can read."""

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from pwlgui.editor.typed import limit_text
from pwlgui.formats.cells.clipboard_cells import cells_to_text
from pwlgui.model.curves.curve import Curve

_TYPE = "application/x-pwlgui-network"


def put(network_text: str, plain_text: str) -> None:
    """Put a network on the system's clipboard. `plain_text` is what other programs get."""
    data = QMimeData()
    data.setData(_TYPE, network_text.encode())
    data.setText(plain_text)
    QGuiApplication.clipboard().setMimeData(data)


def network_text() -> str | None:
    data = QGuiApplication.clipboard().mimeData()
    if data is None or not data.hasFormat(_TYPE):
        return None
    return bytes(data.data(_TYPE).data()).decode(errors="replace")


def curve_rows(curve: Curve) -> str:
    pairs = zip(curve.breakpoints, curve.slopes, strict=True)
    return cells_to_text((limit_text(end) if end is None else end, slope) for end, slope in pairs)
