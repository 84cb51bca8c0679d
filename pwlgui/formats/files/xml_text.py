"""XML for GraphML and workbooks: read as a stream with no entities, and written safely."""

import re
from collections.abc import Callable, Iterable
from xml.parsers import expat

from pwlgui.model.errors import InputError
from pwlgui.model.text import tr

PIECE = 1 << 16
_DEPTH = 500

# XML cannot hold control characters at all; this is how Excel spells them.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_SPELLED = re.compile(
    r"_x([dD][89abAB][0-9A-Fa-f]{2})__x([dD][c-fC-F][0-9A-Fa-f]{2})_"
    r"|_x((?![dD][89a-fA-F])[0-9A-Fa-f]{4})_"
)
_ENTITIES = str.maketrans({sign: f"&#{ord(sign)};" for sign in '&<>"\t\n\r'})


def escaped(text: str) -> str:
    if text.isalnum():
        return text
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text).translate(_ENTITIES)


def unspelled(text: str) -> str:
    """With the control characters that `escaped` spelled out, and Excel's surrogate pairs."""
    return _SPELLED.sub(_character, text) if "_x" in text else text


def _character(found: re.Match[str]) -> str:
    return bytes.fromhex("".join(found.groups(""))).decode("utf-16-be")


def parse(
    pieces: Iterable[bytes | str],
    start: Callable[[str, dict[str, str]], object],
    end: Callable[[str, str], object],
    all_text: Callable[[str], object] | None = None,
) -> None:
    """Call `start(tag, attributes)` and `end(tag, text)`, with tags less their prefix.

    `text` is what the element holds before its first child, unless `all_text` takes every piece.
    """
    open_texts: list[list[str]] = []
    text: list[str] | None = None

    def on_start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal text
        open_texts.append(text := [])
        if len(open_texts) > _DEPTH:
            raise InputError(tr("elements are nested more than {limit} deep", limit=_DEPTH))
        start(tag[tag.find(":") + 1 :], attributes)

    def on_end(tag: str) -> None:
        nonlocal text
        text = None
        end(tag[tag.find(":") + 1 :], "".join(open_texts.pop()))

    def on_text(piece: str) -> None:
        if text is not None:
            text.append(piece)

    stream(pieces, on_start, on_end, all_text or on_text)


def stream(
    pieces: Iterable[bytes | str],
    on_start: Callable[[str, dict[str, str]], object],
    on_end: Callable[[str], object],
    on_text: Callable[[str], object],
) -> None:
    """The parser's own events, for parts so large that the ease of `parse` costs too much."""
    parser = expat.ParserCreate()
    parser.buffer_text = True

    def on_entity(*_: object) -> None:
        raise InputError(tr("the XML declares entities, which are refused as unsafe"))

    parser.StartElementHandler, parser.EndElementHandler = on_start, on_end
    parser.CharacterDataHandler, parser.EntityDeclHandler = on_text, on_entity
    try:
        for piece in pieces:
            parser.Parse(piece, False)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        place = tr("line {line}, column {column}", line=error.lineno, column=error.offset + 1)
        cause = expat.ErrorString(error.code)
        raise InputError(tr("not valid XML ({cause})", cause=cause)).at(place) from None
    except InputError:
        raise
    except (LookupError, ValueError) as error:
        raise InputError(tr("not valid XML ({cause})", cause=error)) from None
