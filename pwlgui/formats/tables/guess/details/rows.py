"""Which rows within a block hold no data: remarks, totals, units and repeated headings."""

import re
from collections.abc import Iterator
from operator import itemgetter

from pwlgui.formats.batches import ROWS
from pwlgui.formats.cells.area import is_filled
from pwlgui.formats.cells.cell_kinds import TOTAL
from pwlgui.formats.cells.sheet import Row
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.read.body import Body, padded
from pwlgui.formats.tables.read.cell_rules import NAME_ROLES, UNLIMITED
from pwlgui.formats.words.roles import AMOUNTS
from pwlgui.model.watch import Watch


def find_remarks(layout: Layout, watch: Watch) -> None:
    """Note the remarks, the empty rows and the row of units in the layout's details."""
    details, rows, left, width = (
        layout.details,
        layout.sheet.rows,
        layout.bounds.left,
        len(layout.roles),
    )
    if layout.sheet.from_graph:
        return
    # A row of data has a name in the last column of names.
    key = max([left, *(at for role in NAME_ROLES for at in layout.columns(role))])
    headings = padded(rows[layout.header], width) if layout.header >= 0 else ()
    repeated = headings[key] if key < len(headings) else None
    next_at_top = layout.indices.start
    for index in _doubtful_rows(layout, key, repeated, watch):
        row, at_top = padded(rows[index], width), index == next_at_top
        if index not in layout.skipped:
            if key != left and row[key] and row[key] != repeated:
                continue
            if not is_filled(cells := row[left:]):
                details.empty_rows.append(index)
            elif cells == headings[left:] or _is_remark(layout, index, cells, key - left, at_top):
                details.remarks.append(index)
            else:
                continue
        next_at_top += at_top


def _doubtful_rows(layout: Layout, key: int, heading: str | None, watch: Watch) -> Iterator[int]:
    """All rows, but for whole batches in which each has an ordinary name."""
    for start in layout.indices[::ROWS]:
        watch.check()
        indices = range(start, min(start + ROWS, layout.indices.stop))
        rows = layout.sheet.rows[start : indices.stop]
        if min(map(len, rows)) > key:
            names = set(map(itemgetter(key), rows))
            text = "".join(names) if key == layout.bounds.left else ""
            if not names & {"", heading} and "#" not in text and ": " not in text:
                continue
        yield from indices


def _is_remark(layout: Layout, index: int, cells: Row, key: int, at_top: bool) -> bool:
    nameless = not cells[key].strip()
    if layout.row_roles or (not nameless and (key or is_filled(cells[1:]))):
        return False
    if nameless and _is_subtotal(layout, cells):
        return True
    if nameless and at_top and _is_row_of_units(layout, cells):
        layout.details.unit_row = index
        return True
    is_one_text = not layout.sheet.verbatim and not set(cells[1:]) - {"", cells[0]}
    return is_one_text and (_is_section_title(layout, index) or _is_sentence(layout, cells[0]))


@rule
def _is_subtotal(layout: Layout, cells: Row) -> bool:
    """A row of arcs with no destination, that starts or ends with `Total`, is a pivot table's.

    >>> network("From,To,Cost | Alder,Kiln,4 | Alder Total,,4 | Brook,Kiln,5")
    Alder → Kiln 4, Brook → Kiln 5
    """
    texts = (text for cell in cells for text in (cell, *cell.split()[:1], *cell.split()[-1:]))
    return layout.kind == "arcs" and any(map(TOTAL.fullmatch, texts))


@rule
def _is_row_of_units(layout: Layout, cells: Row) -> bool:
    """Just under the headings, a row with no name and no digit gives their units.

    >>> network("From,To,Cost | ,,€/t | Alder,Kiln,4")
    Alder → Kiln 4
    """
    return layout.header >= 0 and not cells[0].strip() and not re.search(r"\d", "".join(cells))


@rule
def _is_section_title(layout: Layout, index: int) -> bool:
    """Among arcs, a lone text after an empty row is the title of the rows below it.

    >>> network("From,To,Cost | Alder,Kiln,4 || South | Brook,Kiln,5")
    Alder → Kiln 4, Brook → Kiln 5
    """
    numbers = layout.sheet.numbers
    return layout.kind == "arcs" and index > 1 and numbers[index] - numbers[index - 1] > 1


@rule
def _is_sentence(layout: Layout, text: str) -> bool:
    """A lone text with `#` or a colon is a remark. So are three words, where two names are due.

    >>> network("From,To,Cost | Alder,Kiln,4 | Ask the depot first | Brook,Kiln,5")
    Alder → Kiln 4, Brook → Kiln 5
    """
    sentence = r"\s*#|.*: |\S+ \S+ \S" if layout.kind == "arcs" else r"\s*#|.*: "
    return re.match(sentence, text) is not None


@rule
def ends_with_total(body: Body) -> bool:
    """A last row called Total is no node, if it adds up the two or more rows above it.

    >>> network("From,To,Cost | a,c,4 | b,c,5 || Node,Supply | a,50 | b,40 | Total,90")
    a → c 4, b → c 5
    a has 50, b has 40
    """
    if (column := body.column("name")) is None or len(body) < 3 or body.is_as_meant:
        return False
    label = body.rows[-1][column]
    if not any(map(TOTAL.fullmatch, (label, *label.split()[:1]))):
        return False
    columns = [body.numbers(body.column(role), UNLIMITED) for role in (*AMOUNTS, "capacity")]
    return all(column.total() == 2 * column[-1] or not column[-1] for column in columns)
