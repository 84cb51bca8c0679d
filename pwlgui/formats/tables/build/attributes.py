"""Columns that play no part in the problem, such as a carrier, kept with their nodes and arcs."""

from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.cells.cell_kinds import MISSING, are_tidy
from pwlgui.model.items import Extra


def attributes_of(body: Body) -> NDArray[np.object_]:
    """For each row, the texts of its unused columns by heading; `None` where it has none."""
    columns = body.attribute_columns()
    extra = np.full(len(body), None)
    for span in body.spans() if columns else ():
        cells = [body.cells(column, span) for column in columns.values()]
        texts = [own if are_tidy(own) else body.layout.sheet.names(own) for own in cells]
        rows = zip(*texts, strict=True)
        mappings: list[Any] = list(map(dict, map(zip, repeat(list(columns)), rows)))
        if not all(all(own) and MISSING.isdisjoint(own) for own in texts):
            mappings = list(map(_filled, mappings))
        extra[span] = mappings
    return extra


def _filled(texts: dict[str, str | None]) -> Extra:
    return {key: text for key, text in texts.items() if text and text not in MISSING} or None
