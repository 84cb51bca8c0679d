"""Finding the blocks of a sheet, from the top left to the bottom right."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import compress, count

from pwlgui.formats.cells.area import Area, is_filled
from pwlgui.formats.cells.cell_kinds import kind_of
from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.blocks.bottom import bottom_of
from pwlgui.formats.tables.guess.blocks.page import Page, SharedNames
from pwlgui.formats.tables.guess.blocks.shapes import pairs_at, run_end, shape_at
from pwlgui.model.watch import Watch

_MOST_BLOCKS, _MOST_FAILURES = 200, 2000
"""The search ends after so many blocks, or cells that start none. The rest is reported."""
_CAPTION_ROWS = 3
_TOP_OF_RANGE = 60
"""The headings of a range that the user has named are sought in so many of its rows."""


@dataclass(frozen=True)
class Block:
    """`header` is -1 where there are no headings. `caption` is the text that stands above."""

    sheet: Sheet
    area: Area
    header: int
    caption: str = ""
    lists_arcs: bool = False


def find_blocks(
    sheet: Sheet, is_shared: SharedNames, watch: Watch, without: Area | None = None
) -> list[Block]:
    page = Page(sheet.rows, sheet.numbers, is_shared, watch)
    if without:
        without.erase(page.rows)
    return list(_blocks(sheet, page))


def block_filling(sheet: Sheet, area: Area, is_shared: SharedNames, watch: Watch) -> Block | None:
    """All of a range, under the first headings that are found within it."""
    within = [
        ("",) * area.left + row[area.left : area.right] if index >= area.top else ()
        for index, row in enumerate(sheet.rows[: min(area.bottom, area.top + _TOP_OF_RANGE)])
    ]
    blocks = _blocks(sheet, Page(within, sheet.numbers, is_shared, watch))
    return next((replace(block, area=area) for block in blocks if block.header >= 0), None)


def _blocks(sheet: Sheet, page: Page) -> Iterator[Block]:
    found = failures = 0
    for index in compress(count(), page.rows):
        column = page.next_filled(index, 0)
        while column is not None:
            page.watch.check()
            if shape := shape_at(page, index, column) or pairs_at(page, index, column):
                area = Area(index, bottom_of(page, shape), shape.left, shape.right)
                yield Block(
                    sheet, area, shape.header, _caption(page, area) or "", len(shape.keys) > 1
                )
                area.erase(page.rows)
                found, reached = found + 1, area.right
            else:
                failures, reached = failures + 1, run_end(page.rows[index], column)
            if failures > _MOST_FAILURES or found > _MOST_BLOCKS:
                return
            column = page.next_filled(index, max(reached, column + 1))


@rule
def _caption(page: Page, area: Area) -> str:
    """Loose text just above a block, or left of its headings, is about it. The nearest comes first.

    >>> kinds("Profit | ,Kiln,Lark | Alder,4,6 | Brook,5,3")
    profits
    """
    columns = slice(max(0, area.left - 1), area.right)
    cells = list(page.rows[area.top][columns][: min(1, area.left)])
    for index in range(area.top - 1, -1, -1)[:_CAPTION_ROWS]:
        above = page.rows[index][columns]
        is_other_block = page.has_taken(index, columns) and not is_filled(above)
        is_far = page.numbers[area.top] - page.numbers[index] > _CAPTION_ROWS * page.spacing
        if is_other_block or is_far or "number" in map(kind_of, above):
            break
        cells += above
    return "\n".join(dict.fromkeys(cell.strip() for cell in cells if kind_of(cell) == "text"))
