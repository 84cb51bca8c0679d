"""What a network carries besides its numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pwlgui.model.fields import Unit
from pwlgui.model.items import Extra, Point
from pwlgui.model.text import tr
from pwlgui.model.values.money import currency

TEXT_KEYS = ("title", "description", "flow_unit", "cost_unit")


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
    view_texts: Mapping[str, str] = field(default_factory=dict, compare=False)
    """The window's view and baseline as the file had them, for a save from outside the window."""

    def unit_of(self, unit: Unit) -> str:
        return {"amount": self.flow_unit, "money": self.cost_unit}.get(unit, "")


def in_units(amount: str, unit: str) -> str:
    """As `with_unit`, but `10 units` where the user has named no unit."""
    return with_unit(amount, unit or (tr("unit") if amount == "1" else tr("units")))


def with_unit(amount: str, unit: str) -> str:
    """`7,000 t`, or for a currency `£3,677.70`. `amount` is written as `brief` writes numbers."""
    if money := currency(unit):
        written = money.applied_to(amount)
        return written + money.after if any(map(str.isdigit, amount)) else amount
    return f"{amount} {unit}" if unit else amount
