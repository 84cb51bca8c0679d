"""Title, units, notes and backdrop."""

from base64 import b64decode, b64encode
from collections.abc import Callable
from typing import Any, TypeVar

from pwlgui.formats.native import values
from pwlgui.formats.native.codecs import position_members
from pwlgui.formats.native.json_writer import Verbatim
from pwlgui.formats.native.values import Fields
from pwlgui.model.details import TEXT_KEYS, Backdrop, Details, Note
from pwlgui.model.errors import InputError
from pwlgui.model.items import Point
from pwlgui.model.text import tr

Entry = TypeVar("Entry")


def claim_entries(
    fields: Fields, key: str, read: Callable[[Any], Entry], notes: list[str]
) -> tuple[Entry, ...]:
    """The entries of a list of ours. Those that are not ours stay behind as a foreign list."""
    if not isinstance(fields.rest.get(key), list):
        return ()
    entries = []
    foreign: list[object] = []
    for number, value in enumerate(fields.rest.pop(key), 1):
        try:
            entries.append(read(value))
        except InputError as error:
            if not foreign:
                notes.append(
                    tr(
                        "Entry {number} of “{key}” is kept in the file, but not used: {cause}.",
                        number=number,
                        key=key,
                        cause=error,
                    )
                )
            foreign.append(value)
    if foreign:
        fields.rest[key] = foreign
    return tuple(entries)


def take_details(fields: Fields, notes: list[str]) -> Details:
    """Read the title, units, notes and backdrop.

    Called last: whatever is then left of the file's keys is foreign.
    """
    title, description, flow_unit, cost_unit = (
        fields.claim(key, values.text) or "" for key in TEXT_KEYS
    )
    canvas_notes = claim_entries(fields, "notes", _note, notes)
    backdrop = fields.claim("backdrop", _backdrop)
    return Details(title, description, flow_unit, cost_unit, canvas_notes, backdrop, fields.extra)


def _corner(fields: Fields) -> Point:
    return fields.need("x", values.coordinate), fields.need("y", values.coordinate)


def _note(value: object) -> Note:
    fields = Fields(value)
    return Note(fields.need("text", values.text), _corner(fields), fields.extra)


def _backdrop(value: object) -> Backdrop:
    fields = Fields(value)
    try:
        image = b64decode(fields.need("image", values.text), validate=True)
    except ValueError:
        raise InputError(tr("the image is not base64")) from None
    scale = fields.get("scale", values.coordinate, Backdrop.scale)
    opacity = fields.get("opacity", values.coordinate, Backdrop.opacity)
    if scale <= 0 or not 0 <= opacity <= 1:
        raise InputError(tr("the scale or the opacity is out of range"))
    return Backdrop(image, _corner(fields), scale, opacity, fields.extra)


def note_members(note: Note) -> dict[str, Any]:
    return values.with_extra({"text": note.text, **position_members(note.position)}, note.extra)


def backdrop_members(backdrop: Backdrop) -> dict[str, Any]:
    ours = position_members(backdrop.position)
    image = Verbatim(f'"{b64encode(backdrop.image).decode()}"')
    ours |= {"scale": backdrop.scale, "opacity": backdrop.opacity, "image": image}
    return values.with_extra(ours, backdrop.extra)
