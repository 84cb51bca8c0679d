"""Notes on the sheets, blocks, columns and loose cells that an import leaves out."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise

from pwlgui.formats.cells.area import cell_address
from pwlgui.formats.cells.cell_kinds import kind_of, name_key, name_key_set, rough_value
from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.outlines import figure_runs
from pwlgui.formats.tables.guess.roles.offers import with_all_offers
from pwlgui.formats.tables.guess.sheets import is_solver_report
from pwlgui.formats.tables.layout.block import SAMPLE, Layout, loose_rows
from pwlgui.formats.tables.layout.lines import LINE_SAMPLE, Lines, columns_of, rows_of
from pwlgui.formats.words.headings import is_name_heading, is_result, role_of
from pwlgui.formats.words.roles import EXTRA, UNUSED
from pwlgui.formats.words.vocabulary import (
    clue,
    has_word,
    is_spelling,
    known_words,
    mentions,
    words_of,
)
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.names import Names


def left_out_notes(
    layouts: Sequence[Layout], names: Names, lacks_amounts: bool, ends: Mapping[str, str]
) -> list[str]:
    """On each sheet's loose cells, on what was guessed, and on the tables that are not read."""
    by_sheet: dict[Sheet, list[Layout]] = {}
    for layout in layouts:
        by_sheet.setdefault(layout.sheet, []).append(layout)
    notes: list[str] = []
    for sheet, blocks in by_sheet.items():
        if any(block.kind != "unused" for block in blocks):
            loose = _loose_cell_notes(blocks, names, lacks_amounts, ends)
            notes += map(blocks[0].noted, [*sheet.notes, *loose])
    for layout in layouts:
        if len(by_sheet[layout.sheet]) > 1:
            notes += [type(note)(f"{layout.title}: {note}") for note in layout.notes]
        else:
            notes += map(layout.noted, layout.notes)
    return notes + _unused_table_notes(by_sheet)


def _unused_table_notes(by_sheet: dict[Sheet, list[Layout]]) -> list[str]:
    hidden, reports, others = [], [], []
    for sheet, blocks in by_sheet.items():
        unused = [block for block in blocks if block.kind == "unused"]
        if len(unused) < len(blocks):
            others += [quoted(block.title, 60) for block in unused]
        elif sheet.hidden:
            hidden.append(quoted(sheet.name))
        elif is_solver_report(sheet):
            reports.append(quoted(sheet.name))
        elif not sheet.for_reading_only:
            others.append(quoted(blocks[0].source_name))
    sentences = (
        (tr("Hidden sheets were left out: {names}."), hidden),
        (tr("Solver's reports were left out: {names}."), reports),
        (tr("Tables that were not read: {names}."), others),
    )
    return [sentence.format(names=listed(names, 30)) for sentence, names in sentences if names]


def _loose_cell_notes(
    layouts: Sequence[Layout], names: Names, lacks_amounts: bool, ends: Mapping[str, str]
) -> Iterator[str]:
    """On the cells of one sheet that belong to no block. Numbers may be missing amounts."""
    sheet, nodes = layouts[0].sheet, cache(lambda: name_key_set(names))
    titles, figures, doubted = list[str](), list[str](), list[str]()
    for index, cells in loose_rows(layouts).items():
        row = _without_ends(cells, ends)
        kinds: list[str] = list(map(kind_of, row))
        if "number" not in kinds:
            texts = [cell_address(sheet, index, at) for at, k in enumerate(kinds) if k == "text"]
            is_all_loose = "".join(row) == "".join(sheet.rows[index])
            titles += [sheet.row_place(index)] if texts and is_all_loose else texts
            continue
        column = kinds.index("number")
        label = next((row[at] for at in range(column, -1, -1) if kinds[at] == "text"), "").strip()
        places = [run.address(sheet) for run in figure_runs(index, row) if run.right > column]
        places[0] += f" ({quoted(label)})" if label else ""
        may_matter = lacks_amounts or _may_matter(label, kinds[column:], nodes)
        (doubted if may_matter else figures).extend(places)
    yield from _number_notes(doubted, figures)
    if titles:
        yield tr("Skipped as titles or remarks: {rows}.", rows=listed(titles))


def _without_ends(row: Sequence[str], ends: Mapping[str, str]) -> tuple[str, ...]:
    """Cells such as `Start, Leeds` were not skipped, if they gave the `ends` of a path."""
    cells = list(row)
    for label, name in pairwise(at for at, cell in enumerate(row) if ends and cell.strip()):
        if ends.get(role_of(row[label].strip(), "arcs")) == row[name].strip():
            cells[label] = cells[name] = ""
    return tuple(cells)


@rule
def _may_matter(label: str, kinds: list[str], nodes: Callable[[], set[str]]) -> bool:
    """Loose numbers may change the answer if they are a rate, a limit, a row of data or a node's.

    >>> doubts("Rate per km,2 || From,To,Cost,Supply,Demand | Alder,Kiln,4,5,5")
    These numbers were not read: B1 (“Rate per km”).
    """
    is_data = mentions(label, "parameter_clue") or kinds.count("number") > 1
    if (is_data and not is_result(label)) or "sign" in kinds:
        return True
    return bool(label) and name_key(label) in nodes()


def _number_notes(doubted: list[str], harmless: list[str]) -> Iterator[str]:
    if doubted:
        yield Doubt(tr("These numbers were not read: {cells}.", cells=listed(doubted)))
    if harmless:
        yield tr("Not part of the problem: {columns}.", columns=listed(harmless))


def unused_line_notes(layout: Layout) -> Iterator[str]:
    """On the rows and columns of a matrix that are neither places nor margins."""
    layout = with_all_offers(layout)
    for lines in (columns_of(layout), rows_of(layout)) if layout.row_roles else ():
        doubted, harmless = list[str](), list[str]()
        for line in lines.having(UNUSED)[:LINE_SAMPLE]:
            label = lines.label(line)
            if _holds_data(lines, line):
                doubted.append(quoted(label) if label else lines.place(line))
            elif label and layout.gives_arcs:
                harmless.append(quoted(label))
        yield from map(layout.noted, _number_notes(doubted, harmless))


@rule
def _holds_data(lines: Lines, line: int) -> bool:
    """Numbers beside a matrix may matter, unless they count its rows or are worked out from it.

    >>> doubts(",Kiln,Lark,Supply,Staff | Alder,4,6,50,900 | Brook,5,3,40,700 | Demand,45,45")
    These numbers were not read: “Staff”.
    """
    label, is_before_names = lines.label(line), lines.are_columns and line < lines.layout.label
    if is_before_names and (not label or is_name_heading(label)):
        return False
    is_left_side = lines.roles.get(line + 1) == "sign"
    return any(lines.values(line)) and not is_left_side and not lines.is_sum(line)


def unused_column_notes(layout: Layout) -> Iterator[str]:
    """On the columns of a list that would probably change the answer, if they were read."""
    layout = with_all_offers(layout)
    columns = layout.columns(UNUSED)[:SAMPLE] if layout.kind in ("arcs", "nodes") else []
    columns = [at for at in columns if not layout.headings[at].startswith(EXTRA)]
    numbers = [at for at in columns if _holds_given_numbers(layout, at)]
    costs = _further_costs(layout, numbers) or []
    limits = [at for at in numbers if _is_limit(layout.headings[at]) and at not in costs]
    mixed = tr("{column} differs from row to row, but no number was converted.")
    notes = [
        mixed.format(column=layout.column_name(at)) for at in columns if _mixes_units(layout, at)
    ]
    if costs and (layout.heading("cost") or layout.kind == "nodes"):
        names = listed(list(map(layout.column_name, costs)))
        notes.append(tr("The total cost leaves out {columns}.", columns=names))
    if limits:
        names = listed(list(map(layout.column_name, limits)))
        notes.append(tr("No limit was taken from {columns}.", columns=names))
    if unknown := [at for at in numbers if layout.kind == "arcs" and _is_unknown(layout, at)]:
        names = listed(list(map(layout.column_name, unknown)))
        notes.append(tr("These numbers were not read: {cells}.", cells=names))
    return map(layout.noted, map(Doubt, notes))


def _is_unknown(layout: Layout, column: int) -> bool:
    """Whether a column could be anything: we know no word of its heading, and it is no count."""
    heading, cells = layout.headings[column], layout.sample(column)
    is_count = cells == [str(at + 1) for at in range(len(cells))]
    is_time = any(clue(one).fullmatch(heading) for one in ("period_clue", "delay_clue"))
    is_known = is_time or not heading or not known_words().isdisjoint(words_of(heading))
    return layout.is_numeric(column) and not is_count and not is_known


def _holds_given_numbers(layout: Layout, column: int) -> bool:
    is_worked_out = has_word(layout.headings[column], "sensitivity", "result")
    return not is_worked_out and any(map(rough_value, layout.sample(column)))


@rule
def _mixes_units(layout: Layout, column: int) -> bool:
    """A column of currencies or units that is not all the same makes the numbers unlike.

    >>> doubts("From,To,Cost,Currency | Alder,Kiln,4,EUR | Alder,Lark,6,USD")
    “Currency” differs from row to row, but no number was converted.
    """
    is_unit = is_spelling(layout.headings[column], "unit_heading")
    return is_unit and len(name_key_set(layout.sample(column, None))) > 1


@rule
def _further_costs(layout: Layout, numbers: list[int]) -> list[int]:
    """Tolls and fees, unless the cost is a total already; and a distance beside a rate per km.

    >>> doubts("From,To,Cost,Toll | Alder,Kiln,4,1")
    The total cost leaves out “Toll”.
    """
    used, headings = layout.heading("cost"), layout.headings
    concept = "fixed" if has_word(used, "total") else "further_cost"
    costs = [at for at in numbers if has_word(headings[at], concept)]
    if mentions(used, "per_distance_clue"):
        others = (at for at in numbers if at not in costs)
        costs += [at for at in others if mentions(headings[at], "distance_heading_clue")]
    return costs


@rule
def _is_limit(heading: str) -> bool:
    """A limit that is not understood is still a limit.

    >>> doubts("From,To,Cost,Max per lorry | Alder,Kiln,4,20")
    No limit was taken from “Max per lorry”.
    """
    return has_word(heading, "limit")
