"""PNG, SVG and PDF. The drawing is the window's, so it is handed in."""

from pathlib import Path

from pwlgui.formats.atomic import write_atomically
from pwlgui.formats.exchange import Export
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
