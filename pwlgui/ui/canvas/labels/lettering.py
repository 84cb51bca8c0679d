"""The drawing's fonts, in its own units, and the room that text takes."""

from functools import lru_cache
from typing import Literal, TypeAlias

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetricsF

Face: TypeAlias = Literal["name", "far", "label", "strong", "note", "title"]

_FACES: dict[Face, tuple[int, bool]] = {
    "name": (13, True),
    "far": (11, True),
    "label": (12, False),
    "strong": (12, True),
    "note": (13, False),
    "title": (16, True),
}
_LONGEST_NAME = 130
CENTRED = int(Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip)


def font(face: Face) -> QFont:
    size, bold = _FACES[face]
    result = QFont()
    result.setPixelSize(size)
    result.setBold(bold)
    # Unhinted text keeps its width under zoom and in vector files.
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return result


@lru_cache(maxsize=20_000)
def width(text: str, face: Face) -> float:
    """Of its longest line."""
    return max(map(QFontMetricsF(font(face)).horizontalAdvance, text.split("\n")))


@lru_cache(maxsize=5_000)
def short_name(name: str) -> str:
    one_line = " ".join(name.split())
    return QFontMetricsF(font("name")).elidedText(
        one_line, Qt.TextElideMode.ElideMiddle, _LONGEST_NAME
    )
