"""Unused columns that would probably change the answer: further costs, limits and mixed units."""

import re
from collections.abc import Iterator

from pwlgui.formats.exchange import Doubt
from pwlgui.formats.cells.cell_kinds import name_key_set, rough_value
from pwlgui.formats.words.headings import EXTRA, STAND_IN, UNUSED, is_result, words_of
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.model.text import listed, tr

_CHARGES = {"cost", "costs", "rate", "toll", "tolls", "fee", "fees", "surcharge", "duty", "tariff"}
_LIMITS = {"max", "maximum", "min", "minimum", "limit", "capacity"}
_ANSWERS = {"reduced", "shadow"}
_UNITS = {"currency", "curr", "uom", "unit", "unitofmeasure", "basis", "ratebasis", "rateunit"}
_PER_DISTANCE = re.compile(r"(?:per |/ ?|tonne?-|\bt·?)(?:km|kilomet|mile|mi\b)", re.IGNORECASE)


def spare_column_notes(layout: Layout) -> list[str]:
    if layout.kind not in ("arcs", "nodes"):
        return []
    return [layout.noted(Doubt(sentence)) for sentence in _doubts(layout)]


def _doubts(layout: Layout) -> Iterator[str]:
    spare = {at: layout.headings[at] for at in layout.columns(UNUSED)[:200]}
    words = {at: words_of(own) for at, own in spare.items() if not own.startswith(EXTRA)}
    for at, own in words.items():
        if "".join(own) in _UNITS and len(name_key_set(layout.sample(at, None))) > 1:
            sentence = tr("{column} differs from row to row, but no number was converted.")
            yield sentence.format(column=layout.column_name(at))
    numbers = [
        at
        for at, own in words.items()
        if _ANSWERS.isdisjoint(own) and not is_result(spare[at])
        if any(map(rough_value, layout.sample(at)))
    ]
    used = next((layout.headings[at] for at in layout.columns("cost")), "")
    charges = {"fixed"} if "total" in words_of(used) else _CHARGES
    costs = [at for at in numbers if charges.intersection(words[at])]
    if _PER_DISTANCE.search(used):
        costs += [at for at in numbers if STAND_IN.search(spare[at]) and at not in costs]
    if costs and (used or layout.kind == "nodes"):
        names = listed(list(map(layout.column_name, costs)))
        yield tr("The total cost leaves out {columns}.", columns=names)
    if limits := [at for at in numbers if _LIMITS.intersection(words[at]) and at not in costs]:
        names = listed(list(map(layout.column_name, limits)))
        yield tr("No limit was taken from {columns}.", columns=names)
