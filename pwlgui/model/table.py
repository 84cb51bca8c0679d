"""Results as rows and columns, to show, copy or export."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from pwlgui.model.values.money import currency, unit_for_heading
from pwlgui.model.values.numbers import Number, brief, grouped, rounded

Cell: TypeAlias = str | Number | None

_ONE_FIGURE = re.compile(r"[^\d;]{0,6}\d[\d,]*(?:\.(\d+))?|[−-]?∞")
_DIGIT_SPACE, _POINT_SPACE, _END = "\u2007", "\u2008", "\u2060"


class Figures(str):
    """A cell that lists exact numbers, as `4; 1000; ∞`. They are shown as any number is."""

    __slots__ = ()


class Quotient(Fraction):
    """A cell with an average that has no last digit, such as a third. It is shown rounded."""

    __slots__ = ()


@dataclass(frozen=True)
class Table:
    """Results in rows and columns, for a panel, a file or the terminal.

    `rows` may compute each row when it is asked for. `money` columns are in `cost_unit`.
    """

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    money: Collection[int] = ()
    cost_unit: str = ""

    def shown(self, cell: Cell, column: int) -> str:
        return shown_cell(cell, self.cost_unit if column in self.money else "")

    def shown_header(self) -> list[str]:
        """For the window. Files and copies have the plain `header`, which programs read."""
        return [
            money_heading(title, self.cost_unit) if column in self.money else title
            for column, title in enumerate(self.header)
        ]


def readable(cell: Cell) -> Cell:
    """With gains, most figures have no last digit either. They are shown as averages are.

    Only 9 digits are kept, since beyond those two ways to the same amount may differ.
    """
    if not (isinstance(cell, Fraction) and 10**6 % cell.denominator):
        return cell
    return Quotient(rounded(cell, max(9, len(str(abs(int(cell)))) + 4)))


def money_heading(title: str, unit: str) -> str:
    return f"{title} ({unit})" if unit_for_heading(unit) else title


def shown_cell(cell: Cell, unit: str = "") -> str:
    """As a reader sees it. Of a unit, only a currency's sign and places go in each cell."""
    if isinstance(cell, Figures):
        text = "; ".join(map(grouped, cell.split("; ")))
    elif cell is None or isinstance(cell, str):
        return cell or ""
    else:
        text = brief(cell, 3 if isinstance(cell, Quotient) else 12)
    money = currency(unit)
    # `£3` would be untrue of £3m.
    return money.applied_to(text) if money and (money.places or not money.after) else text


def places_shown(text: str) -> int | None:
    """The digits after the point; `None` where the text is not one number."""
    figure = _ONE_FIGURE.fullmatch(text)
    return len(figure[1] or "") if figure else None


def padded(text: str, places: int) -> str:
    """With blanks for the digits it lacks, so that decimal points line up when set right."""
    shown = places_shown(text)
    if shown is None or shown >= places:
        return text
    # Without a last sign that is no space, Qt would leave the blanks out.
    return text + _POINT_SPACE * (not shown) + _DIGIT_SPACE * (places - shown) + _END


def unpadded(text: str) -> str:
    return re.sub(f"[{_DIGIT_SPACE}{_POINT_SPACE}{_END}]", "", text)
