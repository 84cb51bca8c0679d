"""What a network carries besides its numbers."""

from dataclasses import dataclass

from pwlgui.model.items import Extra, Point


@dataclass(frozen=True)
class Note:
    """Text on the canvas; `position` is its top left corner."""

    text: str
    position: Point
    extra: Extra = None


@dataclass(frozen=True)
class Backdrop:
    """A map or plan behind the network. `scale` is canvas units to a pixel of `image`."""

    image: bytes
    position: Point = (0.0, 0.0)
    scale: float = 1.0
    opacity: float = 0.5
    extra: Extra = None


@dataclass(frozen=True)
class Details:
    title: str = ""
    description: str = ""
    flow_unit: str = ""
    cost_unit: str = ""
    notes: tuple[Note, ...] = ()
    backdrop: Backdrop | None = None
    extra: Extra = None


def with_unit(amount: str, unit: str) -> str:
    return f"{amount} {unit}" if unit else amount
