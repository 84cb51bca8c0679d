"""An item's single numbers: what people call them, and making them vary by period."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from pwlgui.editor.edits.period_limits import with_period_limits
from pwlgui.editor.edits.plan_end import has_closing_stock
from pwlgui.editor.typed import limit_text, lower_text, parse_limit, parse_lower
from pwlgui.model.errors import InputError
from pwlgui.model.field_text import column_title, parse_value, value_text
from pwlgui.model.fields import CurveWords, Field
from pwlgui.model.items import Arc, Node, period_place, place_of
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import (
    CurveOverTime,
    NumberOverTime,
    number_at,
    value_over_time,
    with_values,
)
from pwlgui.model.periods.series import Series, Slot
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, exact, parse_typed


@dataclass(frozen=True)
class Figure:
    """One number of an item, over all periods.

    People give a demand or a price as a positive number, so such a one is shown `negated`. On a
    two-way arc the same number stands again, for the way back, in the slot `mirror`.
    """

    slot: Slot
    title: str
    value: NumberOverTime
    negated: bool = False
    mirror: Slot | None = None
    field: Field | None = None
    """That of a single number, which says how it is written."""

    @property
    def varies(self) -> bool:
        return isinstance(self.value, Series)

    def shown(self, period: int) -> Number | None:
        number: Number | None = number_at(self.value, period)
        return _negative(number) if self.negated else number

    @property
    def is_money(self) -> bool:
        return self.slot.part == "slopes" or bool(self.field and self.field.unit == "money")

    def text(self, period: int) -> str:
        if self.field:
            return value_text(self.field, number_at(self.value, period))
        return (lower_text if self.slot.part == "lower" else limit_text)(self.shown(period))

    def parse(self, text: str) -> Number | None:
        """As the model holds it. A blank amount is 0, and a blank limit is none."""
        if self.field:
            return parse_value(self.field, text)
        if self.slot.part == "breakpoints":
            return parse_limit(text.strip() or "∞")
        if self.slot.part == "lower":
            return parse_lower(text)
        number = parse_typed(text if self.slot.part else text.strip() or "0")
        return exact(-number) if self.negated else number

    def parse_series(self, texts: Sequence[str], periods: Sequence[str]) -> Series:
        numbers = []
        for text, period in zip(texts, periods, strict=True):
            try:
                numbers.append(self.parse(text))
            except InputError as error:
                raise error.at(period_place(period)) from None
        return Series(numbers)


def _negative(value: Any) -> Any:
    if isinstance(value, Series):
        return Series(map(_negative, value))
    return None if value is None else exact(-value)


def figures_of(item: Node | Arc) -> list[Figure]:
    """All its numbers that may vary."""
    figures: list[Figure] = []
    for field in item.FIELDS:
        if not field.varies or getattr(item, field.within or field.name) is None:
            continue
        value = value_over_time(item, field.name)
        if field.name == "supply":
            figures.append(_supply_figure(value))
        elif field.curve_words:
            figures += _curve_figures(field, field.curve_words, value)
        elif value != field.default or not field.beyond:
            figures.append(number_figure(field, item))
    return figures


def number_figure(field: Field, item: Node | Arc) -> Figure:
    value = value_over_time(item, field.name)
    most: Any = max(value) if isinstance(value, Series) else value  # type: ignore[type-var]
    return Figure(Slot(field.name), column_title(field, most), value, field=field)


def _supply_figure(supply: Any) -> Figure:
    amounts: Any = supply if isinstance(supply, Series) else [supply]
    least, most = min(amounts), max(amounts)
    if least < 0 and most <= 0:
        return Figure(Slot("supply"), tr("Demand"), supply, negated=True)
    title = tr("Supply") if least >= 0 and most > 0 else tr("Supply (+) or demand (−)")
    return Figure(Slot("supply"), title, supply)


def _curve_figures(field: Field, words: CurveWords, curve: CurveOverTime) -> Iterator[Figure]:
    name, capacity, cost = field.name, tr(words.limit.title), tr(words.rate.title)
    numbers, count = curve.numbers(name), len(curve.slopes)
    mirrors = _mirrors(numbers, count) if name == "curve" else {}
    has_backlog = name == "store" and count > 1 and curve.breakpoints[0] == 0
    first = count // 2 if mirrors else int(has_backlog)

    def figure(slot: Slot, title: str, negated: bool = False) -> Figure:
        return Figure(slot, title, numbers[slot], negated, mirrors.get(slot))

    for k in range(first, count):
        number = k - first + 1
        end = tr("Breakpoint {number}", number=number)
        end = end if name == "curve" else f"{tr(field.title)}: {end}"
        yield figure(Slot(name, "breakpoints", k), capacity if k == count - 1 else end)
        numbered = tr("{cost}, segment {number}", cost=cost, number=number)
        title = cost if count - first == 1 else numbered
        yield figure(Slot(name, "slopes", k), title, field.sign < 0)
    if has_backlog:
        yield figure(Slot(name, "slopes", 0), tr("Cost of delivering late"), negated=True)
    # Where any amount may be late, the least stock is only our way of saying so.
    earlier = curve.lower[:-1] if isinstance(curve.lower, Series) else [curve.lower]
    if words.lower and not mirrors and not (name == "store" and set(earlier) == {None}):
        yield figure(Slot(name, "lower"), tr(words.lower.title))


def _mirrors(numbers: Mapping[Slot, NumberOverTime], count: int) -> dict[Slot, Slot]:
    """Empty unless the arc is the same in both directions, in every period."""
    half, end, slope = count // 2, Slot("curve", "breakpoints"), Slot("curve", "slopes")
    if count % 2 or numbers[end._replace(segment=half - 1)] != 0:
        return {}
    mirrors = {}
    for k in range(half, count):
        mirrors[end._replace(segment=k)] = end._replace(segment=count - 2 - k)
        mirrors[slope._replace(segment=k)] = slope._replace(segment=count - 1 - k)
    mirrors[end._replace(segment=count - 1)] = Slot("curve", "lower")
    same = all(numbers[back] == _negative(numbers[ahead]) for ahead, back in mirrors.items())
    return mirrors if same else {}


def with_figures(
    item: Node | Arc, changes: Sequence[tuple[Figure, NumberOverTime]], periods: Sequence[str]
) -> Node | Arc:
    """All at once, since one breakpoint may only fit once its neighbour has moved too."""
    new = {figure.slot: value for figure, value in changes}
    new |= {figure.mirror: _negative(value) for figure, value in changes if figure.mirror}
    try:
        names = {slot.field for slot in new}
        values = {name: _changed(value_over_time(item, name), name, new, periods) for name in names}
        return with_values(item, values, periods)  # type: ignore[type-var]
    except InputError as error:
        raise error.at(place_of(item)) from None


def _changed(
    old: Any, name: str, new: Mapping[Slot, NumberOverTime], periods: Sequence[str]
) -> Any:
    if not isinstance(old, CurveOverTime):
        return new[Slot(name)]
    count, numbers = len(old.slopes), old.numbers(name)
    limit = Slot(name, "breakpoints", count - 1)
    changed = {slot for slot, was in numbers.items() if new.get(slot, was) != was}
    if changed == {limit} and count > 1 and periods:
        return with_period_limits(old, new[limit], periods)
    values = tuple(new.get(slot, was) for slot, was in numbers.items())
    return CurveOverTime(values[:count], values[count:-1], values[-1])


def with_items(network: Network, items: Sequence[Node | Arc]) -> Network:
    nodes = [item for item in items if isinstance(item, Node)]
    return network.put(nodes, [item for item in items if isinstance(item, Arc)])


def toggled(network: Network, item: Node | Arc, figure: Figure, period: int) -> Network:
    """The number starts to vary, or stops, with that period's value in all."""
    if figure.slot == Slot("store", "lower") and has_closing_stock(figure.value):
        raise InputError(
            tr(
                "the last period differs because of “Minimum closing stock” or “Cost of delivering "
                "late”: change those under Storage"
            )
        )
    number = number_at(figure.value, period)
    value = number if figure.varies else Series([number] * len(network.periods))
    return with_items(network, [with_figures(item, [(figure, value)], network.periods)])


def varying_items(network: Network) -> Iterator[Node | Arc]:
    for row in np.flatnonzero(network.nodes.varying.astype(bool)).tolist():
        yield network.nodes.record(row)
    for row in np.flatnonzero(network.arcs.varying.astype(bool)).tolist():
        yield network.arcs.record(row, network.nodes.ids)
