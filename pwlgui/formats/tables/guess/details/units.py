"""The units that headings give, as in `Rate (£/t)`, and the currency that cells are written in."""

import re
from collections.abc import Iterable, Sequence

from pwlgui.formats.exchange import Doubt
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.words.headings import words_of
from pwlgui.model.text import listed, quoted, tr

_BRACKETED = re.compile(r"[(\[（]\s*(?:in )?([^()\[\]（）]{1,24}?)\s*[)\]）]")
_CURRENCY = re.compile(
    r"(?:[A-Z]{1,2}|k)?[$€£¥₹](?!\w*\d)|\b(?:USD|EUR|GBP|CNY|RMB|JPY|CHF|INR|CAD|AUD|PLN|SEK)\b|万?元"
)
_PER = re.compile(r"\s*(?:/|\bper\b)\s*")
_UNIT = re.compile(r"[^\W\d_][^\W_]{0,11}(?:\s*(?:/|\bper\b)\s*[^\W\d_]{1,8})?")
_NO_UNIT = {
    "optional",
    "max",
    "min",
    "total",
    "net",
    "est",
    "required",
    "if",
    "unit",
    "units",
    "each",
}
_AMOUNTS = {"supply", "demand", "amount", "capacity", "lower", "breakpoint", "width", "throughput"}
_PRICES = {"cost", "make_cost", "price", "penalty", "handling"}
_FIGURES = str.maketrans("", "", "0123456789.,")
_SIGNS = {"cad": "$", "aud": "$", "cny": "¥", "rmb": "¥", "jpy": "¥", "元": "¥", "inr": "₹"}
_SAME = {"t": ("ton", "tonne", "mt", "吨"), "kg": ("kilo", "kilogram"), "l": ("litre", "liter")}


def units_of(bodies: Sequence[Body], notes: list[str]) -> tuple[str, str]:
    """The unit of amounts and that of costs; neither where headings disagree on it."""
    amounts: list[str] = []
    pers: list[str] = []
    counted: set[str] = set()
    currencies: list[str] = []
    for body in bodies:
        layout = body.layout
        prices = []
        for column, role in enumerate(layout.roles):
            below = f"({body.units[column]})" if body.units and body.units[column] else ""
            text = f"{layout.headings[column]} {below}"[:200]
            if role in _AMOUNTS:
                amounts += [unit for unit in _BRACKETED.findall(text) if _is_unit(unit)]
                counted.update(words_of(text))
            elif role in _PRICES or (role == "name" and layout.row_roles and layout.gives_arcs):
                prices.append(text)
        for text in [
            *prices,
            *([layout.caption] if layout.row_roles and layout.gives_arcs else []),
        ]:
            if found := _CURRENCY.search(text):
                currencies.append(found[0])
                per = re.match(r"\s*(?:/|per\b)\s*(\w+)\s*(?:[)\]）]|$)", text[found.end() :])
                pers += [per[1]] if per and _is_unit(per[1]) else []
    # Beside `Max pallets`, a cost per pallet counts in pallets.
    pers = [f"{per}s" if f"{per}s" in counted else per for per in pers]
    flow_unit, cost_unit = _agreed([*amounts, *pers], notes), _agreed(currencies, notes)
    signs = currencies_in(text for body in bodies for text in _costs(body))
    if len(written := differing([cost_unit, *signs])) > 1:
        names = listed([quoted(sign) for sign in written])
        sentence = tr("The costs are written in {units}. No number was converted.", units=names)
        notes.append(Doubt(sentence))
        return flow_unit, ""
    return flow_unit, cost_unit if currencies else "".join(written)


def currencies_in(cells: Iterable[str]) -> list[str]:
    """The signs and codes beside the numbers in those cells, each once."""
    marks = dict.fromkeys("\n".join(cells).translate(_FIGURES).split())
    return differing(_CURRENCY.findall(" ".join(marks)))


def differing(units: Iterable[str]) -> list[str]:
    """The first spelling of each unit. `$` is taken for any dollar, and `k£` or `£m` for `£`."""
    found: dict[str, str] = {}
    for unit in dict.fromkeys(filter(None, units)):
        sign = re.search("[$€£¥₹]", unit)
        stem = sign[0] if sign else _stem(unit)
        found.setdefault(_SIGNS.get(stem, stem), unit)
    return list(found.values())


def _costs(body: Body) -> Iterable[str]:
    """The cells that hold costs, joined into a text for each column."""
    layout = body.layout
    roles = _PRICES | {"place"} if layout.row_roles and layout.gives_arcs else _PRICES
    for column, role in enumerate(layout.roles):
        if role in roles:
            yield from ("\n".join(body.cells(column, span)) for span in body.spans())


def _is_unit(text: str) -> bool:
    return _UNIT.fullmatch(text) is not None and text.casefold() not in _NO_UNIT


def _stem(unit: str) -> str:
    stem = _PER.split(unit.casefold())[0]
    stem = stem.removesuffix("s") if len(stem) > 2 else stem
    symbols = {"usd": "$", "eur": "€", "gbp": "£"}
    return next((short for short, longs in _SAME.items() if stem in longs), symbols.get(stem, stem))


def _agreed(units: list[str], notes: list[str]) -> str:
    periods = {parts[1].casefold() for unit in units if len(parts := _PER.split(unit)) > 1}
    if len(set(map(_stem, units))) > 1 or len(periods) > 1:
        names = listed([quoted(unit) for unit in dict.fromkeys(units)])
        notes.append(
            Doubt(tr("The headings have the units {units}. No number was converted.", units=names))
        )
        return ""
    return units[0] if units else ""
