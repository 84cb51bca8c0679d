"""The units that headings give, as in `Rate (£/t)`, and the currency that cells are written in."""

import re
from collections.abc import Iterable, Iterator, Sequence

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.layout.details import Units
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.words.headings import singular
from pwlgui.formats.words.vocabulary import any_of, words, words_of
from pwlgui.model.text import listed, quoted, tr

_PER = rf"\s*(?:/|\b{any_of('per')}\b)\s*"
_BRACKETED = re.compile(
    rf"[(\[（]\s*(?:{any_of('before_unit')} )?([^()\[\]（）]{{1,24}}?)\s*[)\]）]"
)
_PER_WHAT = re.compile(rf"{_PER}(\w+)\s*(?:[)\]）]|$)")
_THOUSANDS = r"(?:(?:1,?|['’])?000s? )?"
_UNIT = re.compile(rf"{_THOUSANDS}[^\W\d_][^\W_]{{0,11}}(?:{_PER}[^\W\d_]{{1,8}})?")
_CURRENCY = re.compile(
    r"(?:[A-Z]{1,2}|k)?[$€£¥₹](?!\w*\d)|\b(?:USD|EUR|GBP|CNY|RMB|JPY|CHF|INR|CAD|AUD|PLN|SEK)\b|万?元"
)
_AMOUNTS = {"supply", "demand", "amount", "capacity", "lower", "breakpoint", "width", "throughput"}
_PRICES = {"cost", "make_cost", "price", "penalty", "handling"}
_FIGURES = str.maketrans("", "", "0123456789.,")
_SYMBOLS = {"usd": "$", "eur": "€", "gbp": "£"}
_SYMBOLS |= dict.fromkeys(words("tonne"), "t") | dict.fromkeys(words("kilogram"), "kg")
_SYMBOLS |= dict.fromkeys(words("litre"), "l")
_SHARED_SIGNS = {"cad": "$", "aud": "$", "cny": "¥", "rmb": "¥", "jpy": "¥", "元": "¥", "inr": "₹"}


def guess_units(bodies: Sequence[Body]) -> Units:
    """The unit of amounts and that of costs; neither where the sheet disagrees on it."""
    layouts, doubts = [body.layout for body in bodies], list[str]()
    amounts = [text for layout in layouts for text in _headings(layout, _AMOUNTS)]
    prices = [text for layout in layouts for text in _price_texts(layout)]
    currencies = [found[0] for text in prices if (found := _CURRENCY.search(text))]
    measures = [*(_in_brackets(amounts) or ()), *(_priced_per(prices, amounts) or ())]
    flow_unit, cost_unit = _agreed(measures, doubts), _agreed(currencies, doubts)
    written = differing([cost_unit, *(_written_currencies(bodies) or ())])
    if len(written) > 1:
        sentence = tr("The costs are written in {units}. No number was converted.")
        doubts.append(Doubt(sentence.format(units=listed(list(map(quoted, written))))))
        return Units(flow_unit, "", tuple(doubts))
    return Units(flow_unit, cost_unit if currencies else "".join(written), tuple(doubts))


def _headings(layout: Layout, roles: set[str]) -> Iterator[str]:
    """Those of the columns with one of the roles, each with its cell in the row of units."""
    index = layout.details.unit_row
    for column, role in enumerate(layout.roles):
        if role in roles:
            below = "" if index is None else cell_at(layout.sheet.rows[index], column)
            yield f"{layout.headings[column]} {below and f'({below})'}"[:200]


def _price_texts(layout: Layout) -> list[str]:
    if layout.is_arc_matrix:
        return [*_headings(layout, _PRICES | {"name"}), layout.caption]
    return list(_headings(layout, _PRICES))


@rule
def _in_brackets(headings: Sequence[str]) -> list[str]:
    """A short word in brackets after an amount's heading is its unit.

    >>> units("From,To,Cost,Capacity (t) | Alder,Kiln,4,30")
    amounts in t, costs in ?
    """
    return [unit for text in headings for unit in _BRACKETED.findall(text) if _is_unit(unit)]


@rule
def _priced_per(prices: Sequence[str], amounts: Sequence[str]) -> list[str]:
    """A cost per pallet shows that amounts are in pallets: in the plural, if a heading has that.

    >>> units("From,To,Cost (£/pallet),Max pallets | Alder,Kiln,4,30")
    amounts in pallets, costs in £
    """
    rests = (text[found.end() :] for text in prices if (found := _CURRENCY.search(text)))
    units = [per[1] for rest in rests if (per := _PER_WHAT.match(rest)) and _is_unit(per[1])]
    counted = {word for text in amounts for word in words_of(text)}
    plurals = {singular(word): word for word in counted if singular(word) != word}
    return [plurals.get(unit, unit) for unit in units]


@rule
def _written_currencies(bodies: Sequence[Body]) -> list[str]:
    """The currency may stand in the cells themselves.

    >>> units("From,To,Cost | Alder,Kiln,£4")
    amounts in ?, costs in £
    """
    return currencies_in(
        "\n".join(body.cells(column, span))
        for body in bodies
        for column, role in enumerate(body.layout.roles)
        if role in _PRICES or (role == "place" and body.layout.is_arc_matrix)
        for span in body.spans()
    )


def currencies_in(cells: Iterable[str]) -> list[str]:
    """The signs and codes beside the numbers in those cells, each once."""
    marks = dict.fromkeys("\n".join(cells).translate(_FIGURES).split())
    return differing(_CURRENCY.findall(" ".join(marks)))


def differing(units: Iterable[str]) -> list[str]:
    """The first spelling of each unit. `$` is taken for any dollar, and `k£` or `£m` for `£`."""
    found: dict[str, str] = {}
    for unit in dict.fromkeys(filter(None, units)):
        sign = re.search("[$€£¥₹]", unit)
        symbol = sign[0] if sign else _symbol(unit)
        found.setdefault(_SHARED_SIGNS.get(symbol, symbol), unit)
    return list(found.values())


def _is_unit(text: str) -> bool:
    return _UNIT.fullmatch(text) is not None and text.casefold() not in words("never_unit")


def _symbol(unit: str) -> str:
    """The same for `t`, `Tonnes` and `t/week`."""
    stem = re.split(_PER, unit.casefold())[0]
    stem = singular(stem) if len(stem) > 2 else stem
    return _SYMBOLS.get(stem, stem)


def _agreed(units: list[str], doubts: list[str]) -> str:
    periods = {parts[1].casefold() for unit in units if len(parts := re.split(_PER, unit)) > 1}
    if len(set(map(_symbol, units))) > 1 or len(periods) > 1:
        names = listed([quoted(unit) for unit in dict.fromkeys(units)])
        sentence = tr("The headings have the units {units}. No number was converted.")
        doubts.append(Doubt(sentence.format(units=names)))
        return ""
    return units[0] if units else ""
