"""PNG, SVG and PDF. The drawing is the window's, so it is handed in."""

from pathlib import Path

from pwlgui.formats.exchange import INSET, Export
from pwlgui.formats.files.atomic import write_atomically
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch


def write(path: Path, export: Export, key: str, watch: Watch) -> list[str]:
    if export.draw is None:
        raise InputError(tr("pictures cannot be drawn here"))
    watch.begin(tr("Drawing the picture"))
    picture = export.draw(export.network, export.answer, key)
    watch.check()
    write_atomically(path, [picture])
    return []


def illustration(
    export: Export, kind: str, most_arcs: int, watch: Watch
) -> tuple[bytes | None, str]:
    """A picture for a document that is of use without one too, or else why there is none."""
    network = export.network
    if export.draw is None or not len(network.nodes):
        return None, ""
    if max(len(network.arcs), len(network.nodes)) > most_arcs:
        return None, tr("The network is too large for a picture in this file.")
    watch.begin(tr("Drawing the picture"))
    try:
        return export.draw(network, export.answer, INSET + kind), ""
    except (InputError, OSError) as error:
        return None, tr("The picture was left out: {cause}", cause=error)
