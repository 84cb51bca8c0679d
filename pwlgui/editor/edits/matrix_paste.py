"""Where a pasted block lands in the matrix, whose row 0 and column 0 are the names."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from pwlgui.analysis.matrix import Matrix
from pwlgui.editor.edits.matrix_cells import Texts
from pwlgui.editor.typed import lists_tiers
from pwlgui.formats.cells.written_numbers import is_number
from pwlgui.formats.tables.guess.details.units import currencies_in, differing
from pwlgui.formats.tables.pasted import is_gap, plain_numbers
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.text import listed, quoted, tr

Block = tuple[range, range]


def filled(matrix: Matrix, blocks: Sequence[Block], text: str) -> Texts:
    """That text in each cell of the blocks that holds a cost or an amount."""
    height, width = matrix.shape
    texts: dict[int, dict[int, str]] = {}
    for rows, columns in blocks:
        line = dict.fromkeys(
            range(max(0, columns.start - 1), min(width + 1, columns.stop - 1)), text
        )
        for row in range(max(0, rows.start - 1), min(height + 1, rows.stop - 1)):
            texts.setdefault(row, {}).update(line)
    texts.get(height, {}).pop(width, None)
    return texts


def laid_out(matrix: Matrix, lines: list[list[str]], blocks: Sequence[Block]) -> Texts | None:
    """One value fills the selection. A block with this matrix's names finds its cells by them.

    `None` for a table with other names, which is a network of its own.
    """
    plain = plain_numbers({cell for line in lines for cell in line})
    top, left = min((rows.start, columns.start) for rows, columns in blocks)
    height, width = matrix.shape
    if len(lines) > 1 and len(lines[0]) > 1 and (top == left == 0 or _has_headings(lines)):
        if not _has_headings(lines) and lines[0][0].strip():
            top = left = 1
        elif (places := _named_places(matrix, lines)) is None:
            return None
        else:
            return _texts(matrix, [line[1:] for line in lines[1:]], *places, plain)
    if not top or not left:
        raise InputError(tr("names are typed one at a time; paste numbers into the cells below"))
    if len(lines) == len(lines[0]) == 1:
        return filled(matrix, blocks, plain.get(lines[0][0], lines[0][0]))
    size = len(lines), max(map(len, lines))
    if top + size[0] > height + 2 or left + size[1] > width + 2:
        message = tr(
            "the pasted block of {rows} × {columns} does not fit here; add sources or sinks, "
            "or use File ▸ New from a Matrix",
            rows=f"{size[0]:,}",
            columns=f"{size[1]:,}",
        )
        raise InputError(message)
    return _texts(matrix, lines, range(top - 1, height + 1), range(left - 1, width + 1), plain)


def in_currency_of(network: Network, cells: Iterable[str]) -> Network:
    """Costs written as money give their sign to a network that has no cost unit."""
    unit, signs = network.details.cost_unit, currencies_in(filter(is_number, dict.fromkeys(cells)))
    if len(found := differing([unit, *signs])) > 1:
        names = listed([quoted(each) for each in found])
        raise InputError(tr("costs in {units} cannot be mixed", units=names))
    if unit or not signs:
        return network
    return replace(network, details=replace(network.details, cost_unit=signs[0]))


def _is_name(cell: str) -> bool:
    return not (is_gap(cell) or is_number(cell) or lists_tiers(cell) or cell == tr("closed"))


def _has_headings(lines: list[list[str]]) -> bool:
    return any(map(_is_name, lines[0][1:])) and any(_is_name(line[0]) for line in lines[1:])


def _named_places(matrix: Matrix, lines: list[list[str]]) -> tuple[list[int], list[int]] | None:
    """The rows and columns that the headings name. The margins of results lie past the last."""
    names, found = matrix.network.nodes.ids, []
    for side, titles, headings in (
        (
            matrix.sources,
            (tr("Demand"), tr("Received"), tr("Price")),
            [each[0] for each in lines[1:]],
        ),
        (matrix.sinks, (tr("Supply"), tr("Sent"), tr("Price")), lines[0][1:]),
    ):
        known = {title: len(side) + k for k, title in enumerate(titles)}
        known |= {name: k for k, name in enumerate(names.take(side))}
        places = [known.get(name, known.get(name.strip(), -1)) for name in headings]
        if -1 in places or len(set(places)) < len(places):
            return None
        if len(side) not in places and len(side) + 1 in places:
            raise InputError(tr("the pasted cells are flows, but the matrix takes costs"))
        found.append(places)
    return found[0], found[1]


def _texts(
    matrix: Matrix,
    lines: list[list[str]],
    rows: Sequence[int],
    columns: Sequence[int],
    plain: dict[str, str],
) -> Texts:
    height, width = matrix.shape
    return {
        row: {
            column: plain.get(cell, cell)
            for column, cell in zip(columns, line, strict=False)
            if column < width + (row < height)
        }
        for row, line in zip(rows, lines, strict=False)
        if row <= height
    }
