"""Makes a picture file fit to be stored as a background: upright, and small enough to paint.

This happens once, on the way in. A stored background is always shown as its pixels lie, so it
never turns under the nodes that were placed on it.
"""

from math import sqrt
from threading import Lock
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QSize
from PySide6.QtGui import QImage, QImageIOHandler, QImageReader

from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.ui.canvas.paint.painting import decoded

MOST_STORED_PIXELS = 64_000_000
"""At four bytes each, just under the 256 MB beyond which Qt refuses to read a picture."""
MOST_PIXELS = 300_000_000
_JPEG_QUALITY = 92
_ALLOCATION_LIMIT = Lock()
"""Held while Qt's limit, which all threads share, is raised."""


class StoredImage(NamedTuple):
    data: bytes
    reduced: bool


def stored_image(data: bytes) -> StoredImage:
    """The file's own bytes where they will do, else the picture encoded anew."""
    source = QBuffer()
    source.setData(data)
    reader = QImageReader(source)
    reader.setAutoTransform(True)
    size, is_photo = reader.size(), reader.format().data() in (b"jpeg", b"jpg", b"webp")
    pixels = size.width() * size.height()
    if pixels > MOST_PIXELS:
        raise InputError(
            tr(
                "a background may have at most {limit} million pixels, but this one has {count} "
                "million",
                limit=MOST_PIXELS // 10**6,
                count=-(-pixels // 10**6),
            )
        )
    upright = reader.transformation() == QImageIOHandler.Transformation.TransformationNone
    if reduced := pixels > MOST_STORED_PIXELS:
        factor = sqrt(MOST_STORED_PIXELS / pixels)
        reader.setScaledSize(QSize(int(size.width() * factor), int(size.height() * factor)))
    elif upright and not decoded(data).isNull():
        return StoredImage(data, False)
    if (image := _read_large(reader)).isNull():
        raise InputError(tr("this file cannot be read as a picture"))
    return StoredImage(_encoded(image, is_photo), reduced)


def _read_large(reader: QImageReader) -> QImage:
    with _ALLOCATION_LIMIT:
        usual = QImageReader.allocationLimit()
        QImageReader.setAllocationLimit(8 * MOST_PIXELS // 10**6)
        try:
            return reader.read()
        finally:
            QImageReader.setAllocationLimit(usual)


def _encoded(image: QImage, is_photo: bool) -> bytes:
    if image.depth() > 32:
        image = image.convertToFormat(QImage.Format.Format_ARGB32)
    target = QBuffer()
    target.open(QBuffer.OpenModeFlag.WriteOnly)
    how = ("JPEG", _JPEG_QUALITY) if is_photo and not image.hasAlphaChannel() else ("PNG", -1)
    image.save(target, *how)  # type: ignore[call-overload]
    return bytes(target.data().data())
