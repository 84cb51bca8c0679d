"""An item's values spread over the periods: as files write them, with a `Series` in place of each
number that varies. A record keeps the first period's numbers, and the series beside them.
"""

from collections.abc import Callable, Mapping, Sequence, Sized
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias, TypeVar

from pwlgui.model.curves.curve import Curve, CurveError
from pwlgui.model.curves.node_rules import check_node_curve
from pwlgui.model.errors import InputError
from pwlgui.model.fields import Field
from pwlgui.model.items import Arc, Node, period_place
from pwlgui.model.periods.series import Series, Slot
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.numbers import Number

Item = TypeVar("Item", Node, Arc)
NumberOverTime: TypeAlias = Number | Series | None


class CurveOverTime(NamedTuple):
    breakpoints: tuple[NumberOverTime, ...]
    slopes: tuple[NumberOverTime, ...]
    lower: NumberOverTime = 0

    def at(self, period: int) -> Curve:
        ends, slopes = (tuple(number_at(each, period) for each in part) for part in self[:2])
        return Curve(ends, slopes, number_at(self.lower, period))

    def numbers(self, field: str) -> dict[Slot, NumberOverTime]:
        """Each of its numbers, by its slot in the field of that name."""
        return {
            **{Slot(field, "breakpoints", k): end for k, end in enumerate(self.breakpoints)},
            **{Slot(field, "slopes", k): slope for k, slope in enumerate(self.slopes)},
            Slot(field, "lower"): self.lower,
        }


def number_at(value: NumberOverTime, period: int) -> Any:
    return value[period] if isinstance(value, Series) else value


def numbers_by_period(value: NumberOverTime, periods: Sequence[str]) -> list[Any]:
    """A network without periods has one."""
    return [number_at(value, period) for period in range(len(periods) or 1)]


def value_over_time(item: Node | Arc, name: str) -> Any:
    """One field of the item. A curve comes as a `CurveOverTime`."""
    value, varying = getattr(item, name), item.varying or {}
    if not isinstance(value, Curve):
        return varying.get(Slot(name), value)
    ends, slopes = enumerate(value.breakpoints), enumerate(value.slopes)
    return CurveOverTime(
        tuple(varying.get(Slot(name, "breakpoints", k), end) for k, end in ends),
        tuple(varying.get(Slot(name, "slopes", k), slope) for k, slope in slopes),
        varying.get(Slot(name, "lower"), value.lower),
    )


def with_values(item: Item, values: Mapping[str, Any], periods: Sequence[str] = ()) -> Item:
    """The item with those fields replaced, each given as `value_over_time` gives it."""
    changes = record_values(item.FIELDS, values, periods)
    kept = {slot: each for slot, each in (item.varying or {}).items() if slot.field not in values}
    changes["varying"] = kept | (changes["varying"] or {}) or None
    return replace(item, **changes)


def record_values(
    fields: Sequence[Field], values: Mapping[str, Any], periods: Sequence[str]
) -> dict[str, Any]:
    """Values over time as a record's arguments. A network checks the later periods."""
    arguments = dict(values)
    varying: dict[Slot, Series] = {}
    for field in fields:
        if field.varies and (value := values.get(field.name)) is not None:
            try:
                arguments[field.name] = _first_period(field.name, value, periods, varying)
            except InputError as error:
                raise error.at(quoted(field.key)) if field.key else error from None
    return arguments | {"varying": varying or None}


def _first_period(name: str, value: Any, periods: Sequence[str], found: dict[Slot, Series]) -> Any:
    """Also adds the value's series to `found`."""
    numbers = value.numbers(name) if isinstance(value, CurveOverTime) else {Slot(name): value}
    varied = {slot: each for slot, each in numbers.items() if isinstance(each, Series)}
    for series in varied.values():
        check_length(series, periods)
    found |= varied
    if not isinstance(value, CurveOverTime):
        return number_at(value, 0)
    try:
        curve = value.at(0)
        check_node_curve(name, curve)
    except CurveError as error:
        raise error.at(period_place(periods[0])) if varied else error from None
    return curve


def check_length(series: Sized, periods: Sequence[str]) -> None:
    if not periods:
        raise InputError(tr("a list of numbers needs periods, and the network has none"))
    if len(series) < len(periods):
        sentence = tr("the list has no number for {period}: it has {count}, for {periods} periods")
        period = period_place(periods[len(series)])
        raise InputError(sentence.format(period=period, count=len(series), periods=len(periods)))
    if len(series) > len(periods):
        sentence = tr("the list goes on after {period}: it has {count}, for {periods} periods")
        period = period_place(periods[-1])
        raise InputError(sentence.format(period=period, count=len(series), periods=len(periods)))


def in_every_period(
    item: Item, name: str, change: Callable[[Curve], Curve], periods: Sequence[str]
) -> Item:
    """The item with that curve changed in each period alike."""
    old: CurveOverTime = value_over_time(item, name)
    if not any(slot.field == name for slot in item.varying or ()):
        return with_values(item, {name: change(getattr(item, name))}, periods)
    curves: list[Curve] = []
    for period, title in enumerate(periods):
        try:
            curves.append(change(old.at(period)))
            if len(curves[-1].slopes) != len(curves[0].slopes):
                raise InputError(tr("every period needs the same number of segments"))
        except InputError as error:
            raise error.at(period_place(title)) from None
    # A number that was set to vary goes on doing so, even while all its values are equal.
    kept = {each for each in old.numbers(name).values() if isinstance(each, Series)}

    def over_time(*numbers: Number | None) -> NumberOverTime:
        return Series(numbers) if len(set(numbers)) > 1 or numbers in kept else numbers[0]

    new = CurveOverTime(
        tuple(map(over_time, *(curve.breakpoints for curve in curves))),
        tuple(map(over_time, *(curve.slopes for curve in curves))),
        over_time(*(curve.lower for curve in curves)),
    )
    return with_values(item, {name: new}, periods)
