"""Notes on the sheets, blocks and loose cells that an import leaves out."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import compress, islice

from pwlgui.formats.cells.area import cell_address
from pwlgui.formats.cells.cell_kinds import kind_of, name_key, name_key_set
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.tables.guess.matching import is_solver_report
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.words.headings import is_result
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.names import Names

# A number under such a label would probably change the answer.
_TELLING = re.compile(r"\bper\b|/|\brate\b|capacit|limit|\bmax|supply|demand|fixed", re.IGNORECASE)
_MOST_ROWS = 500


def unread_notes(layouts: Sequence[Layout], names: Names) -> list[str]:
    notes: list[str] = []
    by_sheet: dict[Sheet, list[Layout]] = {}
    for layout in layouts:
        by_sheet.setdefault(layout.sheet, []).append(layout)
    hidden, reports, others = [], [], []
    for sheet, own in by_sheet.items():
        unused = [layout for layout in own if layout.kind == "unused"]
        if len(unused) < len(own):
            notes += map(own[0].noted, [*sheet.notes, *_loose(own, names)])
            others += [quoted(layout.title, 60) for layout in unused]
        elif sheet.hidden:
            hidden.append(quoted(sheet.name))
        elif is_solver_report(sheet):
            reports.append(quoted(sheet.name))
        elif not _is_our_report(sheet):
            others.append(quoted(own[0].noted("").removesuffix(": ")))
    for layout in layouts:
        several = len(by_sheet[layout.sheet]) > 1
        notes += [
            type(n)(f"{layout.title}: {n}") if several else layout.noted(n) for n in layout.notes
        ]
    for sentence, left_out in (
        (tr("Hidden sheets were left out: {names}."), hidden),
        (tr("Solver's reports were left out: {names}."), reports),
        (tr("Tables that were not read: {names}."), others),
    ):
        notes += [sentence.format(names=listed(left_out, 30))] if left_out else []
    return notes


def _is_our_report(sheet: Sheet) -> bool:
    if sheet.book is None or not sheet.book.ours:
        return False
    names = [tab.name for tab in sheet.book.tabs]
    return sheet.book.is_report(names.index(sheet.name), sheet.name)


def loose_rows(layouts: Sequence[Layout]) -> dict[int, Row]:
    """By index, the first rows of one sheet that have cells outside its blocks, without those."""
    if any(layout.area is None for layout in layouts):
        return {}
    rows = list(layouts[0].sheet.rows)
    for layout in layouts:
        layout.bounds.erase(rows)
    return dict(islice(compress(enumerate(rows), map(any, rows)), _MOST_ROWS))


def _loose(layouts: Sequence[Layout], names: Names) -> list[str]:
    """On the cells of one sheet that belong to no block."""
    sheet = layouts[0].sheet
    nodes = cache(lambda: name_key_set(names))
    titles, figures, doubted = list[str](), list[str](), list[str]()
    for index, row in loose_rows(layouts).items():
        kinds = list(map(kind_of, row))
        if "number" not in kinds:
            titles += [sheet.row_place(index)] if "text" in kinds else []
            continue
        column = kinds.index("number")
        label = next((row[at] for at in range(column, -1, -1) if kinds[at] == "text"), "").strip()
        place = cell_address(sheet, index, column) + (f" ({quoted(label)})" if label else "")
        telling = _TELLING.search(label) and not is_result(label)
        is_data = kinds.count("number") > 1 and not is_result(label)
        matters = (
            telling or is_data or "sign" in kinds[column:] or (label and name_key(label) in nodes())
        )
        (doubted if matters else figures).append(place)
    notes: list[str] = []
    if doubted:
        notes.append(Doubt(tr("These numbers were not read: {cells}.", cells=listed(doubted))))
    if figures:
        notes.append(tr("Not part of the problem: {columns}.", columns=listed(figures)))
    if titles:
        notes.append(tr("Passed over as titles or remarks: {rows}.", rows=listed(titles)))
    return notes
