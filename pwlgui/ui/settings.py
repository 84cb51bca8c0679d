"""The user's on-and-off preferences, kept between runs."""

from dataclasses import dataclass

from PySide6.QtCore import QSettings


@dataclass(frozen=True)
class Switch:
    key: str
    default: bool

    @property
    def value(self) -> bool:
        return bool(QSettings().value(self.key, self.default, bool))

    def toggle(self) -> None:
        QSettings().setValue(self.key, not self.value)


GRID = Switch("snap-to-grid", False)
SNAP_TO_NEIGHBOURS = Switch("snap-to-neighbours", True)
LIVE = Switch("solve-live", True)
