"""The checks that a reading must pass to get a verdict, and the question to ask if it fails."""

from collections.abc import Sequence
from itertools import pairwise

from pwlgui.formats.cells.area import Area, cell_at
from pwlgui.formats.cells.cell_kinds import kind_of, name_key_set
from pwlgui.formats.cells.sheet import Row, Sheet
from pwlgui.formats.exchange import Guessed, Opened, Pairing, Question
from pwlgui.formats.tables.build.amounts import is_without_amounts
from pwlgui.formats.tables.checks.doubts import amount_notes
from pwlgui.formats.tables.guess.blocks.shapes import run_end
from pwlgui.formats.tables.guess.outlines import ListColumns, figure_areas, is_figure, tableau
from pwlgui.formats.tables.guess.sheets import is_read
from pwlgui.formats.tables.layout.block import LONG_SAMPLE, SAMPLE, Layout, loose_rows, sheets_of
from pwlgui.formats.tables.layout.lines import columns_of, rows_of
from pwlgui.formats.tables.read.body import CellError
from pwlgui.formats.words.roles import UNUSED
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.text import listed, tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve

_AMOUNTS = "--supplies RANGE --demands RANGE"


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
        if any(isinstance(note, Pairing) for note in opened.notes):
            cause += " " + tr("If each row gets one column, none are needed (--assignment).")
    elif guesses := [note for note in opened.notes if isinstance(note, Guessed)]:
        if solve(network, watch=watch).status != "infeasible":
            return None
        sentence = tr(
            "{guesses} That was a guess, and the network is infeasible with those amounts."
        )
        cause = sentence.format(guesses=" ".join(guesses))
    else:
        return None
    advice = _matrix_advice(main.sheet, _tableau_around(main)) if main.row_roles else ""
    advice = advice or tr("Say where they are ({options}).", options=_AMOUNTS)
    return Question(f"{cause} {advice}")


def _places_of_amounts(layouts: Sequence[Layout], main: Layout, network: Network) -> list[str]:
    """Where there are numbers that could be amounts, but were not read as such."""
    names = name_key_set(network.nodes.ids.all[:LONG_SAMPLE])
    places = [one.title for one in layouts if _has_unused_numbers(one, names) or _is_bare(one)]
    places += _swallowed_rows(main)
    for sheet in dict.fromkeys(one.sheet for one in layouts if one.kind != "unused"):
        places += _loose_numbers([one for one in layouts if one.sheet is sheet], names)
    # Amounts under unknown headings look like a further stage of the network.
    places += [one.title for one in layouts if one.is_arc_matrix and one is not main]
    if not places and main.row_roles:
        is_half_read = not is_without_amounts(network) or _has_margins_inside(main)
        return [main.title] if is_half_read else []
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


def _is_bare(layout: Layout) -> bool:
    """Whether it is not read, and has numbers with no word to say that they are something else."""
    if layout.kind != "unused" or not is_read(layout.sheet) or layout.sheet.for_reading_only:
        return False
    kinds = {kind_of(cell) for row in layout.data_rows(SAMPLE) for cell in row[:SAMPLE]}
    return "number" in kinds and "text" not in kinds and layout.header < 0


def _swallowed_rows(main: Layout) -> list[str]:
    """Rows that were read as arcs, but stand as a list of amounts does: apart, or short."""
    sheet, indices = main.sheet, main.indices[:LONG_SAMPLE]
    costs = main.columns("place" if main.row_roles else "cost")[:SAMPLE]

    def lacks_costs(index: int) -> bool:
        further = costs[1:] if main.row_roles else costs
        return bool(further) and not any(cell_at(sheet.rows[index], at) for at in further)

    apart = [b for a, b in pairwise(indices) if sheet.numbers[b] > sheet.numbers[a] + 1]
    if main.row_roles:
        short = list(filter(lacks_costs, indices))
        starts = apart if len(apart) * 2 < len(indices) else []
        starts = starts or (short if len(short) > 1 and short[-1] == indices[-1] else [])
    else:
        starts = list(filter(lacks_costs, apart))
    rows = {at: sheet.rows[at] for at in indices if starts and at >= starts[0]}
    return [area.reference(sheet) for area in figure_areas(sheet, rows)]


def _loose_numbers(blocks: list[Layout], names: set[str]) -> list[str]:
    """The numbers outside a sheet's blocks, if several stand together or they may be a node's."""
    sheet, loose = blocks[0].sheet, loose_rows(blocks)
    least = 1 if _are_about_nodes(list(loose.values()), names) else 2
    areas = (one for one in figure_areas(sheet, loose) if one.height * one.width >= least)
    return [one.reference(sheet) for one in areas]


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
    found = tableau(layout.sheet, layout.bounds)
    costs = found.get("costs", layout.bounds)
    has_corner = costs.bottom <= max(rows.places, default=0) and costs.right <= max(
        columns.places, default=0
    )
    return (len(found) > 1 or has_corner) and len(rows.names & columns.names) * 2 <= len(rows.names)


def _tableau_around(matrix: Layout) -> dict[str, Area]:
    """Costs that were pointed at stay the costs, and their amounts may stand right beside them."""
    sheet, area = matrix.sheet, matrix.bounds
    if not matrix.down:
        return tableau(sheet, area)
    grown = area._replace(bottom=min(area.bottom + 1, len(sheet.rows)), right=area.right + 1)
    found = tableau(sheet, grown)
    return found if found.get("costs") == area else {"costs": area}


def proposed_ranges(layouts: Sequence[Layout]) -> dict[str, Area]:
    """The costs, the supplies and the demands, if the question names all three."""
    if (main := next((one for one in layouts if one.gives_arcs), None)) is None or main.has_ends:
        return {}
    found = _tableau_around(main) if main.row_roles else tableau(main.sheet, Area.whole(main.sheet))
    tab = sheets_of(layouts).index(main.sheet)
    return {key: area._replace(tab=tab) for key, area in found.items() if len(found) > 1}


def _matrix_advice(sheet: Sheet, found: dict[str, Area]) -> str:
    """What the ranges of a tableau look like, and how to name them."""
    if not found:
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


def layout_question(layouts: Sequence[Layout]) -> Question | None:
    """Where no arcs were found, but the cells stand as those of a tableau or a list do."""
    if any(one.has_routes for one in layouts):
        return None
    for sheet in dict.fromkeys(one.sheet for one in layouts if one.gives_arcs):
        found = tableau(sheet, Area.whole(sheet))
        if len(found) > 1:
            return Question(_matrix_advice(sheet, found))
        table = _first_list(sheet)
        # Naming the columns reads a whole sheet as arcs, so it is no advice beside other numbers.
        if table and (any(map(_is_bare, layouts)) or _has_numbers_beside(sheet, table)):
            advice = _list_advice(sheet, table) or _matrix_advice(sheet, found)
            return Question(advice) if advice else None
    return None


def further_advice(layouts: Sequence[Layout], error: InputError) -> str:
    """Another way to read the cells, where the error may come from our guess of the layout."""
    if not isinstance(error, CellError):
        return _square_advice(layouts)
    sheet, index = error.sheet, error.index
    stands_apart = index > 0 and sheet.numbers[index] > sheet.numbers[index - 1] + 1
    if not stands_apart or any(map(is_figure, sheet.rows[index])):
        return ""
    # These may be the headings of another table, which the list above has swallowed.
    lists = (one for one in layouts if one.sheet is sheet and one.has_ends and index in one.indices)
    table = next((one.bounds._replace(top=one.indices.start, bottom=index) for one in lists), None)
    return _list_advice(sheet, table) if table and table.height > 1 else ""


def _square_advice(layouts: Sequence[Layout]) -> str:
    """Where no arcs were found, in a square of numbers with no word around it."""
    sheet = next((one.sheet for one in layouts if one.gives_arcs), None)
    if sheet is None or any(one.has_routes for one in layouts):
        return ""
    square = tableau(sheet, whole := Area.whole(sheet)).get("costs")
    if square != whole or whole.height != whole.width:
        return ""
    sentence = tr("If {range} is a matrix in which each row gets one column, say so ({options}).")
    options = f"--costs {_for_shell(whole.reference(sheet))} --assignment"
    return sentence.format(range=whole.address(sheet), options=options)


def _first_list(sheet: Sheet) -> Area | None:
    """The first rows with three or more cells side by side, of which some are numbers."""
    for index, row in enumerate(sheet.rows[:SAMPLE]):
        left = next((at for at, cell in enumerate(row) if cell.strip()), 0)
        right = run_end(row, left)
        if costs := [at for at in range(left + 2, right) if is_figure(row[at])]:
            outline = ListColumns(sheet, left, left + 1, costs[0])
            header, rows = outline.rows(range(index, index + 1))
            return Area(max(header + 1, rows.start), rows.stop, left, right)
    return None


def _has_numbers_beside(sheet: Sheet, table: Area) -> bool:
    """Whether several numbers stand together below it, or beside names of their own."""
    rows = {at: sheet.rows[at] for at in range(table.bottom, len(sheet.rows))[:SAMPLE]}
    if sum(one.height * one.width for one in figure_areas(sheet, rows)) > 1:
        return True
    beside = [cell for cell in sheet.rows[table.top][table.right :] if cell.strip()]
    return len(beside) > 1 and not is_figure(beside[0]) and is_figure(beside[1])


def _list_advice(sheet: Sheet, table: Area) -> str:
    """For rows that start with two names, or with two numbers of which the first comes again."""
    rows = sheet.rows[table.top : table.bottom][:LONG_SAMPLE]
    tails = [cell_at(row, table.left) for row in rows]
    columns = [at for at in table.columns if is_figure(rows[0][at])]
    numbered = [at in columns for at in table.columns[:2]]
    if len(rows) < 2 or (any(numbered) and (not all(numbered) or len({*tails}) == len(tails))):
        return ""
    columns = [*table.columns[:2], *(at for at in columns if at > table.left + 1)]
    places = [_for_shell(table._replace(left=at, right=at + 1).reference(sheet)) for at in columns]
    costs = places[2] if len(places) == 3 else "RANGE"
    return tr(
        "{range} looks like a list of arcs. Say where its columns and the amounts are ({options}).",
        range=table.address(sheet),
        options=f"--from {places[0]} --to {places[1]} --costs {costs} {_AMOUNTS}",
    )
