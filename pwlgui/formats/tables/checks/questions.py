"""The checks that a reading must pass to get a verdict, and the question to ask if it fails."""

import re
from collections.abc import Sequence
from itertools import product
from math import isclose

from pwlgui.formats.cells.area import Area, cell_at
from pwlgui.formats.cells.cell_kinds import kind_of, name_key_set, rough_value
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.formats.exchange import Guessed, Opened, Question
from pwlgui.formats.tables.checks.doubts import amount_notes
from pwlgui.formats.tables.guess.sheets import is_read
from pwlgui.formats.tables.layout.block import LONG_SAMPLE, SAMPLE, Layout, loose_rows
from pwlgui.formats.tables.layout.lines import columns_of, rows_of
from pwlgui.formats.words.roles import UNUSED
from pwlgui.model.missing_inputs import has_no_amounts
from pwlgui.model.network import Network
from pwlgui.model.text import listed, tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve

WITH_UNIT = re.compile(r"\s*([-+]?[0-9][0-9.,]*)\s*([^\d\s.,][^\d]{0,11}?)\s*")
_AMOUNTS = "--supplies RANGE --demands RANGE"


def is_figure(cell: str) -> bool:
    """Whether it is a number, perhaps with a unit after it."""
    return kind_of(cell) == "number" or WITH_UNIT.fullmatch(cell) is not None


def question(layouts: Sequence[Layout], opened: Opened, watch: Watch) -> Question | None:
    """What to ask, if the answer would say more about our guesses than about the user's problem."""
    network, main = opened.network, next(one for one in layouts if one.gives_arcs)
    if any(one.kind == "summary" or one.has("balance_mode") for one in layouts):
        return None
    if amount_notes(network):
        if not (places := _places_of_amounts(layouts, main, network)):
            return None
        sentence = tr("Supplies or demands are missing. Are they among the numbers in {places}?")
        cause = sentence.format(places=listed(places, 4))
    elif guesses := [note for note in opened.notes if isinstance(note, Guessed)]:
        if solve(network, watch=watch).status != "infeasible":
            return None
        sentence = tr(
            "{guesses} That was a guess, and the network is infeasible with those amounts."
        )
        cause = sentence.format(guesses=" ".join(guesses))
    else:
        return None
    advice = matrix_advice(main.sheet, main.bounds) if main.row_roles else ""
    advice = advice or tr("Say where they are ({options}).", options=_AMOUNTS)
    return Question(f"{cause} {advice}")


def _places_of_amounts(layouts: Sequence[Layout], main: Layout, network: Network) -> list[str]:
    """Where there are numbers that could be amounts, but were not read as such."""
    names = name_key_set(network.nodes.ids.all[:LONG_SAMPLE])
    places = [one.title for one in layouts if _has_unused_numbers(one, names)]
    for sheet in dict.fromkeys(one.sheet for one in layouts if one.kind != "unused"):
        places += _loose_numbers([one for one in layouts if one.sheet is sheet], names)
    # Amounts under unknown headings look like a further stage of the network.
    places += [one.title for one in layouts if one.is_arc_matrix and one is not main]
    if not places and main.row_roles and (not has_no_amounts(network) or _has_margins_inside(main)):
        return [main.title]
    return list(dict.fromkeys(places))


def _has_unused_numbers(layout: Layout, names: set[str]) -> bool:
    if layout.kind == "unused":
        sheet, area = layout.sheet, layout.bounds
        rows = [layout.headings, *(row[area.left : area.right] for row in layout.data_rows(SAMPLE))]
        return is_read(sheet) and not sheet.for_reading_only and _are_about_nodes(rows, names)
    if layout.row_roles:
        both = (columns_of(layout), rows_of(layout))
        return any(any(lines.values(at)) for lines in both for at in lines.having(UNUSED)[:SAMPLE])
    columns = filter(layout.is_numeric, layout.columns(UNUSED)[:SAMPLE])
    return any(layout.kind == "nodes" or _goes_with_an_end(layout, at) for at in columns)


def _loose_numbers(blocks: list[Layout], names: set[str]) -> list[str]:
    """The first row outside a sheet's blocks with several numbers, or with a node's."""
    loose = loose_rows(blocks)
    least = 1 if _are_about_nodes(list(loose.values()), names) else 2
    found = [at for at, row in loose.items() if sum(map(is_figure, row[:SAMPLE])) >= least]
    return [blocks[0].noted(blocks[0].sheet.row_place(at)) for at in found[:1]]


def _are_about_nodes(rows: list[Row], names: set[str]) -> bool:
    cells = [cell for row in rows for cell in row[:SAMPLE]]
    return any(map(is_figure, cells)) and not names.isdisjoint(name_key_set(cells))


def _goes_with_an_end(layout: Layout, column: int) -> bool:
    """Whether a list repeats a number in all the rows of each origin, or of each destination."""
    rows = [row for row in layout.data_rows(LONG_SAMPLE) if cell_at(row, column)]
    for end in (*layout.columns("from"), *layout.columns("to")):
        pairs = dict.fromkeys((cell_at(row, end), cell_at(row, column)) for row in rows)
        by_name = dict(pairs.keys())
        if len(by_name) == len(pairs) <= len(layout.indices) / 2 and len({*by_name.values()}) > 1:
            return True
    return False


def _has_margins_inside(layout: Layout) -> bool:
    rows, columns = rows_of(layout), columns_of(layout)
    found = _tableau(layout.sheet, layout.bounds)
    return len(found) > 1 and len(rows.names & columns.names) * 2 <= len(rows.names)


def matrix_advice(sheet: Sheet, area: Area) -> str:
    """What the numbers in an area look like and how to name them, if they could be a matrix."""
    if not (found := _tableau(sheet, area)):
        return ""
    options = [f"--{key} {_for_shell(one.reference(sheet))}" for key, one in found.items()]
    if len(found) == 1:
        sentence = tr(
            "{costs} looks like a cost matrix. Say where its costs and amounts are ({options})."
        )
        options.append(_AMOUNTS)
    else:
        sentence = tr(
            "{costs} looks like a cost matrix, with supplies in {supplies} and demands in "
            "{demands}. If so, point them out ({options})."
        )
    addresses = {key: one.address(sheet) for key, one in found.items()}
    return sentence.format(options=" ".join(options), **addresses)


def _for_shell(text: str) -> str:
    return "'{}'".format(text.replace("'", "'\"'\"'")) if "!" in text else text


def _figures(sheet: Sheet, area: Area) -> Area | None:
    """The first rectangle of numbers."""
    found: dict[int, list[int]] = {}
    for index in range(area.top, min(area.bottom, area.top + LONG_SAMPLE)):
        row = sheet.rows[index]
        figures = [at for at in area.columns[:SAMPLE] if is_figure(cell_at(row, at))]
        if len(figures) == SAMPLE or index == area.top + LONG_SAMPLE - 1:
            return None  # Its far edges are out of sight.
        if len(figures) > 1:
            found[index] = figures
        elif found:
            break
    columns = [at for figures in found.values() for at in (figures[0], figures[-1])]
    return (
        Area(min(found), max(found) + 1, min(columns), max(columns) + 1) if len(found) > 1 else None
    )


def _tableau(sheet: Sheet, area: Area) -> dict[str, Area]:
    """The costs; and the amounts, if two edges meet in a gap or in their total."""
    if (whole := _figures(sheet, area)) is None:
        return {}
    top, bottom, left, right, _ = whole
    for row, column in product((bottom - 1, top), (right - 1, left)):
        rows = (top + 1, bottom) if row == top else (top, row)
        columns = (left + 1, right) if column == left else (left, column)
        costs, corner = Area(*rows, *columns), cell_at(sheet.rows[row], column)
        beside = [cell_at(cells, column) for cells in sheet.rows[costs.top : costs.bottom]]
        under = [cell_at(sheet.rows[row], at) for at in costs.columns]
        totals = (sum(filter(None, map(rough_value, line))) for line in (beside, under))
        meet = not is_figure(corner) or all(isclose(rough_value(corner) or -1, t) for t in totals)
        if meet and min(costs.height, costs.width) > 1 and all(map(is_figure, beside + under)):
            supplies, demands = Area(*rows, column, column + 1), Area(row, row + 1, *columns)
            return {"costs": costs, "supplies": supplies, "demands": demands}
    return {"costs": whole}


def layout_question(layouts: Sequence[Layout]) -> Question | None:
    """Where no arcs were found, but the cells stand as those of a tableau or a list do."""
    if any(one.has_ends or one.is_arc_matrix for one in layouts):
        return None
    for sheet in dict.fromkeys(one.sheet for one in layouts if one.gives_arcs):
        found = _tableau(sheet, area := Area.whole(sheet))
        if len(found) > 1:
            return Question(matrix_advice(sheet, area))
        if advice := _list_advice(sheet):
            return Question(advice)
    return None


def _list_advice(sheet: Sheet) -> str:
    """For rows of two names and numbers, with other numbers after them that are no arcs."""
    rows = sheet.rows[:LONG_SAMPLE]
    texts = [
        [at for at, cell in enumerate(row[:SAMPLE]) if kind_of(cell) == "text"] for row in rows
    ]
    is_arc = [
        len(at) == 2 and any(map(is_figure, row)) for at, row in zip(texts, rows, strict=True)
    ]
    if True not in is_arc:
        return ""
    top = is_arc.index(True)
    bottom = [*is_arc, False].index(False, top)
    is_apart = bottom < len(rows) and sheet.numbers[bottom] > sheet.numbers[bottom - 1] + 1
    if bottom - top < 2 or not is_apart or any(is_arc[bottom:]):
        return ""
    figures = [at for at, cell in enumerate(rows[top]) if is_figure(cell)]
    columns = [*texts[top], *figures]
    places = [_for_shell(Area(top, bottom, at, at + 1).reference(sheet)) for at in columns]
    costs = places[2] if len(figures) == 1 else "RANGE"
    return tr(
        "{range} looks like a list of arcs. Say where its columns and the amounts are ({options}).",
        range=Area(top, bottom, min(columns), max(columns) + 1).address(sheet),
        options=f"--from {places[0]} --to {places[1]} --costs {costs} {_AMOUNTS}",
    )
