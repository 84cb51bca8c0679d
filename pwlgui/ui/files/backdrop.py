"""Puts a picture file behind the network."""

from pathlib import Path

from pwlgui.editor.edits.placement import with_backdrop
from pwlgui.editor.selection import NOTHING
from pwlgui.editor.session import Session
from pwlgui.formats.exchange import placed
from pwlgui.model.details import Backdrop
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas.paint.painting import decoded
from pwlgui.ui.canvas.surface import Surface
from pwlgui.ui.files.backdrop_image import stored_image

PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".webp", ".gif", ".bmp")
_MOST_MEGABYTES = 50


def load_backdrop(session: Session, canvas: Surface, path: Path) -> None:
    """Put the picture behind the network, at first filling the view."""
    view = canvas.viewport
    notes: list[str] = []

    def work(network: Network, watch: Watch) -> Network:
        with placed(path):
            if path.stat().st_size > _MOST_MEGABYTES * 10**6:
                raise InputError(
                    tr("a background may be at most {limit} MB", limit=_MOST_MEGABYTES)
                )
            data, reduced = stored_image(path.read_bytes())
        image = decoded(data)
        if reduced:
            notes.append(
                tr(
                    "The background was reduced to {width} × {height} pixels.",
                    width=image.width(),
                    height=image.height(),
                )
            )
        scale = float(
            f"{min(view.width / image.width(), view.height / image.height()) / view.zoom:.3g}"
        )
        x, y = (
            (view.centre - (image.width() * scale / 2, image.height() * scale / 2)).round().tolist()
        )
        return with_backdrop(network, Backdrop(data, (x, y), scale))

    def done() -> None:
        session.document.select(NOTHING)
        for note in notes:
            session.noted.emit(note)

    session.edit_many(tr("Change Background"), None, work, done)
