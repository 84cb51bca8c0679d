"""How money is written: `£3,677.70`, `−€5.00`, `1,200.50 CHF`."""

import re
from functools import lru_cache
from typing import NamedTuple
from unicodedata import category

_FIGURE = re.compile(r"(?P<whole>[0-9][0-9,]*)(?:\.(?P<fraction>[0-9]+))?(?P<power>e-?[0-9]+)?")
_LAND = "(?:US|NZ|HK|NT|CA|AU|MX|CN|JP|[ACRS])"
_SIGNED = re.compile(rf"(?P<sign>{_LAND}?(.))(?P<rest>.*)", re.DOTALL)
_RATE = re.compile(r"\s*(/.*|per\b.*)?", re.DOTALL)
_SCALE = re.compile(r"k|m|M|bn")
_CODES = "USD|EUR|GBP|CNY|RMB|CHF|INR|CAD|AUD|NZD|HKD|SGD|PLN|SEK|NOK|DKK|BRL|MXN|ZAR|zł|元"
_CODED = re.compile(rf"(?:{_CODES}){_RATE.pattern}", re.DOTALL)
_LETTERS = re.compile(rf"{_LAND}(?=[$¥])|(?<=[0-9]) *(?:{_CODES})$")
_WITHOUT_CENTS = "¥￥₩₫"


class Currency(NamedTuple):
    """What stands before and after an amount, and its usual decimal places."""

    before: str
    after: str
    places: int

    def applied_to(self, text: str) -> str:
        """Each number in `text` with the sign and the places. No digit is ever dropped."""

        def written(figure: re.Match[str]) -> str:
            fraction = figure["fraction"] or ""
            if figure["power"] or not (self.places or (fraction and not self.after)):
                return self.before + figure[0]
            return f"{self.before}{figure['whole']}.{fraction:0<2}"

        return _FIGURE.sub(written, text)


@lru_cache(maxsize=64)
def currency(unit: str) -> Currency | None:
    """How to write amounts, if the unit is a currency.

    `None` for any other unit, and for one such as `k€` or `£000`, which reads better after.
    """
    unit = unit.strip()
    signed = _SIGNED.fullmatch(unit)
    if signed and category(signed[2]) == "Sc" and signed[2] not in "¢₥":
        sign, rest = signed["sign"], signed["rest"]
        if _SCALE.fullmatch(rest):
            return Currency(sign, rest, 0)
        if _RATE.fullmatch(rest):
            return Currency(sign, rest, 0 if signed[2] in _WITHOUT_CENTS else 2)
    return Currency("", f" {unit}", 2) if _CODED.fullmatch(unit) else None


def unit_for_heading(unit: str) -> str:
    """Nothing for a bare currency sign, which each cell gets. Any other unit needs the heading."""
    money = currency(unit)
    return "" if money and money.before and not money.after else unit


def without_letters(text: str) -> str:
    """`US$5` as `$5`, and `5 EUR` as `5`."""
    return _LETTERS.sub("", text, count=1)
