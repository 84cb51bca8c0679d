"""Exact decimal numbers: reading, writing and showing them."""

import re
from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction
from numbers import Integral
from typing import TypeAlias
from unicodedata import category, decomposition, normalize

from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.money import without_letters

Number: TypeAlias = int | Fraction

_PLAIN = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")
_BARE = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
# Groups of two are Indian usage, as in 1,23,456.
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([., '])(?:[0-9]{2,3}\1)*[0-9]{3}(?:(?!\1)[.,][0-9]*)?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
CURRENCY_CODE = re.compile(
    r"US\$|R\$|\b(?:USD|EUR|GBP|CNY|RMB|JPY|CHF)|(?:USD|EUR|GBP|CNY|CHF)\b|元"
)
_SAME_SIGN = ("<wide>", "<small>", "<font>")
_MONEY = re.compile(r"([-+(' ]*)¤([^¤]*)|([^¤]*?) *¤([-) ]*)")

_comma_groups = False


def set_comma_groups(groups: bool) -> None:
    """Say that this user's `1,500` is 1500, as the window writes it, and never 1.5."""
    global _comma_groups
    _comma_groups = groups


class DecimalFraction(Fraction):
    """A fraction that prints as the decimal it is."""

    __slots__ = ()

    def __str__(self) -> str:
        return to_text(self)

    __repr__ = __str__


def from_units(units: int, places: int) -> Number:
    """`units` × 10^-`places`; an int where it is whole."""
    if places <= 0:
        return units * int(10**-places)
    scale: int = 10**places
    return DecimalFraction(units, scale) if units % scale else units // scale


def places_of(value: Number) -> int:
    """How many decimal places `value` needs."""
    rest = value.denominator
    if rest == 1:
        return 0
    twos = (rest & -rest).bit_length() - 1
    rest >>= twos
    fives = 0
    while rest % 5 == 0:
        rest //= 5
        fives += 1
    if rest != 1:
        fraction = f"{value.numerator}/{value.denominator}"
        raise InputError(tr("{value} is not an exact decimal", value=fraction))
    return max(twos, fives)


def parse_units(text: str) -> tuple[int, int]:
    """A plain number such as `-2.5e3` as (units, places), held to the limits on numbers."""
    match = _PLAIN.fullmatch(text)
    if not match or not (match[2] or match[3]):
        raise InputError(tr("{text} is not a number", text=quoted(text)))
    sign, whole, fraction, exponent = match.groups("")
    digits = (whole + fraction).lstrip("0")
    if len(digits) > limits.DIGITS:
        raise InputError(
            tr("{text} has more than {limit} digits", text=quoted(text), limit=limits.DIGITS)
        )
    power = int(exponent or 0) if len(exponent) < 20 else 10**20
    places = len(fraction) - power
    if abs(len(digits) - 1 - places if digits else power) > limits.EXPONENT:
        raise InputError(
            tr("{text} has an exponent beyond ±{limit}", text=quoted(text), limit=limits.EXPONENT)
        )
    return (int(sign + digits), places) if digits else (0, 0)


def parse(text: str) -> Number:
    return from_units(*parse_units(text))


def plain_signs(text: str) -> str:
    """The text with full-width digits and signs, and odd spaces, in their ordinary forms.

    `⁶`, `½` and `①` are left alone, for as plain digits they would spell another number.
    """
    if text.isascii():
        return text
    return "".join(map(_plain_sign, text)).replace("−", "-")


def _plain_sign(sign: str) -> str:
    same = category(sign) == "Zs" or decomposition(sign).startswith(_SAME_SIGN)
    return normalize("NFKC", sign) if same else sign


def _without_currency(text: str) -> str:
    """The text less one currency sign before or after its number. `1$5` and `50¢` stay whole."""
    marked = "".join("¤" if category(sign) == "Sc" and sign not in "¢₥" else sign for sign in text)
    money = _MONEY.fullmatch(marked.strip())
    return "".join(money.groups("")) if money else text


def _undecorated(written: str) -> str:
    """Without its currency, and with `(30)` and `30-` as `-30`, which is what accountants mean."""
    text = plain_signs(written).replace("–", "-").replace("’", "'")
    text = "".join(sign for sign in text if category(sign) != "Cf")
    text = _without_currency(CURRENCY_CODE.sub("¤", text)).strip().removeprefix("'")
    if text[:1] == "(" and text[-1:] == ")":
        text = "-" + text[1:-1].strip()
    elif text[-1:] == "-" and text[-2:-1].isdigit():
        text = "-" + text[:-1]
    return re.sub(r"^([+-]) +", r"\1", text)


def plain_number(written: str, is_decimal_mark: Callable[[str, str], bool]) -> str | None:
    """A number as people write it, such as `1.234,5` or `($30)`, in the form that `parse` reads.

    This is the one reader of such numbers, typed or in a file. It gives `None` for other text.
    `1,500` and `1.500` can each be read in two ways, so `is_decimal_mark(sign, number)` decides.
    """
    text = written if _BARE.fullmatch(written) else _undecorated(written[:1000])
    if doubtful := _AMBIGUOUS.fullmatch(text):
        return text.replace(doubtful[1], "." if is_decimal_mark(doubtful[1], text) else "")
    if _BARE.fullmatch(text):
        return text.replace(",", ".")
    parted = _GROUPED.fullmatch(text)
    return text.replace(parted[1], "").replace(",", ".") if parted else None


def parse_typed(text: str) -> Number:
    """A number as a person types it, or as the window shows it: `2,5`, `≈2.5`, `−£3,677.70`.

    `1,500` is asked about, unless `set_comma_groups` has settled it.
    """
    text = without_letters(plain_signs(text).strip().removeprefix("≈")).strip()
    if not _without_currency(text).strip():
        raise InputError(tr("type a number"))
    return parse(plain_number(text, _is_typed_decimal_mark) or text)


def _is_typed_decimal_mark(sign: str, number: str) -> bool:
    if sign == "," and not _comma_groups:
        raise InputError(
            tr(
                "the comma in {text} is ambiguous: type {thousands} or {decimal}",
                text=quoted(number),
                thousands=number.replace(",", ""),
                decimal=number.replace(",", "."),
            )
        )
    return sign == "."


def exact(value: object) -> Number:
    """Any Python number as an exact one. A float means its shortest repr."""
    if isinstance(value, Fraction):
        return value.numerator if places_of(value) == 0 else DecimalFraction(value)
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    return parse(str(value))


def units_to_text(units: int, places: int) -> str:
    if places <= 0:
        return str(units) + "0" * -places if units else "0"
    digits = str(abs(units)).rjust(places + 1, "0")
    text = f"{digits[:-places]}.{digits[-places:]}".rstrip("0").rstrip(".")
    return "-" + text if units < 0 else text


def to_text(value: Number) -> str:
    """Every digit, in a form that `parse` and JSON both read back."""
    places = places_of(value)
    text = units_to_text(value.numerator * 10**places // value.denominator, places)
    if len(text) > limits.DIGITS and not places and text.endswith("0"):
        # Written out, 1e200 would break the limit on digits.
        head = text.rstrip("0")
        return f"{head}e{len(text) - len(head)}"
    return text


def storable(value: Number) -> Number:
    """A computed value, refused now if a file that held it would be refused on reopening."""
    return parse(to_text(value))


def rounded(value: Number | float, digits: int) -> Number:
    """The nearest decimal with that many significant digits."""
    ratio = Fraction(value)
    return exact(Fraction(Context(prec=digits).divide(Decimal(ratio.numerator), ratio.denominator)))


def grouped(plain: str) -> str:
    """The text of `to_text` with its thousands parted and a real minus sign."""
    if not (match := _PLAIN.fullmatch(plain)) or not 0 < len(match[2]) <= limits.DIGITS:
        return plain.replace("-∞", "−∞")
    return f"{match[1].replace('-', '−')}{int(match[2]):,}{plain[match.end(2) :]}"


def in_full(value: Number | None, signed: bool = False) -> str:
    """As `brief` writes it, but never rounded: for tooltips."""
    return "∞" if value is None else "+" * (signed and value > 0) + grouped(to_text(value))


def brief(value: Number | None, digits: int | None = None, signed: bool = False) -> str:
    """A number for a label, with a real minus sign. `None` is unlimited.

    Up to 15 digits, hundredths are always kept. Anything that was rounded starts with `≈`.
    Unless `digits` says otherwise there are 6, or 3 of a figure that has no last digit in sight.
    Where such a figure is a `signed` change, its sign stands alone.
    """
    if value is None:
        return "∞"
    is_endless = digits is None and bool(10**6 % value.denominator) and rounded(value, 7) != value
    digits = digits or (3 if is_endless else 6)
    size = shown = -value if value < 0 else value
    if size.denominator > 1 or size >= 10**15:
        shown = rounded(size, max(digits, min(15, len(str(int(size))) + 2 * (size >= 1))))
    text = to_text(shown)
    if "e" in text or len(text) > max(16, digits + 4):
        text = f"{Decimal(text).normalize(Context(prec=digits + 15)):e}".replace("e+", "e")
    elif len(text) > 3:
        text = grouped(text)
    sign = "−" if value < 0 else "+" if signed and value > 0 else ""
    return ("" if shown == size or (is_endless and signed) else "≈") + sign + text
