"""A file's bytes, held to the size limit, and its text in whatever encoding it was saved."""

import codecs
import re
import stat
import zlib
from gzip import BadGzipFile, GzipFile
from io import BytesIO
from pathlib import Path

from pwlgui.formats.files.code_pages import likeliest
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr

HEAD_BYTES = 1 << 16

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_GZIP = b"\x1f\x8b"
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")


def check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        megabytes = limits.FILE_BYTES // 10**6
        raise InputError(tr("the file is larger than the limit of {limit} MB", limit=megabytes))


def read_bytes(path: Path, most: int | None = None) -> bytes:
    """The content, unpacked if it is gzip. `most` asks for only about so much of its start."""
    try:
        status = path.stat()
    except (FileNotFoundError, ValueError):
        raise InputError(tr("there is no such file")) from None
    if not (stat.S_ISREG(status.st_mode) or stat.S_ISFIFO(status.st_mode)):
        raise InputError(tr("this is a folder or a device, not a file"))
    check_size(status.st_size)
    with path.open("rb") as file:
        data = file.read(most or (status.st_size or limits.FILE_BYTES) + 1)
    check_size(len(data))
    return _unpacked(data, most) if data.startswith(_GZIP) else data


def is_packed(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(2) == _GZIP


def _unpacked(data: bytes, most: int | None) -> bytes:
    pieces, size = [], 0
    try:
        with GzipFile(fileobj=BytesIO(data)) as file:
            while size < (most or size + 1) and (piece := file.read1(most or 1 << 22)):
                pieces.append(piece)
                check_size(size := size + len(piece))
    except InputError as error:
        raise error.at(tr("once unzipped")) from None
    except (BadGzipFile, EOFError, zlib.error):
        if not most:
            raise InputError(tr("the compressed file is damaged or cut short")) from None
    return b"".join(pieces)


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), len(data[:4096]) // 16):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def head_text(data: bytes) -> str:
    """Enough of the text to tell its format."""
    return data[:HEAD_BYTES].decode(marked_encoding(data) or "utf-8", "replace").lstrip("\ufeff")


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    encoding = marked_encoding(data) or encoding
    if encoding is None:
        try:
            return data.decode()
        except UnicodeDecodeError as error:
            line = data.rfind(b"\n", max(0, error.start - 200), error.start) + 1 or error.start
            sample = data[line : line + HEAD_BYTES]
            if _mostly_utf8(data) or not (encoding := likeliest(sample)):
                raise _undecodable(data, error, "UTF-8") from None
        notes.append(
            tr(
                "The text is not UTF-8 and was read as {encoding}. If {line} looks wrong, "
                "choose another encoding (--encoding).",
                encoding=encoding,
                line=quoted(sample.splitlines()[0].decode(encoding, "replace")),
            )
        )
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        raise _undecodable(data, error, encoding) from None
    except (LookupError, ValueError):
        raise InputError(tr("there is no encoding {name}", name=quoted(encoding))) from None


def decode_xml(data: bytes, encoding: str | None, notes: list[str]) -> str:
    declared = found[1].decode() if (found := _DECLARED.match(data[:200])) else None
    if declared and declared.lower().startswith("utf"):
        declared = None  # Editors change the encoding and leave the declaration as it was.
    return decode(data, encoding or declared, notes).lstrip()


def _undecodable(data: bytes, error: UnicodeDecodeError, encoding: str) -> InputError:
    message = tr("this is not {encoding} text; name the encoding (--encoding)", encoding=encoding)
    return InputError(message).at(line_place(data.count(b"\n", 0, error.start) + 1))


def line_place(number: int) -> str:
    return tr("line {number}", number=number)


def _mostly_utf8(data: bytes) -> bool:
    """Whether this is UTF-8 with a damaged spot, which a code page would garble throughout."""
    text = data[: 16 * HEAD_BYTES].decode(errors="replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > 4 * broken
