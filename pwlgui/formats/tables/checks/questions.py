"""The checks that a reading must pass to get a verdict, and the question to ask if it fails."""

import re
from collections.abc import Sequence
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
from pwlgui.model.text import listed, tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve

WITH_UNIT = re.compile(r"\s*([-+]?[0-9][0-9.,]*)\s*([^\d\s.,][^\d]{0,11}?)\s*")


def is_figure(cell: str) -> bool:
    """Whether it is a number, perhaps with a unit after it."""
    return kind_of(cell) == "number" or WITH_UNIT.fullmatch(cell) is not None


def question(layouts: Sequence[Layout], opened: Opened, watch: Watch) -> Question | None:
    """What to ask, if the answer would say more about our guesses than about the user's problem."""
    network, main = opened.network, next(one for one in layouts if one.gives_arcs)
    if main.down or any(one.kind == "summary" or one.has("balance_mode") for one in layouts):
        return None
    if amount_notes(network):
        places = _unused_numbers(layouts, name_key_set(network.nodes.ids.all[:LONG_SAMPLE]))
        if main.row_roles and (not has_no_amounts(network) or _has_margins_inside(main)):
            places = places or [main.title]
        # Amounts under unknown headings look like a further stage of the network.
        places += [one.title for one in layouts if one.is_arc_matrix and one is not main]
        if not places:
            return None
        sentence = tr("Supplies or demands are missing. Are they among the numbers in {places}?")
        cause = sentence.format(places=listed(places, 4))
    elif guesses := [note for note in opened.notes if isinstance(note, Guessed)]:
        if solve(network, watch=watch).status != "infeasible":
            return None
        sentence = tr("{guesses} That was a guess, and no plan meets such amounts.")
        cause = sentence.format(guesses=" ".join(guesses))
    else:
        return None
    advice = matrix_advice(main.sheet, main.bounds) if main.row_roles else ""
    return Question(f"{cause} {advice or _amounts_advice()}")


def _amounts_advice() -> str:
    return tr("Say where they are (--supplies RANGE --demands RANGE).")


def _unused_numbers(layouts: Sequence[Layout], names: set[str]) -> list[str]:
    """Where numbers that could be amounts were not read."""
    places = []
    for layout in layouts:
        if layout.kind == "unused" and is_read(layout.sheet) and not layout.sheet.for_reading_only:
            area = layout.bounds
            rows = (row[area.left : area.right] for row in layout.data_rows(SAMPLE))
            found = _are_about_nodes([layout.headings, *rows], names)
        elif layout.row_roles:
            both = (columns_of(layout), rows_of(layout))
            found = any(
                any(lines.values(at)) for lines in both for at in lines.having(UNUSED)[:SAMPLE]
            )
        else:
            columns = filter(layout.is_numeric, layout.columns(UNUSED)[:SAMPLE])
            found = any(layout.kind == "nodes" or _goes_with_an_end(layout, at) for at in columns)
        places += [layout.title] if found else []
    for sheet in dict.fromkeys(layout.sheet for layout in layouts if layout.kind != "unused"):
        blocks = [layout for layout in layouts if layout.sheet is sheet]
        loose = loose_rows(blocks)
        rows_of_figures = [at for at, row in loose.items() if sum(map(is_figure, row)) > 1]
        if rows_of_figures or _are_about_nodes(list(loose.values()), names):
            first = next(at for at, row in loose.items() if any(map(is_figure, row)))
            places.append(blocks[0].noted(sheet.row_place((rows_of_figures or [first])[0])))
    return list(dict.fromkeys(places))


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
        options.append("--supplies RANGE --demands RANGE")
    else:
        sentence = tr(
            "{costs} looks like a cost matrix, with supplies in {supplies} and demands in "
            "{demands}. Say so if that is right ({options})."
        )
    addresses = {key: one.address(sheet) for key, one in found.items()}
    return sentence.format(options=" ".join(options), **addresses)


def _for_shell(text: str) -> str:
    return "'{}'".format(text.replace("'", "'\"'\"'")) if "!" in text else text


def _tableau(sheet: Sheet, area: Area) -> dict[str, Area]:
    """The first rectangle of numbers. Edges that meet in a gap or in their total are amounts."""
    found: dict[int, list[int]] = {}
    for index in range(area.top, min(area.bottom, area.top + LONG_SAMPLE)):
        row = sheet.rows[index]
        figures = [at for at in area.columns[:LONG_SAMPLE] if is_figure(cell_at(row, at))]
        if len(figures) > 1:
            found[index] = figures
        elif found:
            break
    if len(found) < 2:
        return {}
    top, bottom = min(found), max(found) + 1
    left, right = min(one[0] for one in found.values()), max(one[-1] for one in found.values()) + 1
    for row, column in ((bottom - 1, right - 1), (top, left), (top, right - 1), (bottom - 1, left)):
        costs = Area(
            top + (row == top),
            bottom - (row > top),
            left + (column == left),
            right - (column > left),
        )
        beside = [cell_at(cells, column) for cells in sheet.rows[costs.top : costs.bottom]]
        under = [cell_at(sheet.rows[row], at) for at in costs.columns]
        corner = rough_value(cell_at(sheet.rows[row], column))
        totals = (sum(rough_value(cell) or 0 for cell in line) for line in (beside, under))
        is_corner = column not in found[row] or all(isclose(corner or -1, one) for one in totals)
        if is_corner and min(costs.height, costs.width) > 1 and all(map(is_figure, beside + under)):
            supplies = costs._replace(left=column, right=column + 1)
            return {
                "costs": costs,
                "supplies": supplies,
                "demands": costs._replace(top=row, bottom=row + 1),
            }
    return {"costs": Area(top, bottom, left, right)}


def layout_question(layouts: Sequence[Layout]) -> Question | None:
    """Where no arcs were found, but the numbers stand as those of a tableau do."""
    if any(one.has_ends or one.is_arc_matrix for one in layouts):
        return None
    for sheet in dict.fromkeys(one.sheet for one in layouts if one.gives_arcs):
        found = _tableau(sheet, area := Area.whole(sheet))
        if len(found) > 1:
            return Question(matrix_advice(sheet, area))
    return None
