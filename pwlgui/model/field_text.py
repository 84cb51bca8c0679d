"""A field's value as people read and type it. They think in losses, so a gain of 0.9 is `10%`."""

import re
from fractions import Fraction

from pwlgui.model.details import with_unit
from pwlgui.model.errors import InputError
from pwlgui.model.fields import Field
from pwlgui.model.text import mark, quoted, tr
from pwlgui.model.values.numbers import (
    Number,
    brief,
    exact,
    parse_typed,
    plain_signs,
    storable,
    to_text,
)

_GAIN_TITLES = {
    "": (mark("Loss"), mark("Gain"), mark("Loss (%) or gain (×)")),
    "store": (
        mark("Lost each period"),
        mark("Gain on stock"),
        mark("Stock lost (%) or gained (×)"),
    ),
}
_GAIN = re.compile(r"(loss|gain|yield|[×x*])?\s*(.*?)\s*(%)?", re.IGNORECASE | re.DOTALL)


def is_gain(field: Field) -> bool:
    return field.beyond == "gain"


def title_of(field: Field, value: Number) -> str:
    """What that value is called: `Loss` up to a gain of 1, and `Gain` above it."""
    return tr(_GAIN_TITLES[field.within][value > 1]) if is_gain(field) else field.heading


def column_title(field: Field, most: Number) -> str:
    """For many values, of which `most` is the largest."""
    return tr(_GAIN_TITLES[field.within][2 * (most > 1)]) if is_gain(field) else field.heading


def offer_title(field: Field) -> str:
    """For a menu that adds the field."""
    if is_gain(field):
        return title_of(field, 1) if field.within else tr("Loss or gain")
    return tr(field.title)


def value_text(field: Field, value: Number) -> str:
    """Exact, and read back by `parse_value`: `10%` is a loss, and `×1.05` a gain."""
    if not is_gain(field):
        return to_text(value)
    return f"×{to_text(value)}" if value > 1 else f"{to_text(exact((1 - value) * 100))}%"


def number_line(field: Field, value: Number, unit: str) -> str:
    """For a tooltip: `Loss: 10%`, `Fixed charge: £500`."""
    text = value_text(field, value) if is_gain(field) else with_unit(brief(value, 12), unit)
    return tr("{title}: {value}", title=title_of(field, value), value=text)


def parse_value(field: Field, text: str) -> Number:
    """A blank is the field's default."""
    if not text.strip():
        return exact(field.default)
    return _parse_gain(text.strip()) if is_gain(field) else parse_typed(text)


def _parse_gain(text: str) -> Number:
    """Whatever could mean two things is refused: `loss 10`, `loss 0.1`, `gain 5%` and `-5%`."""
    found = _GAIN.fullmatch(plain_signs(text))
    assert found
    word, written, percent = (found[1] or "loss").lower(), found[2], found[3]
    number = parse_typed(written)
    if percent and word == "yield":
        return storable(Fraction(number, 100))
    if not percent and word != "loss":
        return number
    if word == "loss" and (not number or (percent and written[0] not in "+-" and number > 0)):
        if number >= 100:
            raise InputError(tr("a loss must be below 100%; to stop all flow, tick Closed"))
        return storable(1 - Fraction(number, 100))
    sentence = tr(
        "{text} could mean two things: type a loss in percent, such as 10%, or a factor, such as "
        "gain 1.05"
    )
    raise InputError(sentence.format(text=quoted(text)))
